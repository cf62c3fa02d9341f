// Shows the run that the page holds.
import { element, Viewer } from "./viewer.js";

const bytes = Uint8Array.from(atob(element("data").textContent ?? ""), (letter) => letter.charCodeAt(0));
/** @type {import("./viewer.js").Run} */
const run = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
element("about").textContent = run[1].length ? run[0].about : "This run has too many monsters for a page.";
new Viewer().show(run, 1);

// The playground: an editor, the viewer, and the three things that a pointer can do on the map.
import { add, COLOURS, element, TERRAIN, Viewer } from "../../../crates/lairmind-inspect/web/viewer.js";
import { makeEditor, setMarks, setText } from "./editor.js";
import { fromHash, toHash } from "./link.js";
import type { Answer, Example, Kind, Outcome } from "./messages.js";
import { moveFor, PAD } from "./moves.js";
import { paint, type Brush } from "./paint.js";
import { Runner } from "./runner.js";

type Mode = "watch" | "paint" | "hunted";

const FIRST_EXAMPLE = "flankers";
const TYPING_MS = 180;
const GROUND = Object.entries({ "#": "wall", ".": "floor", "+": "door", "~": "water", "}": "lava" });

const [runner, viewer, editor] = [new Runner(), new Viewer(), makeEditor(element("editor"), edited)];
const text = () => editor.state.doc.toString();
let examples: Example[] = [];
let mode: Mode = "watch";
let brush: Brush = { glyph: "#", isSingle: false };
let timer = 0;
/** The frame at which the reader took the keys. */
let firstPlayed = 0;
/** Counts edits, so that an answer about an older text is dropped. */
let version = 0;
/** What was wrong with the link, until the reader does something. */
let notice = "";

function say(message: string, sort = ""): void {
  Object.assign(element("status"), { textContent: notice || message, className: notice ? "error" : sort });
}

function showBrushes(kinds: Kind[]): void {
  const ground = GROUND.map(([glyph, name]) => ({ name, glyph, colour: TERRAIN[glyph] ?? "grey", isPlayer: false }));
  element("brushes").replaceChildren();
  for (const { name, glyph, colour, isPlayer } of [...ground, ...kinds]) {
    const button = add(element("brushes"), "button", "");
    add(button, "b", glyph).style.color = COLOURS[colour];
    button.append(` ${name}`);
    button.ariaPressed = String(glyph === brush.glyph);
    button.onclick = () => {
      brush = { glyph, isSingle: isPlayer };
      showBrushes(kinds);
    };
  }
}

function show(answer: Answer | undefined, frame: number): Outcome | undefined {
  if (!answer || "examples" in answer) return;
  document.body.classList.toggle("stale", "error" in answer);
  if ("error" in answer) {
    const { message, line } = answer.error;
    setMarks(editor, [answer.error], "error");
    say(line ? `Line ${line}: ${message}` : message, "error");
    return;
  }
  const { run, warnings, kinds, isFull, player } = answer.outcome;
  setMarks(editor, warnings, "warning");
  showBrushes(kinds);
  element("about").textContent = run[0].about;
  element("you").textContent = player ? `You are ${player.name}, with ${player.hp} hp.` : "There is no living player. Watch, rewind, and try again.";
  viewer.show(run, Math.min(frame, run[1].length - 1));
  if (isFull) say(`The playground stopped after ${run[1].length - 1} turns, which is all that it can hold.`, "warning");
  else if (warnings.length) say(warnings[0].message, "warning");
  else say("Change anything above, and it runs again.");
  return answer.outcome;
}

async function rerun(frame: number): Promise<Outcome | undefined> {
  clearTimeout(timer);
  const own = ++version;
  const answer = await runner.ask(() => (own === version ? { ask: "run", text: text() } : undefined));
  return own === version ? show(answer, frame) : undefined;
}

function edited(): void {
  notice = "";
  version++;
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    if (mode === "hunted") setMode("watch");
    history.replaceState(null, "", toHash(text()));
    void rerun(viewer.index);
  }, mode === "paint" ? 0 : TYPING_MS);
}

function setMode(next: Mode): void {
  mode = document.body.dataset.mode = next;
  for (const button of element("modes").querySelectorAll("button")) button.ariaPressed = String(button.value === next);
  viewer.pause();
}

async function chooseMode(next: Mode): Promise<void> {
  const [last, frame] = [mode, viewer.index];
  setMode(next);
  if (next === "hunted") {
    // What was played before is no part of the scenario, so a new try starts where the first one did, or earlier.
    firstPlayed = last === "hunted" ? Math.min(frame, firstPlayed) : frame;
    show(await runner.ask(() => ({ ask: "take keys", text: text(), frame: firstPlayed, player: viewer.selected ?? 0 })), Infinity);
  } else if (next === "paint" || last === "hunted") await rerun(0);
  else viewer.go(frame);
}

async function play(move: string): Promise<void> {
  const answer = await runner.ask(() => (mode === "hunted" ? { ask: "play", move } : undefined));
  if (mode === "hunted") show(answer, Infinity);
}

function paintAt(event: PointerEvent): void {
  if (mode !== "paint" || event.buttons !== 1) return;
  element("map").setPointerCapture(event.pointerId);
  const changes = paint(text(), viewer.depth, viewer.squareAt(event), brush);
  if (!changes) say("This level has no `map` in the text to paint on.", "warning");
  else if (changes.length) editor.dispatch({ changes });
}

/** Opens what the address holds: `#s=` and a scenario, or an example's name. */
async function open(): Promise<void> {
  const named = (name: string) => examples.find((example) => example.name === name);
  let [example, fault] = [named(location.hash.slice(1)) ?? named(FIRST_EXAMPLE), ""];
  try {
    if (location.hash.startsWith("#s=")) example = { name: "", text: fromHash(location.hash), isCookbook: false };
  } catch (error) {
    fault = (error as Error).message;
  }
  element("examples").value = example?.name ?? "";
  setText(editor, example?.text ?? "");
  setMode("watch");
  [notice, viewer.selected] = [fault, undefined];
  if ((await rerun(1)) && !matchMedia("(prefers-reduced-motion: reduce)").matches) viewer.run();
}

async function share(): Promise<void> {
  history.replaceState(null, "", toHash(text()));
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied. It holds the whole scenario.");
  } catch {
    say("Copy this page's address. It holds the whole scenario.");
  }
}

async function start(): Promise<void> {
  element("viewer").insertBefore(element("tools"), element("stage"));
  const answer = await runner.ask(() => ({ ask: "examples" }));
  if (!answer || !("examples" in answer)) return say("This browser could not start the engine, which needs WebAssembly.", "error");
  examples = answer.examples;
  examples.forEach(({ name, isCookbook }) => element(isCookbook ? "cookbook" : "scenarios").append(new Option(name)));
  window.onhashchange = open;
  await open();
}

for (const [move, arrow] of PAD) Object.assign(add(element("pad"), "button", arrow), { ariaLabel: move, onclick: () => play(move) });
for (const button of element("modes").querySelectorAll("button")) button.onclick = () => chooseMode(button.value as Mode);
element("examples").onchange = () => (location.hash = element("examples").value);
element("share").onclick = share;
element("map").onpointerdown = element("map").onpointermove = paintAt;
document.onkeydown = (event) => {
  const move = mode === "hunted" && !editor.hasFocus && !event.ctrlKey && !event.metaKey && !event.altKey && moveFor(event.key);
  if (!move) return;
  event.preventDefault();
  void play(move);
};
void start();

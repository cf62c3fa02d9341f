// The package as a user gets it: packed, and installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { openPage, scratch, shoot, until } from "../tools.js";

const root = fileURLToPath(new URL("../../../bindings/js/", import.meta.url));
const GAME = `
  const bestiary = new Bestiary({ player: [{ name: "hero" }], monster: [{ name: "orc" }] });
  const lair = new Lair(bestiary, { width: 12, height: 8, passable: () => true });
  lair.sync([{ key: 1, kind: "hero", x: 3, y: 4 }, { key: 2, kind: "orc", x: 9, y: 4 }]);
  const said = lair.turn(2).map(({ kind, x }) => kind + " to " + x).join();`;
const IMPORT = `import { init, Bestiary, Lair } from "lairmind"; await init(); ${GAME}`;

test("it works in Node, under TypeScript, under Vite and from a script tag", async (t) => {
  const cwd = scratch(t);
  const run = (program, ...words) => execFileSync(program, words, { cwd, encoding: "utf8" }).trim();
  const files = {
    "package.json": "{}",
    "node.mjs": `${IMPORT} console.log(said);`,
    "node.cjs": `const { initSync, Bestiary, Lair } = require("lairmind"); initSync(); ${GAME} console.log(said);`,
    "typed.mts": `${IMPORT}\n// @ts-expect-error A key is no object.\nlair.turn({});`,
    "index.html": `<body><script type="module">${IMPORT} document.body.append(said.toUpperCase());</script>`,
    "tag.html": `<body><script src="node_modules/lairmind/dist/global/lairmind.js"></script>
      <script>const { Bestiary, Lair } = Lairmind; Lairmind.initSync(); ${GAME} document.body.append(said.toUpperCase());</script>`,
  };
  Object.entries(files).forEach(([name, text]) => writeFileSync(join(cwd, name), text));
  run("npm", "install", "--no-audit", "--no-fund", run("npm", "pack", "--silent", "--ignore-scripts", root));
  assert.deepEqual([run("node", "node.mjs"), run("node", "node.cjs")], ["step to 8", "step to 8"]);
  run(join(root, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "typed.mts");

  const vite = await import(pathToFileURL(join(root, "node_modules/vite/dist/node/index.js")));
  const address = { host: "127.0.0.1", port: 0 };
  const settings = { root: cwd, logLevel: "error", server: address, preview: address };
  await vite.build(settings);
  const servers = [await (await vite.createServer(settings)).listen(), await vite.preview(settings)];
  t.after(() => Promise.all(servers.map((server) => server.close())));
  for (const home of [pathToFileURL(join(cwd, "tag.html")).href, ...servers.map((server) => server.resolvedUrls.local[0])]) {
    const { page } = await openPage(t, home);
    await until(() => page.textContent("body"), "STEP TO 8");
  }
});

test("the rot.js game plays, and carries on after a reload", async (t) => {
  const { page, faults } = await openPage(t, pathToFileURL(root).href, {}, "example/index.html");
  const saved = () => page.evaluate(() => JSON.parse(localStorage.getItem("warren")).creatures);
  await page.keyboard.press(" ");
  const before = await saved();
  await page.reload();
  for (const key of [" ", " ", " ", "ArrowRight"]) await page.keyboard.press(key);
  const after = await saved();
  await shoot(page, "warren");
  assert.deepEqual(after[0].y, before[0].y);
  assert.notDeepEqual(after, before);
  assert.deepEqual(faults, []);
});

// Runs the manual's code, and compares what it prints. PIN=1 writes that into the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import test from "node:test";

const page = new URL("../../../docs/javascript.md", import.meta.url);
const run = (input) => execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8", cwd: new URL("..", import.meta.url) });

test("the manual's examples print what it shows", () => {
  const text = readFileSync(page, "utf8");
  const outputs = run([...text.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code).join('console.log("\\f");\n')).split("\f\n");
  const fresh = text.replace(/(```js\n.*?```\n\n```text\n).*?```/gs, (_, code) => `${code}${outputs.shift()}\`\`\``);
  if (process.env.PIN) writeFileSync(page, fresh);
  else assert.equal(text, fresh);
  assert.deepEqual(outputs, []);
});

test("the package's own example steps as it says", () => {
  const [, code, comment] = /```js\n(.*)\/\/ (.*?)```/s.exec(readFileSync(new URL("../README.md", import.meta.url), "utf8"));
  assert.equal(run(code), comment);
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { openPage, program, scratch, shoot, until } from "./tools.js";

async function report(t, scenario, flags) {
  const cwd = scratch(t);
  if (scenario) writeFileSync(join(cwd, "a.toml"), scenario);
  execFileSync(program, ["run", ...flags.split(" "), "--html", "a.html"], { cwd });
  return { size: statSync(join(cwd, "a.html")).size, ...(await openPage(t, pathToFileURL(join(cwd, "a.html")).href)) };
}

test("the slider, the overlays and a click show a monster's reasons", async (t) => {
  const { page, faults } = await report(t, "", "medley");
  await page.locator("#slider").fill("9");
  await page.locator("#map .actor", { hasText: "S" }).first().click();
  await until(() => page.textContent("#reasons"), "It tries, in order:");
  await until(() => page.textContent("#turn"), "Turn 9");
  const before = await page.locator("#map .marked").count();
  await page.getByLabel("sight").check();
  assert.ok((await page.locator("#map .marked").count()) > before + 10);
  await shoot(page, "report");
  assert.deepEqual(faults, []);
});

test("50 monsters over 500 turns fit in 5 MB, and names stay text", async (t) => {
  const name = "</script><img src=x onerror=alert(1)>";
  const scenario = `about = "${name}"\ngenerate = {}\nturns = 500\n[[monster]]\nname = "${name}"\nstyle = "nethack"\nhp = 9999\nscatter = 50`;
  const { page, faults, size } = await report(t, scenario, "a.toml --players 1");
  await page.locator("#map .actor", { hasText: "<" }).first().click();
  await until(() => page.textContent("#reasons"), name);
  assert.ok(size < 5e6, `${size} bytes`);
  assert.deepEqual([await page.locator("img").count(), faults], [0, []]);
});

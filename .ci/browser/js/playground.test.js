import assert from "node:assert/strict";
import test from "node:test";
import { deflateRawSync } from "node:zlib";
import { openPage, shoot, until } from "../tools.js";

const HOME = new URL("../../../bindings/js/playground/dist/index.html", import.meta.url).href;
const link = (text) => `#s=${deflateRawSync(text).toString("base64url")}`;
const ROOM = `turns = 9
map = """
#########
#@.....w#
#.......#
#########
"""
player = [{ name = "Ann", hp = 500 }]
monster = [{ name = "wolf", glyph = "w" }]
`;

async function open(t, hash, options) {
  const opened = await openPage(t, HOME, { reducedMotion: "reduce", ...options }, hash);
  const shows = (selector, words) => until(() => opened.page.textContent(selector), words);
  return { ...opened, shows, ready: () => shows("#status", "runs again") };
}

async function pressSquare(page, x, y) {
  const box = await page.locator("#map").boundingBox();
  await page.mouse.click(box.x + ((x + 0.5) * box.width) / 9, box.y + ((y + 0.5) * box.height) / 4);
}

test("every example runs, and a cookbook monster has its style", async (t) => {
  const { page, faults, ready, shows } = await open(t, "");
  await ready();
  await page.locator("#slider").fill("4");
  await page.getByLabel("scores").check();
  await shows("#reasons", "It tries, in order:");
  await page.locator(".cm-line", { hasText: "routines.role" }).click();
  await page.keyboard.press("End");
  await page.keyboard.insertText('"wait",');
  await shows("#reasons", "(wait)");
  assert.equal(await page.locator("#cookbook option").count(), 8);
  for (const name of await page.locator("optgroup option").allTextContents()) {
    const before = await page.textContent("#about");
    await page.selectOption("#examples", name);
    await page.waitForFunction((old) => document.getElementById("about").textContent !== old, before);
    await page.locator("#slider").fill("6");
    await shoot(page, `playground-${name}`);
    assert.equal(await page.getAttribute("#status", "class"), "", `${name}: ${await page.textContent("#status")}`);
  }
  assert.deepEqual(faults, []);
});

test("an edit runs again, a mistake is marked in place, and the link holds the text", async (t) => {
  const { page, faults, ready, shows } = await open(t, link(`# 🐺\n${ROOM}`));
  await ready();
  await page.click(".cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("sead = 4");
  await shows("#status", "Line 11: unknown key `sead`");
  assert.equal(await page.textContent(".cm-lintRange-error"), "sead");
  await shoot(page, "playground-mistake");
  await page.keyboard.press("Shift+Home");
  await page.keyboard.insertText('about = "Mended"');
  await shows("#about", "Mended");
  await page.click("#share");
  await page.reload();
  await shows("#about", "Mended");
  assert.deepEqual(faults, []);
});

test("painting edits the text, and moves the player", async (t) => {
  const { page, faults, ready, shows } = await open(t, link(ROOM));
  await ready();
  await page.getByText("Paint the map").click();
  await pressSquare(page, 4, 1);
  await page.locator("#brushes button", { hasText: "Ann" }).click();
  await pressSquare(page, 2, 2);
  await shows(".cm-content", "#...#..w##.@.....#");
  await shoot(page, "playground-paint");
  assert.deepEqual(faults, []);
});

test("on a phone the reader takes the keys and is hunted", async (t) => {
  const { page, faults, ready, shows } = await open(t, link(ROOM), { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  await ready();
  await page.getByText("Take the keys").tap();
  await shows("#you", "You are Ann");
  await page.getByLabel("e", { exact: true }).tap();
  await page.keyboard.press("ArrowDown");
  await shows("#reasons", "Ann #1 at [2, 2]");
  for (let turn = 0; turn < 9; turn++) await page.keyboard.press(".");
  await shows("#turn", "Turn 12");
  await shows("#reasons", "It will attack [2, 2]");
  await shoot(page, "playground-phone");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390));
  assert.deepEqual(faults, []);
});

test("no link can inject markup or hang the page", async (t) => {
  const name = "</script><img src=x onerror=alert(1)>";
  const { page, faults, shows } = await open(t, link(`about = "${name}"\n${ROOM.replace("wolf", name)}`));
  await shows("#reasons", name);
  assert.equal(await page.locator("img").count(), 0);
  for (const [hash, words] of [
    [link(ROOM.replace("turns = 9", "turns = 999999999999")), "stopped after"],
    [link("generate = { width = 300, height = 300 }"), "at most 40000 squares"],
    [link("[[level]]\ngenerate = { width = 1024, height = 1024, caves = 100, hazards = 100, loops = 200 }\n".repeat(60)), "more time or memory"],
    [link(" ".repeat(50e6)), "more than the 200 kB"],
    [link(ROOM).slice(0, -20), "cut short"],
    [link(ROOM), "runs again"],
  ]) {
    await page.evaluate((next) => (location.hash = next), hash);
    await shows("#status", words);
  }
  assert.deepEqual(faults, []);
});

// What the browser tests share. LAIRMIND names the program, and SHOTS a folder for screenshots.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { chromium } from "playwright-core";

export const program = resolve(process.env.LAIRMIND ?? "../../target/release/lairmind");

export function scratch(test) {
  const folder = mkdtempSync(join(tmpdir(), "lairmind-"));
  test.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

// A page whose errors, and requests to anywhere but `home`, are kept in `faults`.
export async function openPage(test, home, options = {}, path = "") {
  const executablePath = execFileSync("which", ["chromium"]).toString().trim();
  const browser = await chromium.launch({ executablePath });
  test.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().replace(/^blob:.*/, home).startsWith(home) || faults.push(request.url()));
  await page.goto(home + path);
  return { page, faults };
}

export async function shoot(page, name) {
  if (process.env.SHOTS) await page.screenshot({ path: join(process.env.SHOTS, `${name}.png`) });
}

export async function until(read, words) {
  for (let tries = 0; tries < 400; tries++) {
    if ((await read()).includes(words)) return;
    await new Promise((done) => setTimeout(done, 50));
  }
  throw new Error(`"${words}" never showed on\n${await read()}`);
}

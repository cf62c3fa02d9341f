import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import test from "node:test";
import xterm from "@xterm/headless";
import { openPage, program, scratch, shoot, until } from "./tools.js";

async function serve(t, cwd, ssh, web) {
  const child = spawn(program, ["serve", "--data", "data", "--ssh", ssh, "--web", web, "--reaction-ms", "1200"], { cwd });
  t.after(() => child.kill("SIGKILL"));
  let invitation = "";
  child.stdout.on("data", (text) => (invitation += text));
  await until(() => invitation, "http://");
  const [, sshPort, webPort] = /-p (\d+)[^]*:(\d+)\//.exec(invitation);
  return { child, sshPort, webPort, home: `http://127.0.0.1:${webPort}/` };
}

function ssh(t, cwd, port) {
  const options = "-tt -F /dev/null -i key -o IdentitiesOnly=yes -o UserKnownHostsFile=hosts -o StrictHostKeyChecking=accept-new";
  const child = spawn("ssh", [...options.split(" "), "-p", port, "Ann@127.0.0.1"], { cwd });
  t.after(() => child.kill("SIGKILL"));
  const terminal = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  child.stdout.on("data", (bytes) => terminal.write(bytes));
  const read = () => Array.from({ length: 24 }, (_, row) => terminal.buffer.active.getLine(row).translateToString()).join("\n");
  return { child, read, press: (keys) => child.stdin.write(keys), sees: (words) => until(read, words) };
}

async function logIn(t, home, name, options, path) {
  const { page, faults } = await openPage(t, home, options, path);
  await page.fill("#name", name);
  await page.fill("#password", "open sesame");
  await page.click("#login button");
  const sees = (words) => until(() => page.textContent("body"), words);
  await sees("What are you");
  return { page, faults, sees };
}

test("a terminal and a browser meet by a code while a third plays alone, and they idle, drop and return", async (t) => {
  const folder = scratch(t);
  execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", "key"], { cwd: folder });
  const server = await serve(t, folder, "0", "0");
  const ann = ssh(t, folder, server.sshPort);
  await ann.sees("What are you, Ann?");
  ann.press("3a");
  await ann.sees("?party=");
  const cleo = await logIn(t, server.home, "Cleo");
  await cleo.page.keyboard.type("2b");
  await cleo.sees("Alone: take your time");
  const bob = await logIn(t, server.home, "Bob", {}, /\?party=\w{6}/.exec(ann.read())[0]);
  await shoot(bob.page, "calling");
  await bob.page.keyboard.press("c");
  await ann.sees("You keep time with Bob.");

  ann.press('"<img src=x onerror=alert(1)> hello\r...');
  await bob.sees("<Ann> <img src=x");
  await bob.sees("You are moved by force");
  await shoot(bob.page, "browser");
  assert.equal(await bob.page.locator("img").count(), 0);

  ann.child.kill("SIGKILL");
  await bob.sees("You are alone again");
  await ssh(t, folder, server.sshPort).sees("move 3");
  await bob.sees("With Ann");
  await cleo.page.evaluate(() => sessionStorage.clear());
  await cleo.page.reload();
  await cleo.sees("Alone: take your time");
  const guest = await openPage(t, server.home, {}, "?watch=cleo");
  await until(() => guest.page.textContent("body"), "Watching Cleo");

  server.child.kill("SIGTERM");
  await once(server.child, "exit");
  await bob.sees("Trying again");
  await serve(t, folder, server.sshPort, server.webPort);
  await bob.sees("Alone: take your time");
  assert.deepEqual(bob.faults, []);
});

test("a phone plays by touch", async (t) => {
  const server = await serve(t, scratch(t), "0", "0");
  const { page, faults, sees } = await logIn(t, server.home, "Cleo", { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });
  await page.locator("#screen div", { hasText: "scout" }).tap();
  await sees("34/34 hp");
  await sees("dog ");
  await page.getByRole("button", { name: "down" }).tap();
  await page.getByRole("button", { name: "pack" }).tap();
  await sees("longbow");
  await shoot(page, "phone");
  assert.deepEqual(faults, []);
});

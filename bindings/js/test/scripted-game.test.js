import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { Bestiary, init, Lair } from "lairmind";

const read = (name) => readFileSync(new URL(`../../scripted-game/${name}`, import.meta.url), "utf8");

test("the scripted game gives the same intents as Rust", async () => {
  await init();
  const [bestiary, rows, all] = [Bestiary.parse(read("kinds.toml"), { capabilities: ["spells"] }), [], []];
  let lair;
  const lines = {
    row: (row) => rows.push(row),
    start: (seed) => {
      const tiles = (x, y) => 1 + "#+".indexOf(rows[y][x]);
      lair = new Lair(bestiary, { width: rows[0].length, height: rows.length, tiles, terrain: ["floor", "wall", "closed_door"], seed });
    },
    place: (who, kind, x, y, hp, maxHp) => lair.place(who, kind, { x, y, hp, maxHp }),
    hurt: (who, kind, hp, hurtBy) => lair.place(who, kind, { x: lair.state(who).x, y: lair.state(who).y, hp, hurtBy }),
    turn: (who) => all.push(...lair.turn(who)),
    all: () => all.push(...lair.turnAll()),
    refuse: () => lair.refuse(all.at(-1)),
    tile: (x, y, terrain) => lair.setTile({ x, y }, terrain),
    noise: (x, y, loudness) => lair.noise({ x, y }, loudness),
    tame: (who, owner) => lair.tame(who, owner),
    remove: (who) => lair.remove(who),
    reload: () => (lair = Lair.restore(lair.save())),
  };
  for (const [name, ...words] of read("script.txt").trim().split("\n").map((line) => line.split(" "))) {
    lines[name](...words.map((word) => (isNaN(word) ? word : Number(word))));
  }
  const told = all.map((it) => `${[it.who, it.kind, it.x, it.y, it.dx, it.dy, it.target ?? 0, it.amount, it.name ?? "-"].join(" ")}\n`);
  assert.equal(told.join(""), read("intents.txt"));
});

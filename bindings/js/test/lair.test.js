import assert from "node:assert/strict";
import test from "node:test";
import { Bestiary, distanceField, fieldOfView, findPath, initSync, Lair, LairmindError, Sureal, Trace } from "lairmind";

assert.throws(() => Bestiary.parse(""), /await init/);
initSync();

const KINDS = {
  player: [{ name: "hero" }],
  monster: [{ name: "orc" }, { name: "owl", style: "eyes" }],
  style: [{ name: "eyes", senses: ["sight"], each_action: ["melee", "chase"] }],
  item: [{ name: "coin", class: "gold" }],
  spell: [{ name: "jab", effect: "hurt", amount: "1d2" }],
  faction: [{ name: "reds" }],
  facts: { rage: "Anger." },
};
const ROOM = { width: 12, height: 8, passable: () => true };
const HERO = { key: "me", kind: "hero", x: 3, y: 4, hp: 30 };
const at = { x: 1, y: 1 };

function duel(options = {}, kind = "orc", bestiary = new Bestiary(KINDS)) {
  const lair = new Lair(bestiary, { ...ROOM, ...options });
  lair.sync([HERO, { key: 0, kind, x: 9, y: 4, hp: 10 }]);
  return lair;
}

function withBehaviour(own, step = {}) {
  const style = { name: "own", senses: ["sight"], each_action: [{ do: "own", ...step }, "chase"] };
  const bestiary = new Bestiary([KINDS, { style: [style], monster: [{ name: "imp", style: "own" }] }], { behaviours: { own }, capabilities: ["spells"] });
  return duel({ explain: true }, "imp", bestiary);
}

const walk = (lair, turns) => Array.from({ length: turns }, () => lair.turn(0)).flat();

test("a monster walks up and attacks, in plain data", () => {
  const intents = walk(duel(), 6);
  assert.deepEqual(intents[0], { who: 0, kind: "step", x: 8, y: 4, dx: -1, dy: 0, target: null, amount: 0, name: null, detail: 0 });
  assert.deepEqual([intents[5].kind, intents[5].target], ["attack", "me"]);
});

test("orthogonal forbids diagonal steps and blows", () => {
  const lair = duel({ orthogonal: true });
  lair.place("me", "hero", { x: 5, y: 1 });
  const intents = walk(lair, 9);
  assert.ok(intents.every(({ dx, dy }) => Math.abs(dx) + Math.abs(dy) === 1));
  assert.equal(intents.at(-1).kind, "attack");
});

test("a map can be a function, an array or numbers with names", () => {
  const isOpen = (x, y) => x !== 6 || y === 0;
  const flat = Array.from({ length: 96 }, (_, index) => isOpen(index % 12, Math.floor(index / 12)));
  const maps = [{ passable: isOpen }, { passable: flat }, { passable: Uint8Array.from(flat, (it) => it * 7) }];
  maps.push({ passable: undefined, tiles: flat, terrain: ["wall", "floor"] });
  const walks = maps.map((map) => walk(duel(map), 6));
  assert.ok(walks[0].some(({ x, y }) => x === 6 && y === 0));
  walks.forEach((other) => assert.deepEqual(other, walks[0]));
});

test("a save is a string that keeps keys apart and goes on alike", () => {
  const lair = duel({ seed: 5 });
  lair.place("0", "owl", at);
  lair.turnAll();
  const again = Lair.restore(JSON.parse(JSON.stringify({ lair })).lair);
  assert.deepEqual(again.keys(), ["me", 0, "0"]);
  for (const it of [lair, again]) it.place("new", "orc", { x: 11, y: 7 });
  for (let turn = 0; turn < 9; turn++) assert.deepEqual(again.turnAll(), lair.turnAll());
  assert.throws(() => Lair.restore(lair.save().slice(0, -9)), { code: "bad_file" });
});

test("a mistake throws an Error that names the cause, and changes nothing", () => {
  const lair = duel();
  const before = lair.save();
  for (const [mistake, message] of [
    [() => lair.turn("0"), /nobody has the key "0"/],
    [() => lair.place("new", "ork", at), /did you mean `orc`/],
    [() => lair.place("new", "orc", { x: 12, y: 0 }), /\[12, 0\]/],
    [() => lair.place("new", "orc", { x: 1.5, y: 0 }), /`x` must be a whole number, and is 1.5/],
    [() => lair.place("new", "orc", { x: 1, y: 2 ** 32 }), /`y`/],
    [() => lair.place("new", "orc", { ...at, hp: NaN }), /`hp`/],
    [() => lair.place("new", 7, at), /`kind`/],
    [() => lair.place("new", "orc"), /`placement`/],
    [() => lair.place({}, "orc", at), /`key` must be a string or a number/],
    [() => lair.place(1n, "orc", at), /is 1n/],
    [() => lair.sync([HERO, { key: "new", kind: "orc", ...at }, { key: "bad", kind: "orc", x: 1 }]), /`y`.*for "bad"/],
    [() => lair.sync([null]), /`placement`/],
    [() => lair.setTiles({ passable: new Uint8Array(5) }), /must be 96/],
    [() => lair.setTiles({ ...ROOM, width: 8, height: 12 }), /8x12/],
    [() => lair.setTiles({ passable: () => "#" }), /passable\(0, 0\)/],
    [() => lair.noise(at, NaN), /`loudness`/],
    [() => lair.inflict(0, "confuzed", 3), /confused/],
    [() => lair.turn(0, -1), /`ticks`/],
    [() => lair.refuse({}), /`intent`/],
    [() => lair.send(0, lair, at), /another lair/],
    [() => lair.trace(), /record/],
    [() => new Lair(lair.bestiary, { ...ROOM, topology: 4 }), /no option `topology`/],
    [() => new Lair(lair.bestiary, { ...ROOM, width: 1e9 }), /`width`/],
    [() => new Lair("", ROOM), /`bestiary`/],
    [() => new Trace(new Uint8Array(9)), /trace/],
  ]) {
    assert.throws(mistake, (error) => error instanceof LairmindError && error.code !== "internal" && !assert.match(error.message, message));
    assert.equal(lair.save(), before, String(mistake));
  }
  assert.throws(() => Bestiary.parse("\nmonster = 1", { name: "kinds.toml" }), { code: "bad_file", file: "kinds.toml", line: 2 });
});

test("thousands of mistakes do not wear the engine out", () => {
  const lair = duel();
  for (let count = 0; count < 50_000; count++) assert.throws(() => lair.setTile(at, "?"));
  assert.equal(lair.turn(0).length, 1);
});

test("the dead and those left out are forgotten", () => {
  const lair = duel();
  lair.sync([HERO, { key: "corpse", kind: "orc", ...at, hp: -2 }, { key: "faint", kind: "orc", x: 2, y: 2, hp: 0.5 }]);
  assert.deepEqual([lair.keys(), lair.has(0), lair.has("corpse")], [["me", "faint"], false, false]);
  lair.remove("faint");
  assert.throws(() => lair.turn("faint"), { code: "unknown_key" });
});

test("a pet takes the stairs with its owner", () => {
  const above = duel();
  const below = new Lair(above.bestiary, ROOM);
  below.place("native", "orc", { x: 9, y: 1 });
  above.place(0, "orc", { x: 4, y: 4, hp: 7 });
  above.tame(0, "me");
  ["me", ...above.followers("me")].reverse().forEach((key, y) => above.send(key, below, { x: 1, y }));
  const { owner, hp } = below.state(0);
  assert.deepEqual([owner, hp, above.keys()], ["me", 7, []]);
  assert.throws(() => above.turn(0), /nobody has the key 0/);
});

test("each of the rarer calls reaches the engine", () => {
  const lair = duel({}, "owl");
  lair.setView("me", () => false);
  assert.deepEqual(lair.action(0), []);
  lair.setFaction(0, "reds");
  lair.setAttitude(0, "peaceful");
  assert.ok(lair.inflict(0, "confused", 1));
  const { faction, attitude, conditions } = lair.state(0);
  assert.deepEqual([faction, attitude, conditions], ["reds", "peaceful", ["confused"]]);
  for (const [name, ...values] of [
    ["cure", 0, "confused"], ["setLight", () => false], ["setItems", at, { coin: 3 }], ["setPack", 0, { coin: 1 }], ["setTrap", at, "jab"],
    ["setWard", at], ["addZone", "shop", at, at], ["setDepth", 1, 2], ["setDebt", "me", 0, 5], ["setFact", 0, "rage", true], ["resent", 0, "me"],
    ["forgive", 0, "me"], ["inflict", 0, "asleep", 9], ["alarm", at, 20], ["setTarget", 0, "me"], ["report", "me", { what: "resisted", by: 0, name: "fire" }],
    ["setTiles", { passable: (x) => x > 0 }], ["passTurn", 0],
  ]) {
    const before = lair.save();
    lair[name](...values);
    assert.ok(lair.save() !== before, name);
  }
});

test("a behaviour sees, remembers, acts, and is given again after a save", () => {
  const own = (cx, { shots }) => {
    if (cx.recall("shots") >= shots) return "it is out of shots";
    assert.deepEqual([cx.me.key, cx.inSight()[0].isPlayer, cx.terrain(at), cx.hasLineTo(cx.target)], [0, true, "floor", true]);
    cx.remember("shots", cx.recall("shots") + 1);
    cx.cast("jab", cx.target, "it is cross");
  };
  const lair = withBehaviour(own, { shots: 1, spells: ["jab"] });
  assert.deepEqual(lair.turn(0).map(({ name, target }) => [name, target]), [["jab", "me"]]);
  assert.match(lair.why(0), /because it is cross/);
  assert.throws(() => Lair.restore(lair.save()), /own/);
  const again = Lair.restore(lair.save(), { behaviours: { own } });
  again.explain();
  assert.equal(again.turn(0)[0].kind, "step");
  assert.match(again.why(0), /it is out of shots/);
});

test("a behaviour that goes wrong throws from its call, and the lair goes on", () => {
  let misdeed;
  let kept;
  const lair = withBehaviour((cx) => misdeed?.((kept = cx)));
  for (const [next, message] of [
    [() => assert.fail("my own"), /my own/],
    [() => lair.turn(0), /middle of a call/],
    [async () => {}, /async/],
    [(cx) => cx.wait() && cx.wait(), /already spent/],
  ]) {
    misdeed = next;
    assert.throws(() => lair.turn(0), message);
  }
  misdeed = undefined;
  assert.equal(lair.turn(0).length, 1);
  assert.throws(() => kept.me, /only while/);
});

test("a trace explains, checks and draws", () => {
  const lair = duel();
  lair.record({ last: 3 });
  walk(lair, 6);
  const trace = new Trace(lair.trace().bytes);
  assert.equal(trace.turns.last, 6);
  assert.match(trace.why(6, "orc"), /It will attack/);
  assert.deepEqual(trace.check(), []);
  assert.match(trace.page().html, /^<!doctype html>/);
});

test("sight, distances and paths agree with the map", () => {
  const grid = { width: 3, height: 2, passable: [1, 0, 1, 1, 5, 1], orthogonal: true };
  const [start, goal] = [{ x: 0, y: 0 }, { x: 2, y: 0 }];
  assert.deepEqual([...distanceField(grid, [start])], [0, -1, 8, 1, 6, 7]);
  assert.equal(findPath(grid, start, goal).length, 4);
  assert.equal(findPath({ ...grid, passable: (x) => x !== 1 }, start, goal), null);
  assert.deepEqual([...fieldOfView(grid, start).slice(0, 3)], [1, 1, 0]);
});

test("Sureal Time hands back commands, and forces a move for one who holds up another", () => {
  const [time, command] = [new Sureal({ reactionMs: 300 }), { go: "east" }];
  time.join("Ann", at);
  time.join("Bob", { x: 4, y: 1 });
  time.placeFollower("rat", { x: 0, y: 1 });
  assert.throws(() => time.join("Cy", at, 0), /speed/);
  assert.deepEqual([time.input("Cy", command, 0), time.input("Ann", command, 0.5)], ["absent", "queued"]);
  assert.equal(time.poll(1).command, command);
  assert.deepEqual(time.moved("Ann", at).followers, ["rat"]);
  assert.deepEqual([time.poll(2), time.group("Bob"), time.timekeeper("rat")], [null, ["Ann", "Bob"], "Ann"]);
  assert.ok(time.status("Bob", 2).timeLeft >= 300);
  assert.deepEqual(time.poll(time.deadline()), { kind: "force", player: "Bob" });
  time.input("Ann", command, 900);
  assert.deepEqual(time.leave("Ann"), [command]);
});

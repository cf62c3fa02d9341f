// Times a turn of all monsters: with Lairmind, and with a rot.js view and path for each.
import * as ROT from "rot-js";

/** @type {typeof import("../src/index.js")} */
const { init, Bestiary, Lair, distanceField } = await import(new URL("../dist/lairmind.js", import.meta.url).href);
await init();

// Like those of rot.js here, these monsters look for the player, and come whether they see them or not.
const bestiary = Bestiary.parse(`
  flow_depth = 255
  player = [{ name = "hero" }]
  style = [{ name = "chaser", senses = ["sight", "omniscience"], each_action = ["melee", "chase"] }]
  monster = [{ name = "orc", style = "chaser", sight = 8 }]`);
const TURNS = 20;

/** A field of pillars, and a walk for the player. @param {number} width @param {number} height @param {number} monsters */
function makeLevel(width, height, monsters) {
  ROT.RNG.setSeed(1);
  const passable = Uint8Array.from({ length: width * height }, () => Number(ROT.RNG.getUniform() > 0.2));
  const walk = Array.from({ length: TURNS + 1 }, (_, turn) => ({ x: (width >> 1) + (turn % 2), y: height >> 1 }));
  walk.forEach(({ x, y }) => (passable[y * width + x] = 1));
  const grid = { width, height, passable };
  const far = [...distanceField(grid, walk).entries()].filter(([, distance]) => distance > 2);
  const places = ROT.RNG.shuffle(far).slice(0, monsters).map(([index]) => ({ x: index % width, y: Math.floor(index / width) }));
  return { grid, walk, entities: () => [walk[0], ...places].map((at, key) => ({ key, kind: key ? "orc" : "hero", x: at.x, y: at.y, hp: 10 })) };
}

/** @param {ReturnType<typeof makeLevel>} level */
function withLairmind({ grid, walk, entities }) {
  const [lair, everyone] = [new Lair(bestiary, grid), entities()];
  let start = 0;
  for (const at of walk) {
    Object.assign(everyone[0], at);
    lair.sync(everyone);
    for (const { who, kind, x, y } of lair.turnAll()) if (kind === "step") Object.assign(everyone[Number(who)], { x, y });
    // The first turn makes the minds.
    start ||= performance.now();
  }
  return (performance.now() - start) / TURNS;
}

/** @param {ReturnType<typeof makeLevel>} level @param {number} turns */
function withRot({ grid: { width, height, passable }, walk, entities }, turns) {
  /** @param {number} x @param {number} y */
  const isOpen = (x, y) => x >= 0 && y >= 0 && x < width && y < height && passable[y * width + x] === 1;
  const [monsters, view, start] = [entities().slice(1), new ROT.FOV.PreciseShadowcasting(isOpen), performance.now()];
  for (const at of walk.slice(0, turns)) {
    for (const monster of monsters) {
      let sees = false;
      view.compute(monster.x, monster.y, 8, (x, y) => (sees ||= x === at.x && y === at.y));
      /** @type {{x: number, y: number}[]} */
      const path = [];
      new ROT.Path.AStar(at.x, at.y, isOpen).compute(monster.x, monster.y, (x, y) => path.push({ x, y }));
      if (path.length > 2) Object.assign(monster, path[1], { sees });
    }
  }
  return (performance.now() - start) / turns;
}

/** @param {number} passes @param {() => number} measure */
const best = (passes, measure) => Math.min(...Array.from({ length: passes }, measure));

for (const [width, height, monsters, turns] of [[80, 43, 30, TURNS], [200, 200, 1000, 1]]) {
  const level = makeLevel(width, height, monsters);
  const [ours, theirs] = [best(30, () => withLairmind(level)), best(3, () => withRot(level, turns))];
  console.log(`${width}x${height}, ${monsters} monsters: ${ours.toFixed(3)} ms a turn. rot.js takes ${theirs.toFixed(1)} ms, ${Math.round(theirs / ours)} times as long.`);
}

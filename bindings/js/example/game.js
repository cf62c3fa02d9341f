// The Warren: a whole game on rot.js, with four-way moves and rot.js's own scheduler. It saves itself after every move.

/** @typedef {{key: number, kind: string, x: number, y: number, hp: number}} Creature */
/** @type {{ROT: typeof import("rot-js"), Lairmind: typeof import("../src/index.js")}} */
const { ROT: rot, Lairmind: lairmind } = /** @type {never} */ (globalThis);

const [WIDTH, HEIGHT] = [48, 26];
const KINDS = `
  player = [{ name = "you", glyph = "@", hp = 30 }]
  monster = [
    { name = "jackal", glyph = "j", colour = "yellow", hp = 3, flags = ["pack"] },
    { name = "bat", glyph = "b", colour = "brown", hp = 2, style = "moria" },
    { name = "goblin", glyph = "g", colour = "green", hp = 8, style = "unangband" },
  ]`;
/** @type {Record<string, number>} */
const SPEEDS = { you: 1, jackal: 1, bat: 2, goblin: 1 };
/** @type {Record<string, number[]>} */
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1], " ": [0, 0] };

function newGame() {
  const floor = Array(WIDTH * HEIGHT).fill(0);
  const digger = new rot.Map.Digger(WIDTH, HEIGHT, { dugPercentage: 0.35 });
  digger.create((x, y, isWall) => (floor[y * WIDTH + x] = 1 - isWall));
  const rooms = digger.getRooms().map((room) => room.getCenter());
  const dens = [["jackal", "jackal", "jackal"], ["bat"], ["goblin", "goblin"]];
  const creatures = rooms
    .flatMap(([x, y], room) => (room ? dens[room % dens.length] : ["you"]).map((kind, index) => ({ kind, x: x + index - 1, y })))
    .map((creature, key) => ({ ...creature, key, hp: bestiary.kind(creature.kind).hp }));
  const lair = new lairmind.Lair(bestiary, { width: WIDTH, height: HEIGHT, passable: floor, orthogonal: true, explain: true });
  const [x, y] = rooms[rooms.length - 1];
  return { floor, seen: floor.map(() => 0), creatures, crown: { x, y: y + 1 }, lair };
}

function load() {
  const saved = JSON.parse(localStorage.getItem("warren") ?? "null");
  return saved ? /** @type {ReturnType<typeof newGame>} */ ({ ...saved, lair: lairmind.Lair.restore(saved.lair) }) : newGame();
}

lairmind.initSync();
const bestiary = lairmind.Bestiary.parse(KINDS);
const game = load();
const { lair, creatures, crown } = game;
const [you] = creatures;
const display = new rot.Display({ width: WIDTH, height: HEIGHT, fontSize: 18, forceSquareRatio: true, bg: "#111" });
/** @type {string[]} */
let log = [];

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {number} x @param {number} y */
const creatureAt = (x, y) => creatures.find((it) => it.hp > 0 && it.x === x && it.y === y);
const hasWon = () => you.x === crown.x && you.y === crown.y;
const isOver = () => you.hp <= 0 || hasWon();

/** @param {Creature} mover @param {number} x @param {number} y */
function moveOrAttack(mover, x, y) {
  const other = creatureAt(x, y);
  if (!other && game.floor[y * WIDTH + x]) Object.assign(mover, { x, y });
  if (!other || (mover === you) === (other === you)) return;
  other.hp -= rot.RNG.getUniformInt(1, mover === you ? 5 : 2);
  log.push(mover === you ? `You ${other.hp > 0 ? "hit" : "kill"} the ${other.kind}.` : `The ${mover.kind} hits you.`);
}

/** @type {import("rot-js/lib/scheduler/speed.js").default<{creature: Creature, getSpeed: () => number}>} */
const scheduler = new rot.Scheduler.Speed();
creatures.forEach((creature) => scheduler.add({ creature, getSpeed: () => SPEEDS[creature.kind] }, true));

/** Runs the monsters until it is the player's move. The scheduler owns speed, so each is asked for one action. */
function runMonsters() {
  lair.sync(creatures);
  lair.keys().forEach((key) => lair.passTurn(key));
  for (let { creature } = scheduler.next(); creature !== you; { creature } = scheduler.next()) {
    if (creature.hp <= 0) continue;
    for (const { kind, x, y } of lair.action(creature.key)) {
      if (kind === "step" || kind === "attack") moveOrAttack(creature, x, y);
    }
    lair.place(creature.key, creature.kind, creature);
  }
}

function draw() {
  const view = lairmind.fieldOfView({ width: WIDTH, height: HEIGHT, passable: game.floor }, you, { radius: 9 });
  view.forEach((isInView, index) => {
    const [x, y] = [index % WIDTH, Math.floor(index / WIDTH)];
    const creature = isInView && creatureAt(x, y);
    const ground = x === crown.x && y === crown.y ? "♛" : game.floor[index] ? "·" : "#";
    const { glyph, colour } = creature ? bestiary.kind(creature.kind) : { glyph: ground, colour: isInView ? "wheat" : "#556" };
    game.seen[index] ||= isInView;
    display.draw(x, y, game.seen[index] ? glyph : " ", colour, null);
  });
  part("status").textContent = isOver() ? `${hasWon() ? "The crown is yours!" : "You die."} Reload for another game.` : `${you.hp} hit points`;
  part("log").textContent = log.join(" ") || "\u00a0";
}

document.onkeydown = (event) => {
  if (!STEPS[event.key] || isOver()) return;
  event.preventDefault();
  log = [];
  moveOrAttack(you, you.x + STEPS[event.key][0], you.y + STEPS[event.key][1]);
  runMonsters();
  draw();
  if (isOver()) localStorage.removeItem("warren");
  else localStorage.setItem("warren", JSON.stringify(game));
};
part("screen").append(/** @type {HTMLElement} */ (display.getContainer()));
part("screen").onclick = (event) => {
  const creature = creatureAt(...display.eventToPosition(event));
  if (creature && creature !== you && lair.has(creature.key)) part("why").textContent = lair.why(creature.key).split("\n")[0];
};
lair.explain();
lair.sync(creatures);
draw();

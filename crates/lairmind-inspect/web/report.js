// Shows the run that the page holds. Everything is set as text, never as markup.

/** @typedef {[id: number, level: number, x: number, y: number, hp: number, about: number, reasons: number, overlays: number[], size: number]} Piece */
/** @typedef {{title: string, story: number, levels: {map: number, items: number, overlays: number[]}[], pieces: Piece[]}} Frame */

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const [map, slider, levels] = ["map", "slider", "level"].map(element);
/** @type {Record<string, string>} */
const COLOURS = {
  white: "#f0f0f0", grey: "#b0b0b0", red: "#ff5f5f", orange: "#ff9a2e", yellow: "#ffd700",
  green: "#5fd75f", cyan: "#2fd7d7", blue: "#5f8fff", purple: "#d77fff", brown: "#c49a6c",
};
/** @type {Record<string, string>} */
const TERRAIN = { "~": "blue", "}": "red", "+": "brown", "'": "brown", "^": "purple", "<": "yellow", ">": "yellow", _: "yellow" };

const bytes = Uint8Array.from(atob(element("data").textContent ?? ""), (letter) => letter.charCodeAt(0));
/** @type {[{about: string, overlays: string[][], texts: string[]}, Frame[]]} */
const [{ about, overlays, texts }, frames] = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
/** @param {number} number */
const list = (number) => (texts[number] ? texts[number].split(",").map((row) => texts[Number(row)]) : []);
/** @type {number | undefined} */
let selected = frames[0]?.pieces.at(-1)?.[0];
let timer = 0;

/** @param {HTMLElement} parent @param {string} tag @param {string} textContent */
function add(parent, tag, textContent, className = "") {
  return Object.assign(parent.appendChild(document.createElement(tag)), { textContent, className });
}

/** @param {number} x @param {number} y @param {string} text @param {string} sort */
function place(x, y, text, sort) {
  const span = add(map, "span", text, `placed ${sort}`);
  Object.assign(span.style, { left: `${x}ch`, top: `${y * 1.25}em` });
  return span;
}

/** @param {number} number @param {boolean} isOverlay */
function drawMarks(number, isOverlay) {
  for (const run of list(number)) {
    const [, x, y, colour, glyphs] = /^(-?\d+) (-?\d+) (\w+) (.*)$/su.exec(run) ?? [];
    const { style } = place(Number(x), Number(y), glyphs, isOverlay ? "marked" : "");
    const ground = glyphs.trim() ? "#1b1d25" : "transparent";
    Object.assign(style, isOverlay ? { background: `color-mix(in srgb, ${COLOURS[colour]} 30%, ${ground})` } : { color: COLOURS[colour], background: ground });
  }
}

/** @param {string[]} rows */
function drawTerrain(rows) {
  const stage = element("stage");
  const size = Math.min((stage.clientWidth - 30) / rows[0].length / 0.61, (stage.clientHeight - 26) / rows.length / 1.25);
  map.style.fontSize = `${Math.max(10, Math.min(30, size))}px`;
  map.replaceChildren();
  for (const [run] of rows.join("\n").matchAll(/(.)\1*|\n/g)) {
    const span = run === "\n" ? map.appendChild(document.createElement("br")) : add(map, "span", run, run[0] === "#" ? "wall" : "");
    span.style.color = COLOURS[TERRAIN[run[0]]] ?? "";
  }
}

/** @param {Piece | undefined} piece */
function drawReasons(piece) {
  const reasons = element("reasons");
  reasons.replaceChildren();
  if (!piece) return add(reasons, "h2", "Click a monster for its reasons.");
  const [name, , , activity] = list(piece[5]);
  add(reasons, "h2", `${name} #${piece[0]}: ${activity}, ${piece[4]} hp`);
  const lines = list(piece[6]);
  for (const line of lines) {
    add(reasons, "div", line, / ACTS: |^It will/.test(line) ? "won" : line.includes(" is skipped: ") ? "skipped" : "");
  }
}

function draw() {
  const frame = frames[Number(slider.value)];
  const piece = frame.pieces.find(([id]) => id === selected);
  const depth = Math.min(piece?.[1] ?? Number(levels.value), frame.levels.length - 1);
  const level = frame.levels[depth];
  [levels.value, element("turn").textContent, element("story").textContent] = [String(depth), frame.title, list(frame.story).join(" ")];
  drawTerrain(list(level.map));
  drawMarks(level.items, false);
  [...level.overlays, ...(piece?.[7] ?? [])].forEach((marks, index) => switches[index].checked && drawMarks(marks, true));
  for (const [id, , x, y, , looks, , , size] of frame.pieces.filter((it) => it[1] === depth)) {
    const [name, glyph, colour] = list(looks);
    for (let part = 0; part < size * size; part++) {
      const span = place(x + (part % size), y + Math.floor(part / size), glyph, id === selected ? "actor selected" : "actor");
      Object.assign(span, { title: `${name} #${id}`, onclick: () => select(id) }).style.color = COLOURS[colour];
    }}
  drawReasons(piece);
}

/** @param {number | undefined} id */
function select(id) {
  selected = id;
  draw();
}

/** @param {number} steps */
function move(steps) {
  slider.value = String(Number(slider.value) + steps);
  if (timer && slider.value === slider.max) toggleRun();
  draw();
}

function toggleRun() {
  clearInterval(timer);
  timer = timer ? 0 : window.setInterval(() => move(1), 150);
  element("play").textContent = timer ? "Pause" : "Run";
}

const switches = overlays.map(([name, title]) => {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: ["route", "belief", "sides"].includes(name), onchange: draw });
  Object.assign(add(element("overlays"), "label", name), { title }).prepend(box);
  return box;
});
frames.at(-1)?.levels.forEach((_, depth) => add(levels, "option", `Level ${depth}`).setAttribute("value", String(depth)));
element("about").textContent = frames.length ? about : "This run has too many monsters for a page.";
levels.hidden = levels.children.length < 2;
levels.onchange = () => select(undefined);
slider.max = String(frames.length - 1);
slider.oninput = window.onresize = draw;
element("back").onclick = () => move(-1);
element("forward").onclick = () => move(1);
element("play").onclick = toggleRun;
document.onkeydown = ({ key, target }) => {
  if (target !== slider && /^Arrow(Left|Right)$/.test(key)) move(key === "ArrowLeft" ? -1 : 1);
};
if (frames.length) move(1);

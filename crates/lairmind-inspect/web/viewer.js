// Draws a run into viewer.html, for the report and the playground. Everything is set as text, never as markup.

/** @typedef {[id: number, level: number, x: number, y: number, hp: number, about: number, reasons: number, overlays: number[], size: number]} Piece */
/** @typedef {{title: string, story: number, levels: {map: number, items: number, overlays: number[]}[], pieces: Piece[]}} Frame */
/** @typedef {[{about: string, overlays: string[][], texts: string[]}, Frame[]]} Run */

/** @type {Record<string, string>} */
export const COLOURS = {
  white: "#f0f0f0", grey: "#b0b0b0", red: "#ff5f5f", orange: "#ff9a2e", yellow: "#ffd700",
  green: "#5fd75f", cyan: "#2fd7d7", blue: "#5f8fff", purple: "#d77fff", brown: "#c49a6c",
};
/** @type {Record<string, string>} */
export const TERRAIN = { "~": "blue", "}": "red", "+": "brown", "'": "brown", "^": "purple", "<": "yellow", ">": "yellow", _: "yellow" };

/** @param {string} id */
export const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {HTMLElement} parent @param {string} tag @param {string} textContent */
export function add(parent, tag, textContent, className = "") {
  return Object.assign(parent.appendChild(document.createElement(tag)), { textContent, className });
}

export class Viewer {
  /** The actor whose reasons are shown. @type {number | undefined} */
  selected;
  /** The level that is drawn. */
  depth = 0;
  /** @type {string[]} */
  #texts = [];
  /** @type {Frame[]} */
  #frames = [];
  /** @type {HTMLInputElement[]} */
  #switches = [];
  #cell = { wide: 1, high: 1 };
  /** The colour of each square that an overlay has marked. @type {Map<string, string>} */
  #tints = new Map();
  #timer = 0;

  constructor() {
    element("level").onchange = () => this.select(undefined);
    element("slider").oninput = window.onresize = () => this.#draw();
    element("back").onclick = () => this.go(this.index - 1);
    element("forward").onclick = () => this.go(this.index + 1);
    element("play").onclick = () => (this.#timer ? this.pause() : this.run());
    window.addEventListener("keydown", ({ key, target, defaultPrevented }) => {
      const isOwn = !defaultPrevented && target instanceof HTMLElement && !target.matches("#slider, select") && !target.isContentEditable;
      if (isOwn && /^Arrow(Left|Right)$/.test(key)) this.go(this.index + (key === "ArrowLeft" ? -1 : 1));
    });
  }

  /** The frame that is drawn. */
  get index() {
    return Number(element("slider").value);
  }

  /** Takes another run, and keeps the overlays that are on. @param {Run} run @param {number} index */
  show([{ overlays, texts }, frames], index) {
    [this.#texts, this.#frames] = [texts, frames];
    if (!this.#switches.length) this.#switches = overlays.map(([name, title]) => this.#addSwitch(name, title));
    const [levels, count] = [element("level"), frames.at(-1)?.levels.length ?? 0];
    if (levels.children.length !== count) levels.replaceChildren(...Array.from({ length: count }, (_, depth) => new Option(`Level ${depth}`, String(depth))));
    levels.hidden = count < 2;
    if (!frames.some(({ pieces }) => pieces.some(([id]) => id === this.selected))) this.selected = frames[0]?.pieces.at(-1)?.[0];
    element("slider").max = String(Math.max(0, frames.length - 1));
    this.go(index);
  }

  /** @param {number} index */
  go(index) {
    element("slider").value = String(index);
    if (this.index >= this.#frames.length - 1) this.pause();
    this.#draw();
  }

  /** @param {number | undefined} id */
  select(id) {
    this.selected = id;
    this.#draw();
  }

  run() {
    if (this.index >= this.#frames.length - 1) this.go(0);
    clearInterval(this.#timer);
    this.#timer = window.setInterval(() => this.go(this.index + 1), 220);
    element("play").textContent = "Pause";
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    element("play").textContent = "Run";
  }

  /** The square under a pointer, which may be off the map. @param {MouseEvent} event */
  squareAt({ clientX, clientY }) {
    const { left, top } = element("map").getBoundingClientRect();
    return { x: Math.floor((clientX - left) / this.#cell.wide), y: Math.floor((clientY - top) / this.#cell.high) };
  }

  /** @param {string} name @param {string} title */
  #addSwitch(name, title) {
    const checked = ["route", "belief", "sides"].includes(name);
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked, onchange: () => this.#draw() });
    Object.assign(add(element("overlays"), "label", name), { title }).prepend(box);
    return box;
  }

  /** @param {number} number */
  #list(number) {
    return this.#texts[number] ? this.#texts[number].split(",").map((row) => this.#texts[Number(row)]) : [];
  }

  /** @param {number} x @param {number} y @param {string} text @param {string} sort */
  #place(x, y, text, sort) {
    const [span, { wide, high }] = [add(element("map"), "span", text, sort), this.#cell];
    Object.assign(span.style, { left: `${x * wide}px`, top: `${y * high}px`, width: `${[...text].length * wide}px` });
    return span;
  }

  /** @param {number} number @param {boolean} isOverlay */
  #drawMarks(number, isOverlay) {
    for (const run of this.#list(number)) {
      const [, x, y, colour, glyphs] = /^(-?\d+) (-?\d+) (\w+) (.*)$/su.exec(run) ?? [];
      const { style } = this.#place(Number(x), Number(y), glyphs, isOverlay ? "marked" : "");
      if (isOverlay) [...glyphs].forEach((_, step) => this.#tints.set(`${Number(x) + step} ${y}`, COLOURS[colour]));
      const ground = glyphs.trim() ? "var(--panel)" : "transparent";
      Object.assign(style, isOverlay ? { background: `color-mix(in srgb, ${COLOURS[colour]} 26%, ${ground})` } : { color: COLOURS[colour], background: ground });
    }
  }

  /** Cells are square if there is room, and otherwise as narrow as a terminal's. @param {string[]} rows */
  #drawTerrain(rows) {
    const [stage, map, columns] = [element("stage"), element("map"), [...rows[0]].length];
    const padding = 2 * parseFloat(getComputedStyle(stage).paddingLeft);
    const [across, down] = [(stage.offsetWidth - padding) / columns, (stage.offsetHeight - padding) / rows.length];
    const wide = Math.floor(Math.max(5, Math.min(38, across, down)));
    const high = Math.floor(wide >= 14 ? wide : Math.max(wide, 9, Math.min(down, 14, wide * 1.8)));
    this.#cell = { wide, high };
    const font = Math.min(high * 0.8, wide / 0.6);
    map.style.cssText = `--wide: ${wide}px; --high: ${high}px; font-size: ${font}px; width: ${columns * wide}px; height: ${rows.length * high}px`;
    map.replaceChildren();
    rows.forEach((row, y) => {
      let x = 0;
      for (const [run, glyph] of row.matchAll(/(.)\1*/gu)) {
        const { style } = this.#place(x, y, run.replaceAll(".", "·"), glyph === "#" ? "wall" : "");
        style.color = COLOURS[TERRAIN[glyph]] ?? "";
        if ("~}".includes(glyph)) style.background = `${COLOURS[TERRAIN[glyph]]}30`;
        x += run.length / glyph.length;
      }
    });
  }

  /** @param {Piece} piece */
  #drawActor([id, , x, y, , looks, , , size]) {
    const [name, glyph, colour] = this.#list(looks);
    for (let part = 0; part < size * size; part++) {
      const span = this.#place(x + (part % size), y + Math.floor(part / size), glyph, id === this.selected ? "actor selected" : "actor");
      span.style.background = `color-mix(in srgb, ${this.#tints.get(`${x} ${y}`) ?? "grey"} 34%, var(--panel))`;
      Object.assign(span, { title: `${name} #${id}`, onclick: () => this.select(id) }).style.color = COLOURS[colour];
    }
  }

  /** @param {Piece | undefined} piece */
  #drawReasons(piece) {
    const reasons = element("reasons");
    reasons.replaceChildren();
    if (!piece) return add(reasons, "h2", "Click a monster for its reasons.");
    const [name, , , activity] = this.#list(piece[5]);
    add(reasons, "h2", `${name} #${piece[0]}: ${activity}, ${piece[4]} hp`);
    for (const line of this.#list(piece[6])) {
      add(reasons, "div", line, / ACTS: |^It will/.test(line) ? "won" : line.includes(" is skipped: ") ? "skipped" : "");
    }
  }

  #draw() {
    const frame = this.#frames[this.index];
    if (!frame) return;
    const piece = frame.pieces.find(([id]) => id === this.selected);
    this.depth = Math.min(piece?.[1] ?? Number(element("level").value), frame.levels.length - 1);
    const level = frame.levels[this.depth];
    element("level").value = String(this.depth);
    element("turn").textContent = frame.title;
    element("story").textContent = this.#list(frame.story).join(" ");
    this.#drawTerrain(this.#list(level.map));
    this.#tints.clear();
    this.#drawMarks(level.items, false);
    [...level.overlays, ...(piece?.[7] ?? [])].forEach((marks, index) => this.#switches[index].checked && this.#drawMarks(marks, true));
    frame.pieces.filter((it) => it[1] === this.depth).forEach((it) => this.#drawActor(it));
    this.#drawReasons(piece);
  }
}

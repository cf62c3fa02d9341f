// The values that every part takes, and their checks. WebAssembly would turn a wrong one into some number in silence.
import { LairmindError, wrong } from "./errors.js";

/** What your game calls a creature by. */
export type Key = string | number;

/** A square. The top left one is (0, 0). */
export interface Point {
  x: number;
  y: number;
}

/** A value for each square: a function, which is asked once for each, or an array with (x, y) at `y * width + x`. */
export type Cells = ((x: number, y: number) => boolean | number | null | undefined) | ArrayLike<boolean | number>;

/** Whether a diagonal step may pass a wall's corner: always, unless it goes between two walls, or never. */
export type Corners = "cut" | "no_gaps" | "never";

const LARGEST_SIDE = 4096;

/** @internal */
export function whole(name: string, value: unknown, least = -(2 ** 31), most = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return value as number;
  throw wrong(name, least < 0 ? "a whole number" : `a whole number from ${least} to ${most}`, value);
}

/** @internal */
export function text(name: string, value: unknown): string {
  if (typeof value !== "string") throw wrong(name, "a string", value);
  return value;
}

/** @internal */
export function square(at: Point): [number, number] {
  if (typeof at !== "object" || !at) throw wrong("at", "a square, as { x, y }", at);
  return [whole("x", at.x), whole("y", at.y)];
}

/** @internal */
export function point([x, y]: number[]): Point {
  return { x, y };
}

/** @internal */
export function list<T>(name: string, value: Iterable<T>): T[] {
  if (typeof value === "string" || !value?.[Symbol.iterator]) throw wrong(name, "an array", value);
  return [...value];
}

/** @internal Refuses an option that is misspelt, which would otherwise do nothing. */
export function known<T extends object>(options: T, names: string[]): T {
  if (typeof options !== "object" || !options) throw wrong("options", "an object", options);
  const odd = Object.keys(options).find((name) => !names.includes(name));
  if (odd) throw new LairmindError("invalid", `there is no option \`${odd}\`: it can be ${names.join(", ")}`);
  return options;
}

/** @internal */
export function sample(name: string, cells: Cells | undefined, width: number, height: number): Uint8Array {
  const count = whole("width", width, 1, LARGEST_SIDE) * whole("height", height, 1, LARGEST_SIDE);
  if (typeof cells !== "function") {
    if (typeof cells !== "object" || !cells || !("length" in cells)) throw wrong(name, "a function (x, y) or a flat array", cells);
    if (cells.length !== count) throw wrong(`${name}.length`, `${count}, for a map of ${width}x${height}`, cells.length);
    if (cells instanceof Uint8Array) return cells;
  }
  const bytes = new Uint8Array(count);
  for (let index = 0; index < count; index++) {
    const [x, y] = [index % width, Math.floor(index / width)];
    const value = (typeof cells === "function" ? cells(x, y) : cells[index]) ?? 0;
    if (typeof value !== "boolean" && (typeof value !== "number" || (value & 255) !== value)) {
      throw wrong(`${name}(${x}, ${y})`, "true, false or a whole number from 0 to 255", value);
    }
    bytes[index] = Number(value);
  }
  return bytes;
}

/** @internal JSON would make null of NaN, which is to leave it out, and cannot hold a BigInt. */
export function encode(values: unknown): string {
  return JSON.stringify(values, (name, value) => {
    if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) throw wrong(name, "an ordinary number", value);
    return value;
  });
}

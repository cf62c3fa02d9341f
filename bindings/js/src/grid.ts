// Sight, distances and paths on a game's own map. These need no lair.
import * as native from "../generated/native.js";
import { guarded } from "./engine.js";
import { encode, known, list, sample, square, type Cells, type Corners, type Point } from "./values.js";

/** A map. The options of a `Lair` will do. A `Uint8Array` is quickest, since a function is asked again at each call. */
export interface Grid {
  width: number;
  height: number;
  /** Which squares can be walked on, or the cost of entering each, from 1 to 255, with 0 for a wall. */
  passable: Cells;
  /** Which can be seen through, if that differs. */
  transparent?: Cells;
  /** Forbids diagonal steps. */
  orthogonal?: boolean;
  corners?: Corners;
}

function call<T>(work: (width: number, height: number, cells: Uint8Array, options: string) => T, layer: "passable" | "transparent", grid: Grid, values: object): T {
  const { width, height, orthogonal, corners } = grid ?? {};
  const cells = sample(layer, grid?.[layer], width, height);
  return guarded(() => work(width, height, cells, encode({ ...values, four_way: Boolean(orthogonal), corners })));
}

/** 1 at `y * width + x` for each square that can be seen from `at`, within `radius` steps. Sight is the same both ways. */
export function fieldOfView(grid: Grid, at: Point, options: { radius?: number } = {}): Uint8Array {
  return call(native.field_of_view, grid?.transparent ? "transparent" : "passable", grid, { at: square(at), ...known(options, ["radius"]) });
}

/** A Dijkstra map: at `y * width + x`, the least cost from any of `sources`, or -1 if there is no way within `limit`. */
export function distanceField(grid: Grid, sources: Iterable<Point>, options: { limit?: number } = {}): Int32Array {
  return call(native.distance_field, "passable", grid, { sources: list("sources", sources).map(square), ...known(options, ["limit"]) });
}

/** A cheapest path, as each square after `start`, or null if there is no way. */
export function findPath(grid: Grid, start: Point, goal: Point): Point[] | null {
  const path = call(native.find_path, "passable", grid, { start: square(start), goal: square(goal) });
  return path ? Array.from({ length: path.length / 2 }, (_, step) => ({ x: path[2 * step], y: path[2 * step + 1] })) : null;
}

// Painting a square is an edit of the map in the text, so it can be undone and goes into links.
import type { ChangeSpec } from "@codemirror/state";
import type { Point } from "../src/values.js";

export interface Brush {
  glyph: string;
  /** Whether to move the one that is there, and not add another. */
  isSingle: boolean;
}

/** The edits that paint a square, or undefined if that level's map is not drawn in the text. */
export function paint(text: string, depth: number, { x, y }: Point, { glyph, isSingle }: Brush): ChangeSpec[] | undefined {
  const map = [...text.matchAll(/^([ \t]*map[ \t]*=[ \t]*("""|''')\n+)(.*?)\2/gms)][depth];
  if (!map) return undefined;
  const rows = map[3].trimEnd().split("\n").map((row) => [...row]);
  if (!rows[y] || x < 0 || x >= Math.max(...rows.map((row) => row.length)) || rows[y][x] === glyph) return [];
  let from = map.index + map[1].length;
  return rows.flatMap((row, index) => {
    const [old, cells] = [row.join(""), row.map((cell) => (isSingle && cell === glyph ? "." : cell))];
    if (index === y) cells[x] = glyph;
    const change = { from, to: from + old.length, insert: Array.from(cells, (cell) => cell ?? "#").join("") };
    from = change.to + 1;
    return change.insert === old ? [] : [change];
  });
}

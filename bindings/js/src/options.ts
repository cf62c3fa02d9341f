// What a `Lair` is told, and what it tells.
import type { Cells, Corners, Key, Point } from "./values.js";

/** A map: either `passable`, or `tiles` with `terrain`. */
export interface Tiles {
  /** Which squares can be walked on. */
  passable?: Cells;
  /** Which can be seen through, if that differs from `passable`. */
  transparent?: Cells;
  /** A number for each square. */
  tiles?: Cells;
  /** The name for each number, such as ["floor", "wall", "closed_door"]. */
  terrain?: string[];
}

export interface LairOptions extends Tiles {
  width: number;
  height: number;
  /** Fixes every roll. */
  seed?: number;
  /** Keeps reasons for `why`. */
  explain?: boolean;
  /** Forbids diagonal steps and blows, like rot.js's `topology: 4`. */
  orthogonal?: boolean;
  corners?: Corners;
}

/** Where and how someone is. Other properties are ignored, so your own entity may do. */
export interface Actor extends Point {
  key: Key;
  kind: string;
  /** Fewer than last time is a wound, and 0 or less is death. Left out, it is unchanged, or full for a newcomer. */
  hp?: number;
  maxHp?: number;
  /** Who has just attacked it. */
  hurtBy?: Key | null;
}

export interface Placement extends Omit<Actor, "key" | "kind"> {
  /** Who bred or summoned a newcomer. */
  madeBy?: Key | null;
  /** The spell that summoned it. */
  summonedWith?: string;
  /** In place of its kind's. */
  level?: number;
  /** Those that your game times itself, such as "confused". */
  conditions?: string[];
  /** Abilities beyond its kind's. */
  flags?: string[];
}

/** What a lair holds about someone. */
export interface State extends Point {
  /** Their number in reasons and traces. */
  id: number;
  kind: string;
  hp: number;
  maxHp: number;
  /** Such as "hunting" or "fleeing". */
  activity: string;
  attitude: "hostile" | "peaceful" | "tame";
  conditions: string[];
  target: Key | null;
  owner: Key | null;
  faction: string | null;
  facing: string;
}

/** Something that happened to someone, and that a lair cannot work out. */
export type Report =
  /** `name` is the spell. */
  | { what: "cast" | "trapped"; name: string }
  /** `name` is the element that was resisted, or the condition that did not take. */
  | { what: "resisted" | "immune"; by: Key; name: string }
  /** `amount` is in turns. */
  | { what: "ate"; amount: number }
  | { what: "held"; by: Key; amount: number }
  | { what: "struggled" | "tampered" | "addressed" };

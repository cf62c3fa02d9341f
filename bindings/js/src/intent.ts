import type { Key, Point } from "./values.js";

/** A simple game needs only "step" and "attack", and can ignore the rest. */
export type IntentKind =
  | "wait" | "step" | "attack" | "swap" | "trample" | "open" | "close" | "unlock" | "bash" | "dig"
  | "take_stairs" | "cast" | "fumble" | "multiply" | "heal" | "grow" | "pick_up" | "drop" | "give" | "wield"
  | "use" | "throw" | "teleport" | "vanish" | "struggle" | "search" | "engrave" | "scuff" | "seal" | "say"
  | "talk" | "demand" | "pay" | "act" | "follow" | "recover";

/** Something that a monster wants to do. `x` and `y` are the square that it is aimed at, or else its own. */
export interface Intent extends Point {
  who: Key;
  kind: IntentKind;
  /** How far that square is from the monster. */
  dx: number;
  dy: number;
  /** Whom it is aimed at. */
  target: Key | null;
  /** The name of its spell, item or action, or the words that are said. */
  name: string | null;
  /** The hit points or gold that it is about. */
  amount: number;
  /** By this `Lair.refuse` knows it again. */
  detail: number;
}

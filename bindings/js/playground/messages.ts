// What the page and its worker say to each other.
import type { Run } from "../../../crates/lairmind-inspect/web/viewer.js";

export interface Example {
  name: string;
  text: string;
  isCookbook: boolean;
}

/** A mistake, and the part of the text that has it. */
export interface Mark {
  message: string;
  line: number | null;
  from: number;
  to: number;
}

export interface Kind {
  name: string;
  glyph: string;
  colour: string;
  isPlayer: boolean;
}

export interface Outcome {
  run: Run;
  warnings: Mark[];
  kinds: Kind[];
  /** Whether it stopped at a limit of the playground's. */
  isFull: boolean;
  /** The player whose keys are taken, while they live. */
  player: { name: string; hp: number } | null;
}

export type Request =
  | { ask: "examples" }
  | { ask: "run"; text: string }
  | { ask: "take keys"; text: string; frame: number; player: number }
  | { ask: "play"; move: string };

export type Answer = { examples: Example[] } | { outcome: Outcome } | { error: Mark };

// Behaviours that are written in JavaScript.
import * as native from "../generated/native.js";
import { guarded } from "./engine.js";
import { LairmindError } from "./errors.js";
import type { Keys } from "./keys.js";
import { encode, point, square, type Key, type Point } from "./values.js";

/**
 * Gets the monster that is deciding, and the keys of its step in the style. If it spends no action, the style's next
 * step is tried, and a string that it returns says why.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each behaviour declares its own parameters.
export type Behaviour = (cx: Context, parameters: any) => unknown;

export type Behaviours = Record<string, Behaviour>;

/** Someone that a monster sees. */
export interface Body extends Point {
  key: Key;
  kind: string;
  isPlayer: boolean;
  hp: number;
  maxHp: number;
  conditions: string[];
  relation: "ally" | "neutral" | "enemy";
  /** In steps. */
  distance: number;
}

/** Whom a monster is after, and where it believes they are. */
export interface Target extends Point {
  key: Key;
  /** How it knows, such as "sight". */
  sense: string;
  distance: number;
}

/** An attack on a monster: who made it, if that is known, and the hit points that it took. */
export interface Blow {
  by: Key | null;
  damage: number;
}

interface Located {
  key: number;
  at: number[];
}

function ask<T>(name: string, values: object = {}): T {
  return JSON.parse(guarded(() => native.ask(name, encode(values))));
}

/**
 * The monster that is deciding. Each of `wait`, `step`, `walkTo`, `fleeFrom`, `attack`, `cast` and `act` spends the
 * action and gives true, or gives false if it cannot be done. Its `why` is a phrase for the reasons: "it is hungry".
 */
export class Context {
  readonly #keys: Keys;

  /** @internal */
  constructor(keys: Keys) {
    this.#keys = keys;
  }

  #located<T>({ key, at, ...rest }: Located): T {
    return { key: this.#keys.key(key), ...point(at), ...rest } as T;
  }

  #body({ is_player: isPlayer, max_hp: maxHp, ...rest }: Located & { is_player: boolean; max_hp: number }): Body {
    return { ...this.#located<Body>(rest), isPlayer, maxHp };
  }

  /** The monster itself. */
  get me(): Body {
    return this.#body(ask("me"));
  }

  /** Whom it is after, if anyone. */
  get target(): Target | null {
    const target = ask<Located | null>("target");
    return target && this.#located(target);
  }

  /** In a style's `when_hurt`, the attack. */
  get blow(): Blow {
    const { by, damage } = ask<{ by: number | null; damage: number }>("blow");
    return { by: this.#keys.keyOrNull(by), damage };
  }

  /** Everyone that it sees, nearest first. */
  inSight(radius?: number): Body[] {
    return ask<never[]>("in_sight", { radius }).map((body) => this.#body(body));
  }

  /** The name of what a square is made of. */
  terrain(at: Point): string {
    return ask("terrain", { at: square(at) });
  }

  /** Whether no terrain blocks sight or a shot to a square. */
  hasLineTo(at: Point): boolean {
    return ask("has_line_to", { at: square(at) });
  }

  /** Its value for one of your `[facts]`. */
  fact(name: string): number {
    return ask("fact", { name });
  }

  /** A number from 1 to `sides`. Unlike `Math.random`, this is saved, and shows in the reasons. */
  roll(sides: number): number {
    return ask("roll", { sides });
  }

  /** A number that it has remembered, or 0. Styles know it as a counter. */
  recall(name: string): number {
    return ask("recall", { name });
  }

  /** Keeps a whole number in its memory, which is saved with the lair. */
  remember(name: string, value: number): void {
    ask("remember", { name, value });
  }

  /** A square that it has remembered. */
  recallPlace(name: string): Point | null {
    const at = ask<number[] | null>("recall_place", { name });
    return at && point(at);
  }

  /** Keeps a square in its memory, or with null forgets it. */
  rememberPlace(name: string, at: Point | null): void {
    ask("remember_place", { name, at: at && square(at) });
  }

  /** Puts itself under a condition, such as "fleeing". False if it is immune. */
  inflict(condition: string, turns: number): boolean {
    return ask("inflict", { condition, turns });
  }

  /** Ends one of its conditions. */
  cure(condition: string): void {
    ask("cure", { condition });
  }

  /** Does nothing for this action. */
  wait(why?: string): boolean {
    return ask("wait", { why });
  }

  /** Goes to a neighbouring square, or opens the door there. */
  step(dx: number, dy: number, why?: string): boolean {
    return ask("step", { dx, dy, why });
  }

  /** Takes the next step of a route to a square. */
  walkTo(at: Point, why?: string): boolean {
    return ask("walk_to", { at: square(at), why });
  }

  /** Takes the step that leads furthest from a square. */
  fleeFrom(at: Point, why?: string): boolean {
    return ask("flee_from", { at: square(at), why });
  }

  /** Strikes at a neighbouring square. */
  attack(at: Point, why?: string): boolean {
    return ask("attack", { at: square(at), why });
  }

  /** Casts a spell that its step lists under `spells`. */
  cast(spell: string, at?: Point | null, why?: string): boolean {
    return ask("cast", { name: spell, at: at && square(at), why });
  }

  /** Does one of your game's own actions, which its step lists under `actions`. */
  act(action: string, at?: Point | null, why?: string): boolean {
    return ask("act", { name: action, at: at && square(at), why });
  }
}

/** @internal What a level calls to run one of these behaviours. */
export function runner(behaviours: Behaviours, keys: Keys): (name: string, parameters: string) => void {
  const context = new Context(keys);
  return (name, parameters) => {
    const why = behaviours[name](context, JSON.parse(parameters));
    if (why instanceof Promise) throw new LairmindError("invalid", `the behaviour \`${name}\` must decide at once, and cannot be async`);
    if (typeof why === "string") ask("explain", { why });
  };
}

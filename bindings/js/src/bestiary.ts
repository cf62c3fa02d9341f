import * as native from "../generated/native.js";
import type { Behaviours } from "./context.js";
import { guarded } from "./engine.js";
import { wrong } from "./errors.js";
import { encode, known, text } from "./values.js";

/** What a game needs to make and draw one of a kind. */
export interface Kind {
  name: string;
  glyph: string;
  colour: string;
  about: string;
  style: string;
  isPlayer: boolean;
  hp: number;
  level: number;
  /** Dice, such as "1d6". */
  damage: string;
  size: number;
}

export interface BestiaryOptions {
  /** What errors call the text. */
  name?: string;
  /** What else your game has for monsters to use, such as "spells" or "items". */
  capabilities?: string[];
  /** Functions of your own, under the names that styles use. */
  behaviours?: Behaviours;
}

/** @internal */
export function behaviourNames(behaviours: Behaviours): string[] {
  for (const [name, behaviour] of Object.entries(behaviours)) {
    if (typeof behaviour !== "function") throw wrong(`behaviours.${name}`, "a function", behaviour);
  }
  return Object.keys(behaviours);
}

/** Every kind of monster and player that a game knows, the built-in ones too. It never changes. */
export class Bestiary {
  /** @internal */
  readonly kinds: native.Kinds;
  /** @internal */
  readonly behaviours: Behaviours;

  /** Reads TOML text. */
  static parse(toml: string, options?: BestiaryOptions): Bestiary {
    return new Bestiary(text("toml", toml), options);
  }

  /** A source is TOML text, or an object with the same keys as a file. */
  constructor(sources: string | object | (string | object)[] = [], options: BestiaryOptions = {}) {
    const { name = "bestiary", capabilities, behaviours = {} } = known(options, ["name", "capabilities", "behaviours"]);
    const named = [sources].flat().map((source, index, all) => [all.length > 1 ? `${name} ${index + 1}` : name, source]);
    const settings = encode({ capabilities, behaviours: behaviourNames(behaviours) });
    this.kinds = sources instanceof native.Kinds ? sources : guarded(() => new native.Kinds(encode(named), settings));
    this.behaviours = { ...behaviours };
  }

  /** One kind, yours or built in. */
  kind(name: string): Kind {
    const { is_player: isPlayer, ...rest } = JSON.parse(guarded(() => this.kinds.kind(text("name", name))));
    return { ...rest, isPlayer };
  }

  /** The names of your kinds, and if you ask, of the built-in ones too. */
  names({ builtIn = false } = {}): string[] {
    return JSON.parse(this.kinds.summary())[builtIn ? "all" : "own"];
  }

  /** What loaded but is probably a mistake, such as a spell that no behaviour casts. */
  get warnings(): string[] {
    return JSON.parse(this.kinds.summary()).warnings;
  }
}

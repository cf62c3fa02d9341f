import * as native from "../generated/native.js";
import { guarded } from "./engine.js";
import { wrong } from "./errors.js";
import { encode, point, text, type Point } from "./values.js";

/** A monster that is stuck or acts without sense. `trace.why(fault.turn, fault.id)` shows why. */
export interface Fault extends Point {
  id: number;
  turn: number;
  what: string;
}

/** The inspector, as a web page that needs no other file. */
export interface Page {
  html: string;
  /** If the trace was more than a browser can open, the first turn that is left out. */
  stopsBefore: number | null;
}

/** A level turn by turn, with the reasons for every decision. `Lair.record` starts one. */
export class Trace {
  readonly #inspector: native.Inspector;

  constructor(
    /** As a file, these open in `lairmind watch`. */
    readonly bytes: Uint8Array,
    name = "trace",
  ) {
    if (!(bytes instanceof Uint8Array)) throw wrong("bytes", "a Uint8Array", bytes);
    this.#inspector = guarded(() => new native.Inspector(text("name", name), bytes));
  }

  #call<T>(name: string, values: object = {}): T {
    return JSON.parse(guarded(() => this.#inspector.call(name, encode(values))));
  }

  /** The turns that it holds. A new one starts when a monster is asked a second time. */
  get turns(): { first: number; last: number } {
    const { first, last } = this.#call<{ first: number; last: number }>("turns");
    return { first, last };
  }

  /** Explains a monster's turn. `who` is its `State.id`, or its kind's name for the first such. */
  why(turn: number, who: number | string): string {
    return this.#call("why", { turn, who: String(who) });
  }

  /** Finds the monsters that are stuck, or that face an enemy and do nothing. */
  check(): Fault[] {
    return this.#call<(Fault & { at: number[] })[]>("check").map(({ at, ...rest }) => ({ ...rest, ...point(at) }));
  }

  /** Draws it. */
  page(title = "A trace"): Page {
    const { html, stops_before: stopsBefore } = this.#call<{ html: string; stops_before: number | null }>("page", { title });
    return { html, stopsBefore };
  }
}

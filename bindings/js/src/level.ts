// The engine's level, with a game's keys for its numbers.
import * as native from "../generated/native.js";
import { runner, type Behaviours } from "./context.js";
import { running } from "./engine.js";
import { LairmindError, show, wrong } from "./errors.js";
import type { Intent, IntentKind } from "./intent.js";
import { Keys } from "./keys.js";
import type { Actor, Placement } from "./options.js";
import { encode, square, text, whole, type Key, type Point } from "./values.js";

/** How many numbers cross to the engine for an actor, and back for an intent. */
const [ROW, INTENT] = [7, 10];
const oneRow = new Float64Array(ROW);
let intentKinds: IntentKind[] | undefined;

function hitPoints(name: string, value: number | undefined): number {
  if (value === undefined || value === null) return NaN;
  if (!Number.isFinite(value)) throw wrong(name, "a number", value);
  // Rounded up, so that someone with half a point is alive.
  return Math.ceil(value);
}

export class Level {
  readonly keys = new Keys("`place` it first");
  readonly #level: native.Level;
  readonly #runner: ReturnType<typeof runner> | undefined;
  readonly #kinds = (intentKinds ??= JSON.parse(native.intent_kinds()) as IntentKind[]);
  readonly #names: (string | null)[] = [null];
  #isBusy = false;
  #next = 0;

  constructor(level: native.Level, behaviours: Behaviours) {
    this.#level = level;
    this.#runner = Object.keys(behaviours).length ? runner(behaviours, this.keys) : undefined;
  }

  /** Every call goes through this. */
  enter<T>(work: (level: native.Level) => T): T {
    if (this.#isBusy) throw new LairmindError("invalid", "this lair is in the middle of a call: a behaviour must use its context instead");
    this.#isBusy = true;
    try {
      return running(this.#runner, () => work(this.#level));
    } finally {
      this.#isBusy = false;
    }
  }

  /** Puts the key in the error, if it is someone who has left for another level. */
  about<T>(key: Key, work: (level: native.Level, who: number) => T): T {
    const who = this.keys.number(key);
    try {
      return this.enter((level) => work(level, who));
    } catch (error) {
      throw error instanceof LairmindError && error.code === "unknown_key" && !this.has(key) ? this.keys.unknown(key) : error;
    }
  }

  call<T>(name: string, values: object = {}): T {
    return JSON.parse(this.enter((level) => level.call(name, encode(values))));
  }

  callAbout<T>(key: Key, name: string, values: object = {}): T {
    return JSON.parse(this.about(key, (level, who) => level.call(name, encode({ who, ...values }))));
  }

  has(key: Key): boolean {
    const who = this.keys.numbers.get(key);
    return who !== undefined && this.call<boolean>("has", { who });
  }

  /** Drops a number that the level has forgotten, or never took. */
  tidy(who: number): void {
    if (!this.#level.remembers(who)) this.keys.remove(who);
  }

  /** Does something that may give newcomers numbers, and takes back those that are not kept. */
  #admit(work: (level: native.Level) => void): void {
    this.enter((level) => {
      const first = (this.#next = level.next_key());
      try {
        work(level);
      } finally {
        for (let who = first; who < this.#next; who++) this.tidy(who);
      }
    });
  }

  /** A newcomer gets the next number, unless it is dead already. */
  #write(rows: Float64Array, start: number, key: Key, actor: Placement): void {
    if (typeof actor !== "object" || !actor) throw wrong("placement", "an object with x and y", actor);
    const hp = hitPoints("hp", actor.hp);
    rows[start] = this.keys.numbers.get(key) ?? (hp <= 0 ? 0 : this.keys.add(this.#next++, key));
    rows[start + 1] = whole("x", actor.x);
    rows[start + 2] = whole("y", actor.y);
    rows[start + 3] = hp;
    rows[start + 4] = hitPoints("maxHp", actor.maxHp);
    rows[start + 5] = actor.hurtBy === undefined || actor.hurtBy === null ? 0 : (this.keys.numbers.get(actor.hurtBy) ?? 0);
  }

  place(key: Key, kind: string, placement: Placement): void {
    this.#admit((level) => {
      this.#write(oneRow, 0, key, placement);
      const [who, , , hp] = oneRow;
      const { madeBy = null, summonedWith, level: rank, conditions, flags } = placement;
      const made_by = madeBy === null ? null : this.keys.number(madeBy);
      const hasMore = made_by || summonedWith || rank || conditions || flags;
      level.place(oneRow, text("kind", kind), hasMore ? encode({ made_by, summoned_with: summonedWith, level: rank, conditions, flags }) : undefined);
      if (hp <= 0) this.tidy(who);
    });
  }

  sync(everyone: Actor[]): void {
    this.#admit((level) => {
      const [rows, kinds] = [new Float64Array(everyone.length * ROW), [] as string[]];
      everyone.forEach((actor, index) => {
        try {
          this.#write(rows, index * ROW, actor?.key, actor);
          const kind = kinds.indexOf(actor.kind);
          rows[index * ROW + 6] = kind < 0 ? kinds.push(text("kind", actor.kind)) - 1 : kind;
        } catch (error) {
          throw error instanceof LairmindError ? new LairmindError(error.code, `${error.message}, for ${show(actor?.key ?? index)}`) : error;
        }
      });
      for (const who of level.sync(rows, kinds)) this.tidy(who);
      for (let start = 0; start < rows.length; start += ROW) if (rows[start + 3] <= 0) this.tidy(rows[start]);
    });
  }

  send(key: Key, to: Level, at: Point): void {
    if (to === this) throw new LairmindError("invalid", "`send` is for another lair: within one, use `place`");
    const known = [...this.keys.numbers].filter(([key]) => to.keys.numbers.has(key)).flatMap(([key, own]) => [own, to.keys.number(key)]);
    const pairs = this.about(key, (level, who) => to.enter((other) => level.send(who, other, ...square(at), Uint32Array.from(known))));
    for (let index = 0; index < pairs.length; index += 2) to.keys.add(pairs[index + 1], this.keys.key(pairs[index]));
  }

  intents(numbers: Int32Array): Intent[] {
    const all: Intent[] = [];
    for (let at = 0; at < numbers.length; at += INTENT) {
      const name = numbers[at + 8];
      all.push({
        who: this.keys.key(numbers[at]),
        kind: this.#kinds[numbers[at + 1]],
        x: numbers[at + 2],
        y: numbers[at + 3],
        dx: numbers[at + 4],
        dy: numbers[at + 5],
        target: this.keys.keyOrNull(numbers[at + 6]),
        amount: numbers[at + 7] >>> 0,
        name: name ? (this.#names[name] ??= this.#level.name(name) ?? null) : null,
        detail: numbers[at + 9] >>> 0,
      });
    }
    return all;
  }

  refuse(intent: Intent): void {
    const kind = this.#kinds.indexOf(intent?.kind);
    if (kind < 0) throw wrong("intent", "one that this lair gave", intent);
    const target = intent.target === null ? 0 : (this.keys.numbers.get(intent.target) ?? 0);
    this.about(intent.who, (level, who) => level.refuse(Int32Array.of(who, kind, ...square(intent), target, intent.amount, intent.detail)));
  }
}

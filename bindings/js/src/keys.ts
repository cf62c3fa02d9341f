import { LairmindError, show, wrong } from "./errors.js";
import type { Key } from "./values.js";

/** A game's keys, and the numbers that the engine knows them by. Nobody is 0. */
export class Keys {
  readonly numbers = new Map<Key, number>();
  readonly byNumber = new Map<number, Key>();

  /** `advice` says how someone gets a key. */
  constructor(private readonly advice: string) {}

  unknown(key: Key): LairmindError {
    return new LairmindError("unknown_key", `nobody has the key ${show(key)}: ${this.advice}`);
  }

  number(key: Key): number {
    const number = this.numbers.get(key);
    if (number === undefined) throw this.unknown(key);
    return number;
  }

  key(number: number): Key {
    return this.byNumber.get(number) as Key;
  }

  keyOrNull(number: number | null): Key | null {
    return number ? (this.byNumber.get(number) ?? null) : null;
  }

  add(number: number, key: Key): number {
    if (typeof key !== "string" && !Number.isFinite(key)) throw wrong("key", "a string or a number", key);
    this.numbers.set(key, number);
    this.byNumber.set(number, key);
    return number;
  }

  remove(number: number): void {
    this.numbers.delete(this.key(number));
    this.byNumber.delete(number);
  }
}

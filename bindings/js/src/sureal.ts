// Sureal Time: turns for a player who is alone, and a fair clock for players who are together.
import * as native from "../generated/native.js";
import { guarded } from "./engine.js";
import { Keys } from "./keys.js";
import { encode, known, square, type Key, type Point } from "./values.js";

/** A square, on level 0 unless it says. */
export interface Spot extends Point {
  level?: number;
}

/** Unless it is "queued", a command will not run, so tell the player. */
export type Receipt = "queued" | "ignored" | "full" | "absent";

/** Something for the game to do now. */
export type Call<Command> =
  /** Run the command, and if that took time, call `moved`. */
  | { kind: "play"; player: Key; command: Command }
  /** The player's time is up: make a move for them, and call `moved`. */
  | { kind: "force"; player: Key }
  /** They have been away too long: take them off the level. */
  | { kind: "save"; player: Key };

/** The time that a move took, and who gets it: `lair.turn(follower, grant.ticks)`. */
export interface Grant {
  ticks: number;
  followers: Key[];
}

/** What a player's screen shows. Times are in milliseconds. */
export interface Status<Command> {
  group: Key[];
  interval: number;
  connection: number;
  /** Null if they owe no move. */
  timeLeft: number | null;
  owed: number;
  movesUntilSaved: number;
  ignoring: number;
  queued: Command[];
}

const spot = (at: Spot) => ({ at: square(at), level: at.level });

/**
 * Decides who moves when. It has no clock: you tell it `now`, in milliseconds from any start.
 * A follower is a monster, or anything else that runs on a player's time. A command is any value.
 */
export class Sureal<Command = unknown> {
  readonly #schedule: native.Schedule;
  readonly #keys = new Keys("use `join` or `placeFollower` first");
  readonly #commands = new Map<number, Command>();
  #lastActor = 0;
  #lastCommand = 0;

  /** `reactionMs` is how long a player may hold up the others before a move is made for them. The default is 500. */
  constructor(options: { seed?: number; reactionMs?: number } = {}) {
    const { seed, reactionMs } = known(options, ["seed", "reactionMs"]);
    this.#schedule = guarded(() => new native.Schedule(encode({ seed, reaction_ms: reactionMs })));
  }

  #call<T>(name: string, values: object = {}): T {
    return JSON.parse(guarded(() => this.#schedule.call(name, encode(values))));
  }

  #about<T>(key: Key, name: string, values: object = {}): T {
    return this.#call(name, { who: this.#keys.number(key), ...values });
  }

  #add<T>(key: Key, name: string, values: object): T {
    if (this.#keys.numbers.has(key)) return this.#about(key, name, values);
    const who = this.#keys.add(++this.#lastActor, key);
    try {
      return this.#about(key, name, values);
    } catch (error) {
      this.#keys.remove(who);
      throw error;
    }
  }

  #named(numbers: number[]): Key[] {
    return numbers.map((number) => this.#keys.key(number));
  }

  #take(numbers: number[]): Command[] {
    const commands = numbers.map((number) => this.#commands.get(number) as Command);
    numbers.forEach((number) => this.#commands.delete(number));
    return commands;
  }

  /** Adds a player, with a speed in percent of normal. To join again starts them afresh. */
  join(player: Key, at: Spot, speed = 100): void {
    this.#take(this.#add(player, "join", { ...spot(at), speed }));
  }

  /** Takes a player out, and hands back their commands that had not run. */
  leave(player: Key): Command[] {
    const commands = this.#take(this.#about(player, "leave"));
    this.#keys.remove(this.#keys.number(player));
    return commands;
  }

  /** Says that a player was put somewhere by anything but their own move. */
  place(player: Key, at: Spot): void {
    this.#about(player, "place", spot(at));
  }

  /** Says what a player's speed now is. */
  setSpeed(player: Key, speed: number): void {
    this.#about(player, "set_speed", { speed });
  }

  /** Reports how long a message took to reach a player and come back. */
  roundTrip(player: Key, ms: number): void {
    this.#about(player, "round_trip", { ms });
  }

  /** Sets how long their commands are ignored after a forced move. The default is 250. */
  setIgnore(player: Key, ms: number): void {
    this.#about(player, "set_ignore", { ms });
  }

  /** Queues a command. */
  input(player: Key, command: Command, now: number): Receipt {
    const key = ++this.#lastCommand % 2 ** 32;
    const receipt = this.#call<Receipt>("input", { who: this.#keys.numbers.get(player) ?? 0, key, now });
    if (receipt === "queued") this.#commands.set(key, command);
    return receipt;
  }

  /** Empties a player's queue, and hands back what was in it. */
  clear(player: Key): Command[] {
    return this.#take(this.#about(player, "clear"));
  }

  /** The next thing that is due. Call it until there is none. */
  poll(now: number): Call<Command> | null {
    const due = this.#call<{ kind: Call<Command>["kind"]; who: number; key: number } | null>("poll", { now });
    if (!due) return null;
    const [{ kind }, player] = [due, this.#keys.key(due.who)];
    if (kind === "save") this.#keys.remove(due.who);
    return kind === "play" ? { kind, player, command: this.#take([due.key])[0] } : { kind, player };
  }

  /** Says that the player who was just called has made a move, and where it left them. */
  moved(player: Key, at: Spot): Grant {
    const { ticks, followers } = this.#about<{ ticks: number; followers: number[] }>(player, "moved", spot(at));
    return { ticks, followers: this.#named(followers) };
  }

  /** When `poll` will next have something, or null if nothing will happen without input. */
  deadline(): number | null {
    return this.#call("deadline");
  }

  /** The players who share a move timer with one, that one included. */
  group(player: Key): Key[] {
    return this.#named(this.#about(player, "group"));
  }

  /** The players whose group has changed since you last asked. */
  regrouped(): Key[] {
    return this.#named(this.#call("regrouped"));
  }

  /** A player's group, countdown and waiting commands, for their screen. */
  status(player: Key, now: number): Status<Command> {
    type Fields = Status<number> & { group: number[]; time_left: number | null; moves_until_saved: number };
    const { time_left: timeLeft, moves_until_saved: movesUntilSaved, group, queued, ...rest } = this.#about<Fields>(player, "status", { now });
    return { ...rest, timeLeft, movesUntilSaved, group: this.#named(group), queued: queued.map((key) => this.#commands.get(key) as Command) };
  }

  /** Says where a follower is, whether it is new or has moved. */
  placeFollower(follower: Key, at: Spot): void {
    this.#add(follower, "place_follower", spot(at));
  }

  /** Forgets a follower. */
  removeFollower(follower: Key): void {
    this.#about(follower, "remove_follower");
    this.#keys.remove(this.#keys.number(follower));
  }

  /** Reports an attack on a follower. For a while it then gets time when that player moves. */
  struck(follower: Key, during: Key): void {
    this.#about(follower, "struck", { during: this.#keys.number(during) });
  }

  /** The player whose moves give a follower time, or null if its level has no player. */
  timekeeper(follower: Key): Key | null {
    return this.#keys.keyOrNull(this.#about(follower, "timekeeper"));
  }
}

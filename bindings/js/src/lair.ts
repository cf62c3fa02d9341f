import * as native from "../generated/native.js";
import { behaviourNames, Bestiary } from "./bestiary.js";
import type { Behaviours } from "./context.js";
import { guarded } from "./engine.js";
import { LairmindError, wrong } from "./errors.js";
import type { Intent } from "./intent.js";
import { Level } from "./level.js";
import type { Actor, LairOptions, Placement, Report, State, Tiles } from "./options.js";
import { Trace } from "./trace.js";
import { encode, known, list, point, sample, square, text, whole, type Cells, type Key, type Point } from "./values.js";

const TILES = ["passable", "transparent", "tiles", "terrain"];

function arrays({ passable, transparent, tiles, terrain }: Tiles, width: number, height: number): [Uint8Array, Uint8Array | undefined, string[]] {
  if (!tiles !== !terrain || (tiles && passable)) throw new LairmindError("invalid", "a map is either `passable`, or `tiles` with `terrain`");
  const cells = tiles ? sample("tiles", tiles, width, height) : sample("passable", passable, width, height).map((cell) => (cell ? 1 : 0));
  const names = list("terrain", terrain ?? []).map((name) => text("terrain", name));
  return [cells, transparent && sample("transparent", transparent, width, height), names];
}

/**
 * One level: its tiles, who is on it, and their minds.
 *
 * Say where everyone is with `sync` or `place`, and ask what a monster does with `turn`. The lair takes it that each
 * intent was carried out, unless you have said otherwise by the time that monster is next asked.
 */
export class Lair {
  readonly bestiary: Bestiary;
  readonly width: number;
  readonly height: number;
  readonly #level: Level;

  /** Makes a level with nobody on it. */
  constructor(bestiary: Bestiary, options: LairOptions);
  /** @internal */
  constructor(bestiary: Bestiary, restored: native.Level);
  constructor(bestiary: Bestiary, options: LairOptions | native.Level) {
    if (!(bestiary instanceof Bestiary)) throw wrong("bestiary", "a Bestiary", bestiary);
    const level = guarded(() => {
      if (options instanceof native.Level) return options;
      const { width, height, seed, explain, orthogonal, corners } = known(options, ["width", "height", ...TILES, "seed", "explain", "orthogonal", "corners"]);
      return new native.Level(bestiary.kinds, width, height, ...arrays(options, width, height), encode({ seed, explain, four_way: Boolean(orthogonal), corners }));
    });
    this.bestiary = bestiary;
    this.#level = new Level(level, bestiary.behaviours);
    [this.width, this.height] = this.#level.call<number[]>("size");
  }

  #between(key: Key, other: Key, name: string, values: object = {}): void {
    this.#level.callAbout(key, name, { other: this.#level.keys.number(other), ...values });
  }

  #keysOf(numbers: number[]): Key[] {
    return numbers.map((number) => this.#level.keys.key(number));
  }

  /** Adds a monster or a player, or says where and how they now are. */
  place(key: Key, kind: string, placement: Placement): void {
    this.#level.place(key, kind, placement);
  }

  /** Says who is on the level. The lair works out who has come, moved or been hurt. Anyone left out has died or gone. */
  sync(everyone: Iterable<Actor>): void {
    this.#level.sync(list("everyone", everyone));
  }

  /** Takes someone out for good. */
  remove(key: Key): void {
    this.#level.callAbout(key, "remove");
    this.#level.tidy(this.#level.keys.number(key));
  }

  /** Whether someone is on this level. */
  has(key: Key): boolean {
    return this.#level.has(key);
  }

  /** Everyone on this level. */
  keys(): Key[] {
    return this.#keysOf(this.#level.call("keys"));
  }

  /** Where the lair takes someone to be, and what they are doing, such as hunting. */
  state(key: Key): State {
    type Fields = State & { at: number[]; max_hp: number; target: number | null; owner: number | null };
    const [{ at, max_hp: maxHp, target, owner, ...rest }, { keys }] = [this.#level.callAbout<Fields>(key, "state"), this.#level];
    return { ...rest, ...point(at), maxHp, target: keys.keyOrNull(target), owner: keys.keyOrNull(owner) };
  }

  /** The pets and pursuers that would come along if someone took the stairs now. */
  followers(key: Key): Key[] {
    return this.#keysOf(this.#level.callAbout(key, "followers"));
  }

  /** Moves someone to another level, with their wounds, grudges, owner and memory. */
  send(key: Key, to: Lair, at: Point): void {
    if (!(to instanceof Lair)) throw wrong("to", "a Lair", to);
    this.#level.send(key, to.#level, at);
  }

  /**
   * All that a monster does in one turn: two actions if it is twice as fast, and none if it waits.
   * In Sureal Time, give it the `ticks` of a `Grant` in place of a turn.
   */
  turn(key: Key, ticks?: number): Intent[] {
    if (ticks !== undefined) whole("ticks", ticks, 0);
    return this.#level.intents(this.#level.about(key, (level, who) => level.turn(who, ticks)));
  }

  /** One turn for everyone, in the order that they came. */
  turnAll(): Intent[] {
    return this.#level.intents(this.#level.enter((level) => level.turn_all()));
  }

  /** One action whatever its speed, for a game whose scheduler owns speed, as `ROT.Scheduler.Speed` does. Call `passTurn` too. */
  action(key: Key): Intent[] {
    return this.#level.intents(this.#level.about(key, (level, who) => level.action(who)));
  }

  /** Counts a turn off someone's conditions, such as fear. Call it if you ask by `action`. */
  passTurn(key: Key): void {
    this.#level.callAbout(key, "pass_turn");
  }

  /** Refuses an intent whose result the lair cannot see, such as a spell. */
  refuse(intent: Intent): void {
    this.#level.refuse(intent);
  }

  /** In Sureal Time, says which players are moving. Monsters leave all others alone. */
  runClockOf(group: Iterable<Key>): void {
    this.#level.call("run_clock_of", { group: list("group", group).map((key) => this.#level.keys.number(key)) });
  }

  /** Says what the whole map now is. */
  setTiles(tiles: Tiles): void {
    const { width = this.width, height = this.height } = known(tiles as Partial<LairOptions>, ["width", "height", ...TILES]);
    if (width !== this.width || height !== this.height) {
      throw new LairmindError("invalid", `the tiles are ${width}x${height}, and the lair is ${this.width}x${this.height}`);
    }
    const cells = arrays(tiles, width, height);
    this.#level.enter((level) => level.set_tiles(...cells));
  }

  /** Says what one square now is: the name of a terrain, or whether it can be walked on. */
  setTile(at: Point, terrain: string | boolean): void {
    this.#level.call("set_tile", { at: square(at), terrain: terrain === true ? "floor" : terrain === false ? "wall" : terrain });
  }

  /** Says which squares are lit. Until you do, all are. */
  setLight(lit: Cells): void {
    const cells = sample("lit", lit, this.width, this.height);
    this.#level.enter((level) => level.set_light(cells));
  }

  /** Gives a player's field of view, if your game works that out. Monsters see them only from there. */
  setView(key: Key, visible: Cells): void {
    const cells = sample("visible", visible, this.width, this.height);
    this.#level.about(key, (level, who) => level.set_view(who, cells));
  }

  /** Says what lies on a square: how many of each kind of item. */
  setItems(at: Point, items: Record<string, number>): void {
    this.#level.call("set_items", { at: square(at), items });
  }

  /** Says what a hidden trap on a square casts, if there is one. */
  setTrap(at: Point, spell: string | null): void {
    this.#level.call("set_trap", { at: square(at), spell });
  }

  /** Says whether writing that scares monsters is on a square. */
  setWard(at: Point, on = true): void {
    this.#level.call("set_ward", { at: square(at), on });
  }

  /** Makes the area between two corners a "shop", a "temple" or the like. */
  addZone(zone: string, corner: Point, opposite: Point): void {
    this.#level.call("add_zone", { zone, corner: square(corner), opposite: square(opposite) });
  }

  /** Says how many levels lie above this one, and how many below. */
  setDepth(above: number, below: number): void {
    this.#level.call("set_depth", { above, below });
  }

  /** Makes a noise that carries `loudness` steps. */
  noise(at: Point, loudness: number): void {
    this.#level.call("noise", { at: square(at), loudness });
  }

  /** Wakes all within `radius`. If it `reveals`, they learn where the nearest player is. */
  alarm(at: Point, radius: number, { reveals = false } = {}): void {
    this.#level.call("alarm", { at: square(at), radius, reveals });
  }

  /** Reports what the lair cannot work out: `report("me", { what: "resisted", by: "imp", name: "fire" })`. */
  report(key: Key, report: Report): void {
    known(report, ["what", "by", "name", "amount"]);
    this.#level.callAbout(key, "report", { ...report, by: "by" in report ? this.#level.keys.number(report.by) : null });
  }

  /** Says what someone carries, and has in hand. */
  setPack(key: Key, items: Record<string, number>, wielded?: string | null): void {
    this.#level.callAbout(key, "set_pack", { items, wielded });
  }

  /** Says how much gold one owes another. */
  setDebt(debtor: Key, creditor: Key, amount: number): void {
    this.#between(debtor, creditor, "set_debt", { amount });
  }

  /** Gives someone's value for one of your `[facts]`. */
  setFact(key: Key, fact: string, value: number | boolean): void {
    this.#level.callAbout(key, "set_fact", { fact, value });
  }

  /** Moves someone to a faction, or to none. */
  setFaction(key: Key, faction: string | null): void {
    this.#level.callAbout(key, "set_faction", { faction });
  }

  /** Says how a monster regards players. */
  setAttitude(key: Key, attitude: State["attitude"]): void {
    this.#level.callAbout(key, "set_attitude", { attitude });
  }

  /** Makes a monster a player's pet. */
  tame(key: Key, owner: Key): void {
    this.#between(key, owner, "tame");
  }

  /** Makes someone a monster's enemy and its target. */
  setTarget(key: Key, target: Key): void {
    this.#between(key, target, "set_target");
  }

  /** Makes a monster treat someone as an enemy, as if they had attacked it. */
  resent(key: Key, offender: Key): void {
    this.#between(key, offender, "resent");
  }

  /** Makes a monster forget that someone attacked it. */
  forgive(key: Key, offender: Key): void {
    this.#between(key, offender, "forgive");
  }

  /** Puts someone under a condition, such as "confused" or "asleep". False if they are immune. */
  inflict(key: Key, condition: string, turns: number): boolean {
    return this.#level.callAbout(key, "inflict", { condition, turns });
  }

  /** Ends a condition. */
  cure(key: Key, condition: string): void {
    this.#level.callAbout(key, "cure", { condition });
  }

  /** Starts or stops keeping reasons. The decisions are the same either way. */
  explain(on = true): void {
    this.#level.call("explain", { on });
  }

  /** Why a monster did what it did when it was last asked, in sentences. It needs `explain`. */
  why(key: Key): string {
    return this.#level.callAbout(key, "why");
  }

  /** Starts a trace of every decision, or of only the `last` so many turns. */
  record(options: { last?: number } = {}): void {
    this.#level.call("record", known(options, ["last"]));
  }

  /** What has been recorded so far. */
  trace(): Trace {
    const bytes = this.#level.enter((level) => level.trace());
    if (!bytes) throw new LairmindError("invalid", "this lair is not being recorded: call `record` first");
    return new Trace(bytes);
  }

  /** Stops recording, and drops the trace. */
  stopRecording(): void {
    this.#level.call("stop_recording");
  }

  /** All of it, bestiary included, as a string for `localStorage`. */
  save(): string {
    return this.#level.enter((level) => level.save(encode(Object.fromEntries(this.#level.keys.byNumber))));
  }

  /** `JSON.stringify` puts a lair's save in its place. */
  toJSON(): string {
    return this.save();
  }

  /** Brings back what `save` made. Functions are not saved, so give the same `behaviours` again. */
  static restore(saved: string, options: { behaviours?: Behaviours } = {}): Lair {
    const { behaviours = {} } = known(options, ["behaviours"]);
    const level = guarded(() => native.Level.restore(text("saved", saved), encode({ behaviours: behaviourNames(behaviours) })));
    const lair = new Lair(new Bestiary(level.kinds(), { behaviours }), level);
    for (const [number, key] of JSON.parse(level.take_keys())) lair.#level.keys.add(number, key);
    return lair;
  }
}

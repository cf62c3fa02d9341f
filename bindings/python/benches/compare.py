"""Times a turn of all monsters: with Lairmind, with a tcod path for each, and with Lairmind from Rust.

Run it in a checkout, with the package installed: python benches/compare.py
"""

import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import numpy as np
import tcod.path
from numpy.typing import NDArray

from lairmind import Bestiary, Lair, distance_field

# Like tcod's, these monsters all know where the player is, and all come.
KINDS = """
flow_depth = 255
player = [{ name = "hero" }]
style = [{ name = "chaser", senses = ["omniscience"], each_action = ["melee", "chase"] }]
monster = [{ name = "orc", style = "chaser" }]
"""
TURNS, PASSES = 20, 9
Square = tuple[int, int]


@dataclass(eq=False)
class Entity:
    kind: str
    x: int
    y: int
    hp: int = 10


class Level:
    """A field of pillars, and a walk for the player through squares that are kept free."""

    def __init__(self, width: int, height: int, monsters: int) -> None:
        random = np.random.default_rng(1)
        self.walkable: NDArray[np.bool_] = random.random((width, height)) > 0.2
        self.walk = [(width // 2 + turn % 2, height // 2) for turn in range(TURNS + 1)]
        self.walkable[tuple(np.transpose(self.walk))] = True
        reached = np.argwhere(distance_field(self.walkable, self.walk[:1], order="xy") > 2)
        self.places = self.walk[:1] + [(int(x), int(y)) for x, y in random.permutation(reached)[:monsters]]

    def entities(self) -> list[Entity]:
        return [Entity("orc" if index else "hero", *at) for index, at in enumerate(self.places)]


def with_lairmind(level: Level) -> tuple[float, float]:
    """Seconds for `turn_all` alone, and for a whole turn."""
    lair, entities = Lair(Bestiary.parse(KINDS), level.walkable, order="xy"), level.entities()
    deciding = whole = 0.0
    for turn, at in enumerate(level.walk):
        start = perf_counter()
        entities[0].x, entities[0].y = at
        lair.sync([(it, it.kind, (it.x, it.y), it.hp, 10) for it in entities])
        told = perf_counter()
        intents = lair.turn_all()
        decided = perf_counter()
        for intent in intents:
            if intent.kind == "step":
                intent.who.x, intent.who.y = intent.at
        del intents
        # The first turn makes the minds.
        if turn:
            deciding, whole = deciding + decided - told, whole + perf_counter() - start
    return deciding / TURNS, whole / TURNS


def with_tcod(level: Level, turns: int, minds_others: bool) -> tuple[float]:
    """Each monster makes a graph and finds a path. With `minds_others`, it first marks them as dear."""
    entities, start = level.entities(), perf_counter()
    for at in level.walk[:turns]:
        entities[0].x, entities[0].y = at
        for monster in entities[1:]:
            cost = level.walkable.astype(np.int8)
            for other in entities if minds_others else ():
                cost[other.x, other.y] += 10
            finder = tcod.path.Pathfinder(tcod.path.SimpleGraph(cost=cost, cardinal=2, diagonal=3))
            finder.add_root((monster.x, monster.y))
            path = finder.path_to(at)[1:].tolist()
            if len(path) > 1:
                monster.x, monster.y = path[0]
    return ((perf_counter() - start) / turns,)


def from_rust(level: Level) -> tuple[float, ...]:
    rows = ["".join(".#"[not is_open] for is_open in row) for row in level.walkable.T]
    request = json.dumps([KINDS, rows, level.places, level.walk])
    command = ["cargo", "bench", "--quiet", "--bench", "from_rust"]
    output = subprocess.check_output(command, input=request, text=True, cwd=Path(__file__).parents[1])
    return tuple(int(nanoseconds) / 1e9 for nanoseconds in output.split())


def best(measure: Callable[[], tuple[float, ...]], passes: int = PASSES) -> list[float]:
    return [min(column) * 1e6 for column in zip(*(measure() for _ in range(passes)), strict=True)]


def compare(width: int, height: int, monsters: int, tcod_turns: int) -> None:
    level = Level(width, height, monsters)
    rust_deciding, rust_whole = best(lambda: from_rust(level))
    deciding, whole = best(lambda: with_lairmind(level))
    [tutorial] = best(lambda: with_tcod(level, tcod_turns, True), 2)
    [bare] = best(lambda: with_tcod(level, tcod_turns, False), 2)
    print(f"{width}x{height}, {monsters} monsters: {whole:.0f} µs a turn, with sync and moving them")
    print(f"  tcod, the tutorial's way: {tutorial:.0f} µs, {tutorial / whole:.0f} times as long")
    print(f"  tcod, with no cost for other monsters: {bare:.0f} µs, {bare / whole:.0f} times as long")
    print(f"  turn_all: {deciding:.1f} µs, {deciding / rust_deciding:.2f} times Rust's {rust_deciding:.1f}")
    print(f"  the whole turn: {whole / rust_whole:.2f} times Rust's {rust_whole:.1f} µs")


if __name__ == "__main__":
    compare(80, 43, 30, tcod_turns=TURNS)
    compare(200, 200, 1000, tcod_turns=1)

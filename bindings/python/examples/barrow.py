"""The Barrow: a small roguelike on python-tcod. Find the way out of the third floor.

python barrow.py                 arrows, hjklyubn or the keypad move; . waits; w asks why; Esc saves
python barrow.py --headless 500  the computer plays that many turns, with no window
"""

import argparse
import lzma
import pickle
import random
import textwrap
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import tcod.console
import tcod.context
import tcod.event

from lairmind import Bestiary, Context, Intent, Lair, field_of_view, find_path

WIDTH, HEIGHT, PANEL, FLOORS = 72, 28, 7, 3
TERRAIN = ["wall", "floor", "closed_door", "open_door", "stairs_down"]
WALL, FLOOR, CLOSED, OPEN, STAIRS = range(5)
GLYPHS = np.array([ord(glyph) for glyph in "#.+'>"])
COLOURS = {"yellow": (255, 215, 0), "brown": (196, 154, 108), "green": (95, 215, 95), "cyan": (47, 215, 215)}
STEPS = {
    "h": (-1, 0),
    "j": (0, 1),
    "k": (0, -1),
    "l": (1, 0),
    "y": (-1, -1),
    "u": (1, -1),
    "b": (-1, 1),
    "n": (1, 1),
    ".": (0, 0),
}
OTHER_KEYS = dict(
    zip(["left", "down", "up", "right", *(f"keypad {n}" for n in "428679135")], "hjklhjklyubn.", strict=True)
)


def freeze(cx: Context) -> str | None:
    """A behaviour of the game's own, which barrow.toml names."""
    if not cx.fact("watched"):
        return "nobody is looking"
    cx.wait("it is being watched")
    return None


BESTIARY = Bestiary(Path(__file__).with_suffix(".toml"), behaviours={"freeze": freeze})


@dataclass(eq=False)
class Creature:
    kind: str
    at: tuple[int, int]
    hp: int = 0

    def __post_init__(self) -> None:
        self.hp = self.max_hp = BESTIARY.kind(self.kind).hp


class Game:
    def __init__(self, seed: int) -> None:
        self.random, self.player = random.Random(seed), Creature("you", (0, 0))
        self.depth, self.heading, self.log = 0, (0, 0), ["Find the stairs, >."]
        self.descend()

    @property
    def is_over(self) -> bool:
        return self.player.hp <= 0 or self.depth > FLOORS

    def descend(self) -> None:
        self.depth += 1
        if self.is_over:
            self.log.append("You climb out into the daylight.")
            return
        centres = self.dig()
        self.player.at, self.stairs = centres[0], centres[-1]
        self.player.hp = min(self.player.max_hp, self.player.hp + 20)
        self.tiles[self.stairs] = STAIRS
        self.creatures = [self.player]
        for x, y in centres[2:]:
            kind = self.random.choice(["jackal", "bat", "goblin", "wight"][: self.depth + 2])
            self.creatures += [
                Creature(kind, (x + dx, y + 1)) for dx in ((-1, 0, 1) if kind == "jackal" else (0,))
            ]
        self.lair = Lair(
            BESTIARY, self.tiles, order="xy", terrain=TERRAIN, seed=self.random.getrandbits(32), explain=True
        )
        self.seen = np.zeros((WIDTH, HEIGHT), bool)
        self.look()

    def dig(self) -> list[tuple[int, int]]:
        """Eight rooms in a winding row. Gives their centres."""
        self.tiles = np.full((WIDTH, HEIGHT), WALL)
        centres: list[tuple[int, int]] = []
        for column, row in [(0, 0), (0, 1), (1, 1), (1, 0), (2, 0), (2, 1), (3, 1), (3, 0)]:
            x, y = column * 18 + self.random.randint(7, 10), row * 14 + self.random.randint(5, 8)
            across, down = self.random.randint(3, 5), self.random.randint(2, 3)
            for last_x, last_y in centres[-1:]:
                self.tiles[min(x, last_x) : max(x, last_x) + 1, last_y] = FLOOR
                self.tiles[x, min(y, last_y) : max(y, last_y) + 1] = FLOOR
            self.tiles[x - across : x + across + 1, y - down : y + down + 1] = FLOOR
            for door in (y - down - 1, y + down + 1):
                if list(self.tiles[x - 1 : x + 2, door]) == [WALL, FLOOR, WALL]:
                    self.tiles[x, door] = CLOSED
            centres.append((x, y))
        return centres

    def look(self) -> None:
        self.visible = field_of_view(
            ~np.isin(self.tiles, (WALL, CLOSED)), self.player.at, order="xy", radius=9
        )
        self.seen |= self.visible

    def strike(self, attacker: Creature, victim: Creature) -> None:
        dice, sides = map(int, BESTIARY.kind(attacker.kind).damage.split("d"))
        victim.hp -= sum(self.random.randint(1, sides) for _ in range(dice))
        verb = "kill" if victim.hp <= 0 else "hit"
        self.log.append(
            f"You {verb} the {victim.kind}."
            if attacker is self.player
            else f"The {attacker.kind} {verb}s you."
        )

    def play(self, dx: int, dy: int) -> None:
        """The player's move, and then the monsters'."""
        to = (self.player.at[0] + dx, self.player.at[1] + dy)
        victim = next((it for it in self.creatures[1:] if it.at == to), None)
        if victim:
            self.strike(self.player, victim)
        elif self.tiles[to] == CLOSED:
            self.tiles[to] = OPEN
        elif self.tiles[to] == STAIRS:
            return self.descend()
        elif self.tiles[to] != WALL:
            self.player.at = to
        self.heading = (dx, dy) if dx or dy else self.heading
        self.look()
        self.move_monsters()
        self.look()

    def move_monsters(self) -> None:
        self.creatures = [it for it in self.creatures if it.hp > 0]
        self.lair.set_tiles(self.tiles)
        self.lair.sync((it, it.kind, it.at, it.hp, it.max_hp) for it in self.creatures)
        for it in self.creatures:
            is_ahead = np.dot(np.subtract(it.at, self.player.at), self.heading) > 0
            self.lair.set_fact(it, "watched", bool(self.visible[it.at] and is_ahead))
        for intent in self.lair.turn_all():
            match intent:
                case Intent("step", at) if all(it.at != at for it in self.creatures):
                    intent.who.at = at
                case Intent("attack", target=self.player) if self.player.hp > 0:
                    self.strike(intent.who, self.player)
                case Intent("open", at):
                    self.tiles[at] = OPEN

    def distance(self, other: Creature) -> int:
        return max(abs(other.at[0] - self.player.at[0]), abs(other.at[1] - self.player.at[1]))

    def nearest(self) -> Creature | None:
        return min((it for it in self.creatures[1:] if self.visible[it.at]), key=self.distance, default=None)

    def ask_why(self) -> None:
        if (monster := self.nearest()) and monster in self.lair:
            self.log.append(f"The {monster.kind}: {self.lair.why(monster).splitlines()[0]}")

    def play_by_itself(self) -> None:
        monster = self.nearest()
        goal = monster.at if monster and self.distance(monster) == 1 else self.stairs
        path = find_path(self.tiles != WALL, self.player.at, goal, order="xy")
        assert path is not None, "every room is joined to the next"
        self.play(*map(int, path[0] - self.player.at))

    def draw(self) -> tcod.console.Console:
        console = tcod.console.Console(WIDTH, HEIGHT + PANEL)
        console.ch[:HEIGHT] = np.where(self.seen, GLYPHS[self.tiles], ord(" ")).T
        console.fg[:HEIGHT] = np.where(self.visible.T[..., None], (230, 210, 160), (70, 75, 100))
        for it in self.creatures:
            if self.visible[it.at]:
                kind = BESTIARY.kind(it.kind)
                console.print(*it.at, text=kind.glyph, fg=COLOURS.get(kind.colour, (255, 255, 255)))
        status = (
            f"Floor {min(self.depth, FLOORS)} of {FLOORS}   {max(self.player.hp, 0)} hit points   w: why?"
        )
        lines = [part for line in self.log[-PANEL:] for part in textwrap.wrap(line, WIDTH)]
        console.print(0, HEIGHT, text="\n".join([status, *lines[1 - PANEL :]]))
        return console


def play_in_window(game: Game) -> None:
    with tcod.context.new(columns=WIDTH, rows=HEIGHT + PANEL, title="The Barrow") as window:
        while True:
            window.present(game.draw(), keep_aspect=True)
            for event in tcod.event.wait():
                key = event.sym.label.lower() if isinstance(event, tcod.event.KeyDown) else ""
                if isinstance(event, tcod.event.Quit) or key == "escape":
                    return
                if key == "w":
                    game.ask_why()
                elif (step := STEPS.get(OTHER_KEYS.get(key, key))) and not game.is_over:
                    game.play(*step)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--headless", type=int, metavar="TURNS")
    parser.add_argument("--seed", type=int, default=random.getrandbits(32))
    parser.add_argument("--save", type=Path, default=Path("barrow.save"), help="carried on, if it is there")
    arguments = parser.parse_args()
    save: Path = arguments.save
    game = pickle.loads(lzma.decompress(save.read_bytes())) if save.exists() else Game(arguments.seed)
    if arguments.headless is None:
        play_in_window(game)
    else:
        for _ in range(arguments.headless):
            if not game.is_over:
                game.play_by_itself()
        print(*("".join(map(chr, row)).rstrip() for row in game.draw().ch), sep="\n")
    if game.is_over:
        save.unlink(missing_ok=True)
    else:
        save.write_bytes(lzma.compress(pickle.dumps(game)))


if __name__ == "__main__":
    main()

"""One level of a game."""

import json
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from . import _core
from ._convert import Cells, Corners, Order, Square, cells, encode
from ._core import Intent
from .bestiary import Bestiary
from .context import Behaviours, runner
from .errors import InvalidError, UnknownKeyError
from .trace import Recording

Row: TypeAlias = (
    tuple[Hashable, str, Square]
    | tuple[Hashable, str, Square, int, int]
    | tuple[Hashable, str, Square, int, int, Hashable]
)


@dataclass(frozen=True)
class State:
    """What a lair holds about someone. `id` is their number in reasons and traces."""

    id: int
    kind: str
    at: tuple[int, int]
    hp: int
    max_hp: int
    activity: str
    attitude: str
    conditions: list[str]
    target: Any
    owner: Any
    faction: str | None
    facing: str


class Lair:
    """One level: its tiles, who is on it, and their minds.

    Say where everyone is with `sync` or `place`, and ask what a monster does with `turn`. The lair takes it
    that each intent was carried out, unless you have said otherwise by the time that monster is next asked.
    A key is whatever your game calls a creature by: any hashable value but None, such as the object itself.
    """

    def __init__(
        self,
        bestiary: Bestiary,
        tiles: ArrayLike,
        *,
        order: Order,
        transparent: ArrayLike | None = None,
        terrain: Sequence[str] = (),
        seed: int = 0,
        explain: bool = False,
        four_way: bool = False,
        corners: Corners = "cut",
    ) -> None:
        """Makes a level with nobody on it.

        `tiles` says which squares can be walked on, and `transparent` which can be seen through, if that
        differs. Or `tiles` holds numbers, which `terrain` names: ["wall", "floor", "closed_door"].
        `order` is "xy" if you index your map as `map[x, y]`, and "yx" for `map[y, x]`.
        `seed` fixes every roll, `explain` keeps reasons for `why`, `four_way` forbids diagonal steps and
        blows, and `corners` says whether a diagonal step may pass a wall.
        """
        if not isinstance(bestiary, Bestiary):
            raise TypeError(f"`bestiary` must be a Bestiary, and is {type(bestiary).__name__}")
        self._order, self._terrain = order, _names(terrain)
        options = encode({"seed": seed, "explain": explain, "four_way": four_way, "corners": corners})
        self._adopt(
            _core.Level(bestiary._kinds, self._map(tiles, transparent, self._terrain), options), bestiary
        )

    def _adopt(self, level: _core.Level, bestiary: Bestiary) -> None:
        self._level, self._bestiary = level, bestiary
        self._recording: object = None
        if bestiary._behaviours:
            level.runner = runner(bestiary._behaviours, level.keys)

    def _map(
        self, tiles: ArrayLike, transparent: ArrayLike | None, terrain: list[str]
    ) -> tuple[Cells, Cells | None, list[str]]:
        clear = None if transparent is None else cells("transparent", transparent, self._order)
        return cells("tiles", tiles, self._order), clear, terrain

    def _call(self, call: str, /, **arguments: object) -> Any:
        return json.loads(self._level.call(call, encode(arguments)))

    def _about(self, key: Hashable, call: str, /, **arguments: object) -> Any:
        return self._call(call, who=self._level.keys.number(key), **arguments)

    def _between(self, key: Hashable, other: Hashable, call: str, /, **arguments: object) -> None:
        self._about(key, call, other=self._level.keys.number(other), **arguments)

    @property
    def bestiary(self) -> Bestiary:
        """Its kinds."""
        return self._bestiary

    # Who is where

    def place(
        self,
        key: Hashable,
        kind: str,
        at: Square,
        hp: int | None = None,
        max_hp: int | None = None,
        *,
        hurt_by: Hashable = None,
        made_by: Hashable = None,
        summoned_with: str | None = None,
        level: int = 0,
        conditions: Iterable[str] = (),
        flags: Iterable[str] = (),
    ) -> None:
        """Adds a monster or a player, or says where and how they now are.

        Fewer hit points than last time is a wound, and 0 or less is death. Left out, they are unchanged, or
        the kind's for a newcomer. `hurt_by` is who has just attacked it. `made_by` is who bred a newcomer, or
        summoned it with the spell `summoned_with`. `level` overrides the kind's. `conditions` are those that
        your game times itself, such as "confused", and `flags` are abilities beyond the kind's.
        """
        more = None
        if made_by is not None or summoned_with or level or conditions or flags:
            maker = None if made_by is None else self._level.keys.number(made_by)
            more = encode(
                {
                    "made_by": maker,
                    "summoned_with": summoned_with,
                    "level": level,
                    "conditions": conditions,
                    "flags": flags,
                }
            )
        self._level.place((key, kind, at, hp, max_hp, hurt_by), more)

    def sync(self, everyone: Iterable[Row]) -> None:
        """Says who is on the level, each as (key, kind, (x, y), hp, max_hp) and perhaps who hurt them.

        The lair works out who has come, moved or been hurt. Anyone who is left out has died or gone.
        """
        self._level.sync(list(everyone))

    def remove(self, key: Hashable) -> None:
        """Takes someone out for good."""
        self._level.remove(key)

    def followers(self, key: Hashable) -> list[Any]:
        """The pets and pursuers that would come along if someone took the stairs now."""
        return [self._level.keys.key(number) for number in self._about(key, "followers")]

    def send(self, key: Hashable, to: "Lair", at: Square) -> None:
        """Moves someone to another level, with their wounds, grudges, owner and memory."""
        self._level.send(key, to._level, at)

    def state(self, key: Hashable) -> State:
        """Where the lair takes someone to be, and what they are doing, such as hunting."""
        fields = self._about(key, "state")
        others = {name: self._level.keys.key(fields[name] or 0) for name in ("target", "owner")}
        return State(**(fields | others | {"at": tuple(fields["at"])}))

    def __iter__(self) -> Iterator[Any]:
        return map(self._level.keys.key, self._call("keys"))

    def __contains__(self, key: Hashable) -> bool:
        try:
            self._about(key, "state")
        except UnknownKeyError:
            return False
        return True

    def __repr__(self) -> str:
        width, height = self._call("size")
        return f"<Lair of {width}x{height}, with {len(self._call('keys'))} placed>"

    # What monsters do

    def turn(self, key: Hashable, *, ticks: int | None = None) -> list[Intent]:
        """All that a monster does in one turn: two actions if it is twice as fast, and none if it waits.

        In Sureal Time, give it the `ticks` of a `Grant` in place of a turn.
        """
        return self._level.turn(key, ticks)

    def turn_all(self) -> list[Intent]:
        """One turn for everyone, in the order that they came."""
        return self._level.turn_all()

    def action(self, key: Hashable) -> list[Intent]:
        """One action whatever its speed, for a game with its own scheduler. Call `pass_turn` too."""
        return self._level.action(key)

    def pass_turn(self, key: Hashable) -> None:
        """Counts a turn off someone's conditions, such as fear. Call it if you ask by `action`."""
        self._about(key, "pass_turn")

    def refuse(self, intent: Intent) -> None:
        """Refuses an intent whose result the lair cannot see, such as a spell."""
        self._level.refuse(intent)

    def run_clock_of(self, group: Iterable[Hashable]) -> None:
        """In Sureal Time, says which players are moving. Monsters leave all others alone."""
        self._call("run_clock_of", group=map(self._level.keys.number, group))

    # The map

    def set_tiles(
        self, tiles: ArrayLike, *, transparent: ArrayLike | None = None, terrain: Sequence[str] | None = None
    ) -> None:
        """Says what the whole map now is. `terrain` is as it last was, unless you give it."""
        names = self._terrain if terrain is None else _names(terrain)
        self._level.set_tiles(self._map(tiles, transparent, names))
        self._terrain = names

    def set_tile(self, at: Square, terrain: str | bool) -> None:
        """Says what one square now is: the name of a terrain, or whether it can be walked on."""
        self._call(
            "set_tile", at=at, terrain=terrain if isinstance(terrain, str) else "floor" if terrain else "wall"
        )

    def set_light(self, lit: ArrayLike) -> None:
        """Says which squares are lit. Until you do, all are."""
        self._level.set_light(cells("lit", lit, self._order))

    def set_view(self, key: Hashable, visible: ArrayLike) -> None:
        """Gives a player's field of view, if your game works that out. Monsters see them only from there."""
        self._level.set_view(self._level.keys.number(key), cells("visible", visible, self._order))

    def set_items(self, at: Square, items: Mapping[str, int]) -> None:
        """Says what lies on a square: how many of each kind of item."""
        self._call("set_items", at=at, items=items)

    def set_trap(self, at: Square, spell: str | None) -> None:
        """Says what a hidden trap on a square casts, if there is one."""
        self._call("set_trap", at=at, spell=spell)

    def set_ward(self, at: Square, on: bool = True) -> None:
        """Says whether writing that scares monsters is on a square."""
        self._call("set_ward", at=at, on=on)

    def add_zone(self, zone: str, corner: Square, opposite: Square) -> None:
        """Makes the area between two corners a "shop", a "temple" or the like."""
        self._call("add_zone", zone=zone, corner=corner, opposite=opposite)

    def set_depth(self, above: int, below: int) -> None:
        """Says how many levels lie above this one, and how many below."""
        self._call("set_depth", above=above, below=below)

    # What happens

    def noise(self, at: Square, loudness: int) -> None:
        """Makes a noise that carries `loudness` steps."""
        self._call("noise", at=at, loudness=loudness)

    def alarm(self, at: Square, radius: int, *, reveals: bool = False) -> None:
        """Wakes all within `radius`. If it `reveals`, they learn where the nearest player is."""
        self._call("alarm", at=at, radius=radius, reveals=reveals)

    def report(
        self,
        what: str,
        key: Hashable,
        *,
        by: Hashable = None,
        name: str | None = None,
        amount: int | None = None,
    ) -> None:
        """Reports what the lair cannot work out, such as `report("resisted", hero, by=imp, name="fire")`.

        `what` is "cast" or "trapped" (name: the spell), "resisted" (by, name: the element), "immune" (by,
        name: the condition), "ate" (amount: turns of food), "held" (by, amount: turns), "struggled",
        "tampered" or "addressed".
        """
        other = None if by is None else self._level.keys.number(by)
        self._about(key, "report", what=what, by=other, name=name, amount=amount)

    # Changing someone

    def set_pack(self, key: Hashable, items: Mapping[str, int], wielded: str | None = None) -> None:
        """Says what someone carries, and has in hand."""
        self._about(key, "set_pack", items=items, wielded=wielded)

    def set_debt(self, debtor: Hashable, creditor: Hashable, amount: int) -> None:
        """Says how much gold one owes another."""
        self._between(debtor, creditor, "set_debt", amount=amount)

    def set_fact(self, key: Hashable, fact: str, value: int) -> None:
        """Gives someone's value for one of your `[facts]`."""
        self._about(key, "set_fact", fact=fact, value=value)

    def set_faction(self, key: Hashable, faction: str | None) -> None:
        """Moves someone to a faction, or to none."""
        self._about(key, "set_faction", faction=faction)

    def set_attitude(self, key: Hashable, attitude: str) -> None:
        """Makes a monster "hostile", "peaceful" or "tame"."""
        self._about(key, "set_attitude", attitude=attitude)

    def tame(self, key: Hashable, owner: Hashable) -> None:
        """Makes a monster a player's pet."""
        self._between(key, owner, "tame")

    def set_target(self, key: Hashable, target: Hashable) -> None:
        """Makes someone a monster's enemy and its target."""
        self._between(key, target, "set_target")

    def resent(self, key: Hashable, offender: Hashable) -> None:
        """Makes a monster treat someone as an enemy, as if they had attacked it."""
        self._between(key, offender, "resent")

    def forgive(self, key: Hashable, offender: Hashable) -> None:
        """Makes a monster forget that someone attacked it."""
        self._between(key, offender, "forgive")

    def inflict(self, key: Hashable, condition: str, turns: int) -> bool:
        """Puts someone under a condition, such as "confused" or "asleep". False if they are immune."""
        return bool(self._about(key, "inflict", condition=condition, turns=turns))

    def cure(self, key: Hashable, condition: str) -> None:
        """Ends a condition."""
        self._about(key, "cure", condition=condition)

    # Reasons

    def explain(self, on: bool = True) -> None:
        """Starts or stops keeping reasons. The decisions are the same either way."""
        self._call("explain", on=on)

    def why(self, key: Hashable) -> str:
        """Why a monster did what it did when it was last asked, in sentences. It needs `explain`."""
        return str(self._about(key, "why"))

    def record(self, path: str | os.PathLike[str] | None = None, *, last: int | None = None) -> Recording:
        """Starts a trace of every decision: in a file, or in memory, perhaps of only the `last` turns."""
        if path is not None and last is not None:
            raise InvalidError("`last` is for a trace in memory: give no path, and save `.trace` later")
        if self._recording:
            raise InvalidError("this lair is being recorded already: stop that recording first")
        return Recording(self, path, last)

    # Saving

    def save(self) -> str:
        """All of it as text, if its keys are strings, whole numbers or tuples of them. Else use pickle."""
        return self._level.save(encode({number: _savable(key) for number, key in self._level.keys.pairs()}))

    @classmethod
    def restore(
        cls,
        text: str,
        *,
        order: Order = "xy",
        terrain: Sequence[str] = (),
        behaviours: Behaviours | None = None,
    ) -> "Lair":
        """Brings back what `save` made. `order` and `terrain` are for the arrays that you give it later."""
        lair = cls.__new__(cls)
        keys = lair._restore(text, order, _names(terrain), behaviours or {})
        lair._level.keys.set_pairs([(number, _hashable(key)) for number, key in json.loads(keys)])
        return lair

    def _restore(self, text: str, order: Order, terrain: list[str], behaviours: Behaviours) -> str:
        level, keys = _core.Level.restore(text, encode({"behaviours": list(behaviours)}))
        self._order, self._terrain = order, terrain
        self._adopt(level, Bestiary._of(level.kinds(), behaviours))
        return keys

    def __getstate__(self) -> dict[str, Any]:
        own = ("_level", "_bestiary", "_order", "_terrain", "_recording")
        return {
            "text": self._level.save("{}"),
            "keys": self._level.keys.pairs(),
            "order": self._order,
            "terrain": list(self._terrain),
            "behaviours": dict(self._bestiary._behaviours),
            "attributes": {name: value for name, value in vars(self).items() if name not in own},
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._restore(state["text"], state["order"], state["terrain"], state["behaviours"])
        self._level.keys.set_pairs(state["keys"])
        vars(self).update(state["attributes"])


def _names(terrain: Sequence[str]) -> list[str]:
    if isinstance(terrain, str | Mapping):
        raise TypeError('`terrain` must be a list with a name for each number, such as ["wall", "floor"]')
    return list(terrain)


def _savable(key: object) -> object:
    if isinstance(key, tuple):
        return [_savable(part) for part in key]
    if isinstance(key, str) or (isinstance(key, int) and -(2**63) <= key < 2**64):
        return key
    raise TypeError(f"the key {key!r} cannot be saved as text: pickle the lair with the rest of your game")


def _hashable(key: Any) -> Hashable:
    return tuple(map(_hashable, key)) if isinstance(key, list) else key

"""Sureal Time: turns for a player who is alone, and a fair clock for players who are together."""

import itertools
import json
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Literal, NoReturn, cast

from . import _core
from ._convert import Square, encode
from .errors import UnknownKeyError

Receipt = Literal["queued", "ignored", "full", "absent"]


@dataclass(frozen=True)
class Call:
    """Something for the game to do now.

    "play": run `command`, and if that took time, call `moved`. "force": the player's time is up, so make a
    move for them and call `moved`. "save": they have been away too long, so take them off the level.
    """

    kind: Literal["play", "force", "save"]
    player: Any
    command: Any = None


@dataclass(frozen=True)
class Grant:
    """The time that a move took, and who gets it: `lair.turn(follower, ticks=grant.ticks)`."""

    ticks: int
    followers: list[Any]


@dataclass(frozen=True)
class Status:
    """What a player's screen shows. Times are in milliseconds. `time_left` is None if they owe no move."""

    group: list[Any]
    interval: int
    connection: int
    time_left: int | None
    owed: int
    moves_until_saved: int
    ignoring: int
    queued: list[Any]


class Sureal:
    """Decides who moves when. It has no clock: you tell it `now`, in milliseconds from any start.

    Players and followers have any hashable keys. A follower is a monster, or anything else that runs on a
    player's time. A command is any object.
    """

    def __init__(self, *, seed: int = 0, reaction_ms: float = 500) -> None:
        """`reaction_ms` is how long a player may hold up the others before a move is made for them."""
        self._schedule = _core.Schedule(encode({"seed": seed, "reaction_ms": reaction_ms}))
        self._numbers: dict[Hashable, int] = {}
        self._keys: dict[int, Any] = {}
        self._commands: dict[int, Any] = {}
        self._new_actor, self._new_command = itertools.count(1), itertools.count(1)

    def _call(self, call: str, /, **arguments: object) -> Any:
        return json.loads(self._schedule.call(call, encode(arguments)))

    def _number(self, key: Hashable) -> int:
        if key not in self._numbers:
            raise UnknownKeyError(f"nobody has the key {key!r}: use `join` or `place_follower` first")
        return self._numbers[key]

    def _about(self, key: Hashable, call: str, /, **arguments: object) -> Any:
        return self._call(call, who=self._number(key), **arguments)

    def _add(self, key: Hashable, call: str, /, **arguments: object) -> list[int]:
        number = self._numbers.get(key) or next(self._new_actor)
        dropped: list[int] | None = self._call(call, who=number, **arguments)
        self._numbers[key], self._keys[number] = number, key
        return dropped or []

    def _forget(self, key: Hashable) -> None:
        del self._keys[self._numbers.pop(key)]

    def _named(self, numbers: list[int]) -> list[Any]:
        return [self._keys[number] for number in numbers]

    def _take(self, numbers: list[int]) -> list[Any]:
        return [self._commands.pop(number) for number in numbers]

    def join(self, player: Hashable, at: Square, *, level: int = 0, speed: int = 100) -> None:
        """Adds a player, with a speed in percent of normal. To join again starts them afresh."""
        self._take(self._add(player, "join", at=at, level=level, speed=speed))

    def leave(self, player: Hashable) -> list[Any]:
        """Takes a player out, and hands back their commands that had not run."""
        commands = self._take(self._about(player, "leave"))
        self._forget(player)
        return commands

    def place(self, player: Hashable, at: Square, *, level: int = 0) -> None:
        """Says that a player was put somewhere by anything but their own move."""
        self._about(player, "place", at=at, level=level)

    def set_speed(self, player: Hashable, speed: int) -> None:
        """Says what a player's speed now is."""
        self._about(player, "set_speed", speed=speed)

    def round_trip(self, player: Hashable, ms: float) -> None:
        """Reports how long a message took to reach a player and come back."""
        self._about(player, "round_trip", ms=ms)

    def set_ignore(self, player: Hashable, ms: float) -> None:
        """Sets how long their commands are ignored after a forced move. The default is 250."""
        self._about(player, "set_ignore", ms=ms)

    def input(self, player: Hashable, command: object, now: float) -> Receipt:
        """Queues a command. Unless the answer is "queued" it will not run, so tell the player."""
        number = next(self._new_command) % 2**32
        receipt = self._call("input", who=self._numbers.get(player, 0), key=number, now=now)
        if receipt == "queued":
            self._commands[number] = command
        return cast(Receipt, receipt)

    def clear(self, player: Hashable) -> list[Any]:
        """Empties a player's queue, and hands back what was in it."""
        return self._take(self._about(player, "clear"))

    def poll(self, now: float) -> Call | None:
        """The next thing that is due. Call it until there is none."""
        due = self._call("poll", now=now)
        if due is None:
            return None
        call = Call(due["kind"], self._keys[due["who"]], self._commands.pop(due.get("key"), None))
        if call.kind == "save":
            self._forget(call.player)
        return call

    def moved(self, player: Hashable, at: Square, *, level: int = 0) -> Grant:
        """Says that the player who was just called has made a move, and where it left them."""
        grant = self._about(player, "moved", at=at, level=level)
        return Grant(grant["ticks"], self._named(grant["followers"]))

    def deadline(self) -> int | None:
        """When `poll` will next have something, or None if nothing will happen without input."""
        return cast("int | None", self._call("deadline"))

    def group(self, player: Hashable) -> list[Any]:
        """The players who share a move timer with one, that one included."""
        return self._named(self._about(player, "group"))

    def regrouped(self) -> list[Any]:
        """The players whose group has changed since you last asked."""
        return self._named(self._call("regrouped"))

    def status(self, player: Hashable, now: float) -> Status:
        """A player's group, countdown and waiting commands, for their screen."""
        fields = self._about(player, "status", now=now)
        queued = [self._commands[number] for number in fields["queued"]]
        return Status(**(fields | {"group": self._named(fields["group"]), "queued": queued}))

    def place_follower(self, follower: Hashable, at: Square, *, level: int = 0) -> None:
        """Says where a follower is, whether it is new or has moved."""
        self._add(follower, "place_follower", at=at, level=level)

    def remove_follower(self, follower: Hashable) -> None:
        """Forgets a follower."""
        self._about(follower, "remove_follower")
        self._forget(follower)

    def struck(self, follower: Hashable, during: Hashable) -> None:
        """Reports an attack on a follower. For a while it then gets time when that player moves."""
        self._about(follower, "struck", during=self._number(during))

    def timekeeper(self, follower: Hashable) -> Any:
        """The player whose moves give a follower time, or None if its level has no player."""
        return self._keys.get(self._about(follower, "timekeeper"))

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "a Sureal holds only who is connected now: after loading, make a new one and `join` again"
        )

    def __repr__(self) -> str:
        return f"<Sureal of {len(self._keys)} players and followers>"

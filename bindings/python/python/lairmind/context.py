"""Behaviours that are written in Python."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _core
from ._convert import Square, encode

Behaviours: TypeAlias = Mapping[str, Callable[..., object]]


@dataclass(frozen=True)
class Body:
    """Someone that a monster sees. `relation` is "ally", "neutral" or "enemy", and `distance` is in steps."""

    key: Any
    kind: str
    is_player: bool
    at: tuple[int, int]
    hp: int
    max_hp: int
    conditions: list[str]
    relation: str
    distance: int


@dataclass(frozen=True)
class Target:
    """Whom a monster is after, where it believes they are, and by which `sense`, such as "sight"."""

    key: Any
    at: tuple[int, int]
    sense: str
    distance: int


@dataclass(frozen=True)
class Blow:
    """An attack on a monster: the key of whoever made it, if that is known, and the hit points it took."""

    by: Any
    damage: int


class Context:
    """The monster that is deciding. A behaviour gets one, and then the parameters of its step as keywords.

    Each of `wait`, `step`, `walk_to`, `flee_from`, `attack`, `cast` and `act` spends the action and gives
    True, or gives False if it cannot be done. Its `why` is a phrase for the reasons: "it is hungry".
    If the behaviour spends no action, the style's next step is tried, and a string that it returns says why.
    """

    def __init__(self, keys: _core.Keys) -> None:
        self._keys = keys

    def _ask(self, call: str, /, **arguments: object) -> Any:
        return json.loads(_core.ask(call, encode(arguments)))

    def _located(self, fields: dict[str, Any]) -> dict[str, Any]:
        return fields | {"key": self._keys.key(fields["key"]), "at": tuple(fields["at"])}

    @property
    def me(self) -> Body:
        """The monster itself."""
        return Body(**self._located(self._ask("me")))

    @property
    def target(self) -> Target | None:
        """Whom it is after, if anyone."""
        fields = self._ask("target")
        return Target(**self._located(fields)) if fields else None

    @property
    def blow(self) -> Blow:
        """In a style's `when_hurt`, the attack."""
        fields = self._ask("blow")
        return Blow(self._keys.key(fields["by"] or 0), fields["damage"])

    def in_sight(self, radius: int | None = None) -> list[Body]:
        """Everyone that it sees, nearest first."""
        return [Body(**self._located(fields)) for fields in self._ask("in_sight", radius=radius)]

    def terrain(self, at: Square) -> str:
        """The name of what a square is made of."""
        return str(self._ask("terrain", at=at))

    def has_line_to(self, at: Square) -> bool:
        """Whether no terrain blocks sight or a shot to a square."""
        return bool(self._ask("has_line_to", at=at))

    def fact(self, name: str) -> int:
        """Its value for one of your `[facts]`."""
        return int(self._ask("fact", name=name))

    def roll(self, sides: int) -> int:
        """A number from 1 to `sides`. Unlike `random`, this is saved, and shows in the reasons."""
        return int(self._ask("roll", sides=sides))

    def recall(self, name: str) -> int:
        """A number that it has remembered, or 0. Styles know it as a counter."""
        return int(self._ask("recall", name=name))

    def remember(self, name: str, value: int) -> None:
        """Keeps a number in its memory, which is saved with the lair."""
        self._ask("remember", name=name, value=value)

    def recall_place(self, name: str) -> tuple[int, int] | None:
        """A square that it has remembered."""
        at = self._ask("recall_place", name=name)
        return (at[0], at[1]) if at else None

    def remember_place(self, name: str, at: Square | None) -> None:
        """Keeps a square in its memory, or with None forgets it."""
        self._ask("remember_place", name=name, at=at)

    def inflict(self, condition: str, turns: int) -> bool:
        """Puts itself under a condition, such as "fleeing". False if it is immune."""
        return bool(self._ask("inflict", condition=condition, turns=turns))

    def cure(self, condition: str) -> None:
        """Ends one of its conditions."""
        self._ask("cure", condition=condition)

    def wait(self, why: str | None = None) -> bool:
        """Does nothing for this action."""
        return bool(self._ask("wait", why=why))

    def step(self, dx: int, dy: int, why: str | None = None) -> bool:
        """Goes to a neighbouring square, or opens the door there."""
        return bool(self._ask("step", dx=dx, dy=dy, why=why))

    def walk_to(self, at: Square, why: str | None = None) -> bool:
        """Takes the next step of a route to a square."""
        return bool(self._ask("walk_to", at=at, why=why))

    def flee_from(self, at: Square, why: str | None = None) -> bool:
        """Takes the step that leads furthest from a square."""
        return bool(self._ask("flee_from", at=at, why=why))

    def attack(self, at: Square, why: str | None = None) -> bool:
        """Strikes at a neighbouring square."""
        return bool(self._ask("attack", at=at, why=why))

    def cast(self, spell: str, at: Square | None = None, why: str | None = None) -> bool:
        """Casts a spell that its step lists under `spells`."""
        return bool(self._ask("cast", name=spell, at=at, why=why))

    def act(self, action: str, at: Square | None = None, why: str | None = None) -> bool:
        """Does one of your game's own actions, which its step lists under `actions`."""
        return bool(self._ask("act", name=action, at=at, why=why))

    def __repr__(self) -> str:
        return "<Context of the monster that is deciding>"


def runner(behaviours: Behaviours, keys: _core.Keys) -> Callable[[str, str], None]:
    """What a level calls to run one of these behaviours."""
    context = Context(keys)

    def run(name: str, parameters: str) -> None:
        why = behaviours[name](context, **json.loads(parameters))
        if isinstance(why, str):
            context._ask("explain", why=why)

    return run

"""Kinds of monster, and the styles that are their minds."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _core
from ._convert import encode
from .context import Behaviours


@dataclass(frozen=True)
class Kind:
    """What a game needs to make and draw one of a kind. `damage` is dice, such as "1d6"."""

    name: str
    glyph: str
    colour: str
    about: str
    style: str
    is_player: bool
    hp: int
    level: int
    damage: str
    size: int


class Bestiary:
    """Every kind of monster and player that a game knows, the built-in ones too. It never changes.

    `capabilities` names what else your game has for monsters to use, such as "spells" or "items".
    `behaviours` maps a name that styles can use to a function of your own, which takes a `Context`.
    """

    def __init__(
        self,
        *sources: Mapping[str, Any] | str | os.PathLike[str],
        capabilities: Iterable[str] = (),
        behaviours: Behaviours | None = None,
    ) -> None:
        """Each source is the path of a TOML file, or a dict with the same keys as one."""
        self._load([_read(source) for source in sources], capabilities, behaviours)

    @classmethod
    def parse(
        cls,
        text: str,
        *,
        name: str = "bestiary",
        capabilities: Iterable[str] = (),
        behaviours: Behaviours | None = None,
    ) -> "Bestiary":
        """Reads TOML text. Errors call it `name`."""
        if not isinstance(text, str):
            raise TypeError(f"`parse` takes TOML text: for a path or a dict, use Bestiary({text!r})")
        bestiary = cls.__new__(cls)
        bestiary._load([(name, False, text.encode())], capabilities, behaviours)
        return bestiary

    def _load(
        self,
        sources: list[tuple[str, bool, bytes]],
        capabilities: Iterable[str],
        behaviours: Behaviours | None,
        with_built_in: bool = True,
    ) -> None:
        self._behaviours = dict(behaviours or {})
        for name, behaviour in self._behaviours.items():
            if not callable(behaviour):
                raise TypeError(
                    f"the behaviour {name!r} must be a function, and is {type(behaviour).__name__}"
                )
        options = encode({"capabilities": capabilities, "behaviours": list(self._behaviours)})
        self._kinds = _core.Kinds(sources, options, with_built_in)

    @classmethod
    def _of(cls, kinds: _core.Kinds, behaviours: Behaviours) -> "Bestiary":
        bestiary = cls.__new__(cls)
        bestiary._kinds, bestiary._behaviours = kinds, dict(behaviours)
        return bestiary

    def _summary(self, part: str) -> list[str]:
        return list(json.loads(self._kinds.summary())[part])

    def kind(self, name: str) -> Kind:
        """One kind, yours or built in."""
        return Kind(**json.loads(self._kinds.kind(name)))

    def names(self, *, built_in: bool = False) -> list[str]:
        """The names of your kinds, and if you ask, of the built-in ones too."""
        return self._summary("all" if built_in else "own")

    @property
    def warnings(self) -> list[str]:
        """What loaded but is probably a mistake, such as a spell that no behaviour casts."""
        return self._summary("warnings")

    def __repr__(self) -> str:
        names = self.names()
        return (
            f"<Bestiary of {', '.join(names[:8]) or 'the built-in kinds'}{', ...' if len(names) > 8 else ''}>"
        )

    def __deepcopy__(self, memo: object) -> "Bestiary":
        return self

    def __getstate__(self) -> dict[str, Any]:
        # The built-in files go too, so that a saved game keeps its monsters when Lairmind's change.
        return {
            "sources": self._kinds.sources(),
            "capabilities": self._summary("capabilities"),
            "behaviours": dict(self._behaviours),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        sources = [(name, False, text.encode()) for name, text in state["sources"]]
        self._load(sources, state["capabilities"], state["behaviours"], with_built_in=False)


def _read(source: Mapping[str, Any] | str | os.PathLike[str]) -> tuple[str, bool, bytes]:
    if isinstance(source, Mapping):
        return "dict", True, encode(source).encode()
    if isinstance(source, str) and ("\n" in source or " = " in source):
        raise TypeError("this looks like TOML text and not a path: use Bestiary.parse(text)")
    return os.fspath(source), False, Path(source).read_bytes()

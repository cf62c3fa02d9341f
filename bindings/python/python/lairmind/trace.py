"""Recording a game's decisions, and looking into them."""

import html
import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core
from ._convert import encode

if TYPE_CHECKING:
    from .lair import Lair


@dataclass(frozen=True)
class Fault:
    """A monster that is stuck or acts without sense. `Trace.why(fault.turn, fault.id)` shows why."""

    id: int
    turn: int
    what: str
    at: tuple[int, int]


@dataclass(frozen=True)
class Page:
    """The inspector, as a web page that needs no other file. A notebook shows it in place.

    If the trace was more than a browser can open, `stops_before` is the first turn that is left out.
    """

    html: str = field(repr=False)
    stops_before: int | None

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file."""
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 640px; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


class Trace:
    """A level turn by turn, with the reasons for every decision. `Lair.record` makes one."""

    def __init__(self, source: str | os.PathLike[str] | bytes) -> None:
        """Reads the file at a path, or a trace's bytes."""
        self._name = "trace" if isinstance(source, bytes) else os.fspath(source)
        self._data = source if isinstance(source, bytes) else Path(source).read_bytes()
        self._inspector = _core.Inspector(self._name, self._data)

    def _call(self, call: str, /, **arguments: object) -> Any:
        return json.loads(self._inspector.call(call, encode(arguments)))

    @property
    def turns(self) -> range:
        """The turns that it holds. A new one starts when a monster is asked a second time."""
        ends = self._call("turns")
        return range(ends["first"], ends["last"] + 1)

    @property
    def is_cut(self) -> bool:
        """Whether its file ends in the middle of a turn, as after a crash."""
        return bool(self._call("turns")["is_cut"])

    def why(self, turn: int, who: int | str) -> str:
        """Explains a monster's turn. `who` is its `State.id`, or its kind's name for the first such."""
        return str(self._call("why", turn=turn, who=str(who)))

    def check(self) -> list[Fault]:
        """Finds the monsters that are stuck, or that face an enemy and do nothing."""
        return [Fault(**(fields | {"at": tuple(fields["at"])})) for fields in self._call("check")]

    def page(self, title: str | None = None) -> Page:
        """Draws it."""
        return Page(**self._call("page", title=self._name if title is None else title))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it to a file."""
        Path(path).write_bytes(self._data)

    def _repr_html_(self) -> str:
        return self.page()._repr_html_()

    def __reduce__(self) -> tuple[type["Trace"], tuple[bytes]]:
        return Trace, (self._data,)

    def __repr__(self) -> str:
        return f"<Trace of {len(self.turns)} turns>"


class Recording:
    """A trace that is being made. Use it in a `with`, or call `stop`. A copy of its lair is not recorded."""

    def __init__(self, lair: "Lair", path: str | os.PathLike[str] | None, last: int | None) -> None:
        self._lair, self._data = lair, b""
        self._path = None if path is None else Path(path).absolute()
        if self._path:
            # Python's own error names the file, and is of the usual class.
            self._path.open("wb").close()
            lair._level.record(self._path)
        else:
            lair._call("record", last=last)
        self._token = lair._recording = object()

    def _kept(self) -> bytes:
        is_running = self._lair._recording is self._token
        return (self._lair._level.trace() or b"") if is_running else self._data

    @property
    def trace(self) -> Trace:
        """What has been recorded. A file lacks the turn that is under way until the recording stops."""
        return Trace(self._path or self._kept())

    def stop(self) -> None:
        """Ends it."""
        if self._lair._recording is self._token:
            self._data, self._lair._recording = self._kept(), None
            self._lair._call("stop_recording")

    def __enter__(self) -> "Recording":
        return self

    def __exit__(self, *details: object) -> None:
        self.stop()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_data": self._kept()}

    def __repr__(self) -> str:
        return f"<Recording to {self._path or 'memory'}>"

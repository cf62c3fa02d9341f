"""`python -m lairmind`: explains, checks or draws a trace.

It exits with 0 when done, with 1 if `check` found something, and with 2 for bad input.
"""

import argparse
import shlex
import sys
from pathlib import Path

from . import LairmindError, Trace, __version__


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="python -m lairmind", description="Looks into a trace that Lair.record made."
    )
    top.add_argument("--version", action="version", version=f"lairmind {__version__}")
    commands = top.add_subparsers(dest="command", required=True)
    why = commands.add_parser("why", help="explain one decision")
    check = commands.add_parser("check", help="find monsters that are stuck")
    page = commands.add_parser("page", help="write the inspector as a web page")
    for command in (why, check, page):
        command.add_argument("trace", type=Path)
    why.add_argument("--turn", type=int, required=True, help="the first is 1")
    why.add_argument("--id", required=True, help="the monster's number, or the name of its kind")
    page.add_argument("--html", type=Path, help="the file to write; by default, the trace's name and .html")
    return top


def check(trace: Trace, path: Path) -> int:
    faults = trace.check()
    finding = (
        "monsters are stuck or act without sense" if faults else "no monster is stuck or acts without sense"
    )
    print(f"{path}: a trace of {len(trace.turns)} turns{', cut short' if trace.is_cut else ''}: {finding}")
    for fault in faults:
        print(f"  {fault.what}, at {fault.at}:")
        print(f"    python -m lairmind why {shlex.quote(str(path))} --turn {fault.turn} --id {fault.id}")
    return 1 if faults else 0


def draw(trace: Trace, path: Path) -> None:
    page = trace.page()
    page.save(path)
    print(f"Wrote {path}. Open it in a browser.")
    if page.stops_before:
        print(
            f"warning: the page stops before turn {page.stops_before}, so that it can be opened",
            file=sys.stderr,
        )


def main() -> int:
    arguments = parser().parse_args()
    try:
        trace = Trace(arguments.trace)
        if arguments.command == "check":
            return check(trace, arguments.trace)
        if arguments.command == "why":
            print(trace.why(arguments.turn, arguments.id))
        else:
            draw(trace, arguments.html or Path(f"{arguments.trace}.html"))
    except (LairmindError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())

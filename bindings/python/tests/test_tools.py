import pickle
import subprocess
import sys

import numpy as np
import pytest
import tcod.path

from lairmind import (
    BadFileError,
    Bestiary,
    Call,
    InvalidError,
    Lair,
    Sureal,
    Trace,
    UnknownKeyError,
    distance_field,
    field_of_view,
    find_path,
)

BESTIARY = Bestiary({"player": [{"name": "hero"}], "monster": [{"name": "orc"}]})


def hold_back(lair, turns):
    """The game never lets the orc move."""
    for _ in range(turns):
        lair.sync([("me", "hero", (0, 0)), ("it", "orc", (7, 3))])
        lair.turn("it")


def room():
    return Lair(BESTIARY, np.ones((9, 6), bool), order="xy")


@pytest.mark.parametrize("dearest", [1, 9])
def test_distances_agree_with_tcod(dearest):
    costs = np.random.default_rng(dearest).integers(0, 4, (31, 17)).clip(0, 1) * np.random.default_rng(
        0
    ).integers(1, dearest + 1, (31, 17))
    costs[5, 9] = 1
    theirs = tcod.path.maxarray(costs.shape, np.int32)
    theirs[5, 9] = 0
    tcod.path.dijkstra2d(theirs, costs, 1, 1, out=theirs)
    ours = distance_field(costs, [(5, 9)], order="xy")
    assert (ours == np.where(theirs == np.iinfo(np.int32).max, -1, theirs)).all()
    assert (
        np.where(ours <= 4, ours, -1) == distance_field(costs.T, np.array([[5, 9]]), order="yx", limit=4).T
    ).all()


def test_sight_and_paths_on_a_map_that_is_not_square():
    clear = np.ones((7, 3), bool)
    clear[4] = False
    seen = field_of_view(clear, (3, 1), order="xy", radius=2)
    assert list(seen.any(axis=1)) == [False, True, True, True, True, False, False]
    assert find_path(clear, (0, 0), (6, 0), order="xy") is None
    assert find_path(clear, (0, 0), (0, 0), order="xy").shape == (0, 2)
    assert len(find_path(clear, (0, 0), (3, 2), order="xy", four_way=True)) == 5
    with pytest.raises(InvalidError, match="off the map"):
        field_of_view(clear, (3, 5), order="xy")


def test_a_trace_in_memory_keeps_its_last_turns_and_shows_in_a_notebook():
    lair = room()
    with lair.record(last=5) as recording:
        hold_back(lair, 12)
        with pytest.raises(InvalidError, match="already"):
            lair.record()
        assert pickle.loads(pickle.dumps(recording)).trace.turns == range(8, 13)
    trace = recording.trace
    assert trace.why(9, lair.state("it").id) == trace.why(9, "orc")
    assert trace._repr_html_().startswith("<iframe sandbox")
    with pytest.raises(InvalidError, match="from turn 8 to 12"):
        trace.why(1, "orc")
    with pytest.raises(BadFileError):
        Trace(b"not a trace")


def test_the_command_explains_checks_and_draws(tmp_path):
    def run(words):
        done = subprocess.run(
            [sys.executable, "-m", "lairmind", *words.split()],
            cwd=tmp_path,
            text=True,
            capture_output=True,
            check=False,
        )
        return done.returncode, done.stdout + done.stderr

    lair = room()
    with lair.record(tmp_path / "a.trace"):
        hold_back(lair, 40)
    status, text = run("check a.trace")
    assert status == 1
    status, text = run(text.splitlines()[-1].partition("-m lairmind")[2])
    assert (status, "It tries, in order" in text) == (0, True)
    assert run("page a.trace")[0] == 0
    assert (tmp_path / "a.trace.html").read_text(encoding="utf-8").startswith("<!doctype html>")
    assert run("why a.trace --turn 1 --id troll") == (
        2,
        "error: nobody has the id or name troll in turn 1. Among those there: hero #1, orc #2\n",
    )
    assert run("check none.trace")[0] == 2


def test_an_idle_player_is_moved_by_force_and_at_last_saved():
    time, calls = Sureal(), []
    time.join("Ann", (0, 0))
    time.join("Bob", (5, 0))
    time.round_trip("Bob", 180.5)
    assert time.regrouped() == time.group("Ann") == ["Ann", "Bob"]
    for now in range(0, 40_000, 1000):
        assert time.input("Ann", ["wait", now], now) == "queued"
        while (due := time.deadline()) is not None and (call := time.poll(max(now, due))):
            calls.append(call)
            if call.kind != "save":
                time.moved(call.player, (0, 0))
    assert calls[:2] == [Call("play", "Ann", ["wait", 0]), Call("force", "Bob")]
    assert (calls.count(Call("force", "Bob")), calls.count(Call("save", "Bob"))) == (31, 1)
    assert time.input("Bob", "late", 50_000) == "absent"
    with pytest.raises(UnknownKeyError, match="'Bob'"):
        time.status("Bob", 50_000)
    time.input("Ann", "first", 50_000)
    assert time.status("Ann", 50_000).queued == time.leave("Ann") == ["first"]


def test_a_grant_gives_a_lairs_monsters_the_time_that_a_move_took():
    time, lair = Sureal(), room()
    lair.sync([("me", "hero", (0, 0)), ("it", "orc", (8, 0))])
    time.join("me", (0, 0), speed=50)
    time.place_follower("it", (8, 0))
    time.input("me", None, 0)
    lair.run_clock_of(time.group(time.poll(0).player))
    grant = time.moved("me", (0, 0))
    assert (grant.followers, time.timekeeper("it")) == (["it"], "me")
    assert [step.at[0] for step in lair.turn("it", ticks=grant.ticks)] == [7, 6]

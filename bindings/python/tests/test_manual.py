"""The manual's code runs, and prints what the manual shows. PIN=1 rewrites the outputs."""

import doctest
import lzma
import os
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest

import lairmind
import tutorial_game

PACKAGE = Path(__file__).parents[1]
GUIDE = PACKAGE.parents[1] / "docs/python.md"
EXAMPLE = re.compile(r"```python\n((?:(?!```).)*)```\n\n```text\n(.*?)```", re.DOTALL)


@pytest.mark.parametrize("page", [GUIDE, PACKAGE / "README.md"])
def test_each_example_prints_what_is_shown(page, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}

    def run(example):
        exec(example[1], names)
        return f"```python\n{example[1]}```\n\n```text\n{capsys.readouterr().out}```"

    text, count = EXAMPLE.subn(run, page.read_text())
    if "PIN" in os.environ:
        page.write_text(text)
    assert count > 0
    assert text == page.read_text()


def test_the_docstring_is_true():
    assert doctest.testmod(lairmind) == (0, 6)


def test_the_tutorials_monsters_think_and_carry_on_from_a_pickle():
    [code] = [it for it in GUIDE.read_text().split("```") if it.startswith("python") and "BaseAI" in it]
    assert len(code.splitlines()) < 30
    exec(code.removeprefix("python"), vars(tutorial_game))
    floor = tutorial_game.Floor(["....#.......", "....#.......", "....#.......", "............"])
    prototypes = {
        name: tutorial_game.Actor(name, 99, tutorial_game.HostileEnemy) for name in ("Player", "Orc", "Troll")
    }
    player, orc, troll, dead = (
        prototypes[name].spawn(floor, x, y)
        for name, x, y in [("Player", 1, 1), ("Orc", 9, 0), ("Troll", 3, 0), ("Orc", 11, 3)]
    )
    floor.enemy_turns(tutorial_game.tell_lair)
    dead.fighter.hp = 0
    orc.x, orc.y = 10, 0
    twin = pickle.loads(lzma.decompress(lzma.compress(pickle.dumps(floor))))
    for _ in range(14):
        for it in (floor, twin):
            it.enemy_turns(tutorial_game.tell_lair)
    assert list(floor.lair) == [player, orc, troll]
    assert player.fighter.hp < 95
    assert orc.x < 4
    assert [(it.x, it.y, it.fighter) for it in twin.actors] == [
        (it.x, it.y, it.fighter) for it in floor.actors
    ]


def test_the_example_game_plays_to_its_end_and_the_same_across_a_save(tmp_path):
    def play(turns):
        command = [sys.executable, PACKAGE / "examples/barrow.py", "--seed", "3", "--headless", str(turns)]
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    whole = play(900)
    assert re.search("daylight|kills you", whole)
    assert "Floor 1 of 3" in play(30)
    assert (tmp_path / "barrow.save").exists()
    assert play(870) == whole

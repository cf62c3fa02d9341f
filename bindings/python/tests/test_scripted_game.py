from pathlib import Path

from lairmind import Bestiary, Lair

FOLDER = Path(__file__).parents[2] / "scripted-game"


def test_it_plays_to_the_same_intents_as_rust():
    rows, intents = [], []
    for line in (FOLDER / "script.txt").read_text().splitlines():
        match [int(word) if word.isdigit() else word for word in line.split()]:
            case ["row", row]:
                rows.append([{"#": 0, "+": 2}.get(glyph, 1) for glyph in row])
            case ["start", seed]:
                bestiary = Bestiary(FOLDER / "kinds.toml", capabilities=["spells"])
                lair = Lair(bestiary, rows, order="yx", terrain=["wall", "floor", "closed_door"], seed=seed)
            case ["place", who, kind, x, y, hp, max_hp]:
                lair.place(who, kind, (x, y), hp, max_hp)
            case ["hurt", who, kind, hp, by]:
                lair.place(who, kind, lair.state(who).at, hp, hurt_by=by)
            case ["turn", who]:
                intents += lair.turn(who)
            case ["all"]:
                intents += lair.turn_all()
            case ["refuse"]:
                lair.refuse(intents[-1])
            case ["tile", x, y, terrain]:
                lair.set_tile((x, y), terrain)
            case ["noise", x, y, loudness]:
                lair.noise((x, y), loudness)
            case ["reload"]:
                lair = Lair.restore(lair.save())
            case [call, *keys]:
                getattr(lair, call)(*keys)
    lines = [
        f"{it.who} {it.kind} {it.at[0]} {it.at[1]} {it.dx} {it.dy} "
        f"{it.target or 0} {it.amount} {it.name or '-'}"
        for it in intents
    ]
    assert lines == (FOLDER / "intents.txt").read_text(encoding="utf-8").splitlines()

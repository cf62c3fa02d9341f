import pickle

import numpy as np
import pytest

from lairmind import BadFileError, Bestiary, Blow, InvalidError, Lair


def arena(behaviour, step=None, when="each_action", at=(5, 1)):
    style = {"name": "s", "senses": ["sight"], when: [{"do": "own"} | (step or {})]}
    kinds = {
        "player": [{"name": "hero"}],
        "style": [style],
        "monster": [{"name": "imp", "style": "s"}],
        "spell": [{"name": "jab", "effect": "hurt", "amount": "1d2"}],
    }
    lair = Lair(
        Bestiary(kinds, capabilities=["spells"], behaviours={"own": behaviour}),
        np.ones((9, 4), bool),
        order="xy",
        explain=True,
    )
    lair.sync([("me", "hero", (1, 1), 30, 30), ("it", "imp", at, 9, 10)])
    return lair


def count(cx):
    cx.remember("turns", cx.recall("turns") + 1)
    cx.step(
        0, (-1) ** cx.recall("turns"), why=f"it is turn {cx.recall('turns')}, and it rolls {cx.roll(1000)}"
    )


def test_a_behaviour_sees_its_parameters_and_the_level():
    seen = []

    def look(cx, **parameters):
        cx.remember_place("home", cx.me.at)
        seen.extend(
            [
                parameters,
                cx.me.hp,
                cx.target.key,
                cx.terrain((0, 0)),
                cx.has_line_to((1, 1)),
                cx.recall_place("home"),
            ]
        )
        seen.extend((it.key, it.relation, it.distance, it.is_player) for it in cx.in_sight())
        return "it only looks"

    lair = arena(look, {"odds": 0.5, "words": ["a", {"b": True}], "cooldown": 2})
    assert lair.turn("it") == []
    assert seen == [
        {"odds": 0.5, "words": ["a", {"b": True}]},
        9,
        "me",
        "floor",
        True,
        (5, 1),
        ("me", "enemy", 4, True),
    ]
    assert "own passes: it only looks" in lair.why("it")


@pytest.mark.parametrize(
    ("behaviour", "done"),
    [
        (lambda cx: cx.attack((1, 1)), ("attack", -1, None)),
        (lambda cx: cx.attack((8, 1)) or cx.walk_to((8, 1)), ("step", 1, None)),
        (lambda cx: cx.flee_from((1, 1)), ("step", 1, None)),
        (lambda cx: cx.cast("jab", (1, 1)), ("cast", -1, "jab")),
        (lambda cx: cx.act("gloat"), ("act", 0, "gloat")),
    ],
)
def test_each_way_of_acting_gives_its_intent(behaviour, done):
    lair = arena(behaviour, {"spells": ["jab"], "actions": ["gloat"]}, at=(2, 1))
    assert [(it.kind, it.dx, it.name) for it in lair.turn("it")] == [done]


def test_a_reaction_to_a_wound_knows_the_attacker():
    blows = []
    arena(lambda cx: blows.append(cx.blow), when="when_hurt").place("it", "imp", (5, 1), 6, hurt_by="me")
    assert blows == [Blow("me", 3)]


def test_memory_and_dice_carry_on_from_a_pickle_and_from_text():
    lair = arena(count)
    lair.turn("it")
    twins = [lair, pickle.loads(pickle.dumps(lair)), Lair.restore(lair.save(), behaviours={"own": count})]
    [(_, why)] = {(*it.turn("it"), it.why("it")) for it in twins}
    assert "because it is turn 2" in why
    with pytest.raises(BadFileError, match="unknown behaviour `own`"):
        Lair.restore(lair.save())


@pytest.mark.parametrize(
    ("mistake", "error", "words"),
    [
        (lambda cx, lair: 1 / 0, ZeroDivisionError, "zero"),
        (lambda cx, lair: lair.turn("it"), InvalidError, "must use its context"),
        (lambda cx, lair: cx.wait() and cx.wait(), InvalidError, "already spent"),
        (lambda cx, lair: cx.act("dance"), InvalidError, r'actions = \["dance"\]'),
        (lambda cx, lair: cx.walk_to((-5, 0)), InvalidError, "off the map"),
    ],
)
def test_a_mistake_in_a_behaviour_is_raised_and_the_lair_goes_on(mistake, error, words):
    todo = [lambda cx, lair: cx.step(1, 0), mistake]
    lair = arena(lambda cx: todo.pop()(cx, lair))
    with pytest.raises(error, match=words):
        lair.turn_all()
    assert [it.at for it in lair.turn("it")] == [(6, 1)]


def test_a_context_is_no_use_afterwards_and_may_run_another_lair():
    kept, inner = [], arena(count)
    outer = arena(lambda cx: (kept.append(cx), inner.turn_all(), cx.step(1, 0)))
    assert [it.at for it in outer.turn("it")] == [(6, 1)]
    assert inner.state("it").at == (5, 0)
    with pytest.raises(InvalidError, match="only while"):
        kept[0].wait()

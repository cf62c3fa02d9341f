import copy
import gc
import pickle
import weakref
from collections import defaultdict

import numpy as np
import pytest

from lairmind import BadFileError, Bestiary, Intent, InvalidError, Lair, UnknownKeyError

KINDS = {
    "player": [{"name": "hero"}],
    "style": [{"name": "eyes", "senses": ["sight"], "each_action": ["melee", "chase"]}],
    "monster": [{"name": "orc", "hp": np.int32(12)}, {"name": "owl", "style": "eyes", "flags": {"fly"}}],
    "item": [{"name": "coin", "class": "gold"}],
    "spell": [{"name": "jab", "effect": "hurt", "amount": "1d2"}],
    "faction": [{"name": "reds"}],
    "facts": {"rage": "Anger."},
}
BESTIARY = Bestiary(KINDS)
ROOM = np.ones((12, 8), bool)


def duel(tiles=ROOM, kind="orc", keys=("me", "it"), **options):
    lair = Lair(BESTIARY, tiles, **{"order": "xy"} | options)
    lair.sync([(keys[0], "hero", (3, 4), 30, 30), (keys[1], kind, (9, 4), 10, 10)])
    return lair


class Named:
    """Its hash needs its state, which it lacks while it is being unpickled."""

    def __init__(self, name):
        self.name = name

    def __hash__(self):
        return hash(self.name)

    def __eq__(self, other):
        return self.name == other.name


def test_either_order_and_any_strides_give_the_same_game():
    walls = ROOM.copy()
    walls[6, 1:] = False
    records = np.zeros(walls.shape, [("look", "21B"), ("walkable", bool)], order="F")
    records["walkable"] = walls
    maps = [
        duel(walls),
        duel(walls.T, order="yx"),
        duel(records["walkable"]),
        duel(walls[::-1].copy()[::-1]),
        duel(walls.tolist()),
    ]
    maps.append(duel(np.where(walls, 0, 1).astype(">i2").T, order="yx", terrain=["floor", "wall"]))
    walks = [[step.at for _ in range(5) for step in lair.turn("it")] for lair in maps]
    assert (6, 0) in walks[0]
    assert walks == [walks[0]] * 6


def test_sight_and_steps_can_be_blocked_apart():
    line = ROOM.copy()
    line[6] = False
    assert duel(kind="owl", transparent=line).turn("it") == []
    behind_bars = duel(line, kind="owl", transparent=ROOM)
    behind_bars.explain()
    behind_bars.turn("it")
    assert "hero #1" in behind_bars.why("it")
    assert all(step.at[0] > 6 for _ in range(9) for step in behind_bars.turn("it"))
    in_thicket = duel(transparent=line)
    assert [step.at[0] for _ in range(4) for step in in_thicket.turn("it")] == [8, 7, 6, 5]


def test_an_intent_can_be_matched_printed_and_pickled():
    lair = duel(keys=((0, "me"), frozenset([1])))
    lair.place(frozenset([1]), "orc", np.array([4, 4]), hp=np.int64(10))
    [intent] = lair.turn_all()
    assert repr(intent) == "Intent('attack', at=(3, 4), dx=-1, dy=0, who=frozenset({1}), target=(0, 'me'))"
    assert {pickle.loads(pickle.dumps(intent)), intent} == {intent}
    match intent:
        case Intent("attack", (3, 4), (0, name)):
            assert name == "me"
        case _:
            pytest.fail("it did not match")


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_does_not_read_half_built_keys(clone):
    me, it = Named("me"), Named("it")
    me.lair = it.lair = duel(keys=(me, it))
    me.bestiary = BESTIARY
    twin = clone(me)
    assert next(iter(twin.lair)) is twin
    assert [twin.lair.turn(it) for _ in range(7)] == [me.lair.turn(it) for _ in range(7)]
    twin.lair.send(it, Lair(twin.bestiary, ROOM, order="xy"), (1, 1))
    assert it not in twin.lair
    assert it in me.lair


def test_the_dead_are_let_go_and_so_is_a_lair_in_a_cycle():
    me, dead, absent, refused = map(Named, "abcd")
    me.lair = duel(keys=(me, dead))
    me.last = me.lair.turn_all()[:0]
    me.lair.place(absent, "orc", (1, 1))
    me.lair.sync([(me, "hero", (3, 4), 30, 30), (dead, "orc", (9, 4), -2, 10)])
    with pytest.raises(InvalidError):
        me.lair.place(refused, "orc", (99, 1))
    gone, lair = [weakref.ref(it) for it in (dead, absent, refused)], weakref.ref(me.lair)
    del dead, absent, refused
    gc.collect()
    assert [it() for it in gone] == [None] * 3
    del me
    gc.collect()
    assert lair() is None


def test_a_pet_takes_the_stairs_before_its_owner():
    upper, lower = duel(), Lair(BESTIARY, ROOM, order="xy")
    lower.place("local", "orc", (0, 0))
    upper.tame("it", "me")
    upper.place("it", "orc", (4, 4), hp=7)
    assert upper.followers("me") == ["it"]
    upper.send("it", lower, (5, 5))
    upper.send("me", lower, (6, 5))
    lower.place("later", "orc", (0, 7))
    state = lower.state("it")
    assert (state.owner, state.hp, state.at) == ("me", 7, (5, 5))
    assert (list(upper), list(lower)) == ([], ["local", "it", "me", "later"])
    with pytest.raises(UnknownKeyError, match="'it'"):
        upper.turn("it")


def test_text_saves_keep_plain_keys_and_refuse_others():
    lair = duel(keys=(("me", 1), 7))
    assert list(Lair.restore(lair.save())) == [("me", 1), 7]
    with pytest.raises(BadFileError, match="checksum"):
        Lair.restore(lair.save()[:-9])
    with pytest.raises(TypeError, match="pickle"):
        duel(keys=("me", object())).save()


def test_every_way_of_telling_reaches_the_engine():
    lair = duel(explain=True)
    for tell in [
        lambda: lair.set_items((1, 1), {"coin": 3}),
        lambda: lair.set_pack("it", {"coin": 3}, wielded="coin"),
        lambda: lair.set_trap((1, 2), "jab"),
        lambda: lair.set_ward((1, 3)),
        lambda: lair.set_tile((0, 0), False),
        lambda: lair.set_tiles(ROOM),
        lambda: lair.set_light(np.eye(12, 8, dtype=bool)),
        lambda: lair.set_view("me", ROOM),
        lambda: lair.add_zone("shop", (0, 0), (2, 2)),
        lambda: lair.set_depth(3, 4),
        lambda: lair.set_debt("me", "it", 5),
        lambda: lair.set_fact("it", "rage", True),
        lambda: lair.set_faction("it", "reds"),
        lambda: lair.set_attitude("it", "peaceful"),
        lambda: lair.resent("it", "me"),
        lambda: lair.forgive("it", "me"),
        lambda: lair.set_target("it", "me"),
        lambda: lair.inflict("it", "confused", 5),
        lambda: lair.cure("it", "confused"),
        lambda: lair.inflict("it", "asleep", 50),
        lambda: lair.alarm((9, 4), 3),
        lambda: lair.report("resisted", "me", by="it", name="fire"),
        lambda: lair.pass_turn("it"),
        lambda: lair.action("it"),
        lambda: lair.turn("it", ticks=100),
        lambda: lair.explain(False),
        lambda: lair.place(
            "cub",
            "orc",
            (0, 1),
            made_by="it",
            summoned_with="jab",
            level=3,
            conditions=["blind"],
            flags={"fly"},
        ),
    ]:
        before = lair.save()
        tell()
        assert lair.save() != before, tell
    assert lair.state("cub").hp == 12
    assert repr(lair) == "<Lair of 12x8, with 3 placed>"


@pytest.mark.parametrize(
    ("mistake", "error", "words"),
    [
        (lambda lair: lair.turn("nobody"), UnknownKeyError, "'nobody'"),
        (lambda lair: lair.place("new", "ork", (1, 1)), InvalidError, "did you mean `orc`"),
        (lambda lair: lair.place("new", "orc", (12, 1)), InvalidError, "off the map"),
        (lambda lair: lair.place("new", "orc", (1.5, 1)), InvalidError, "`at` must be"),
        (lambda lair: lair.place("new", "orc", (2**70, 1)), InvalidError, "`at` must be"),
        (lambda lair: lair.place("new", "orc", (1, 1), hp="9"), InvalidError, "`hp` must be"),
        (lambda lair: lair.place("new", "orc", (1, 1), conditions="blind"), InvalidError, "must be a list"),
        (lambda lair: lair.place([], "orc", (1, 1)), TypeError, "unhashable"),
        (lambda lair: lair.place(None, "orc", (1, 1)), TypeError, "None"),
        (lambda lair: lair.sync([("new", "orc", (1, 1)), "me"]), TypeError, "must be a tuple"),
        (
            lambda lair: lair.sync([("new", "orc", (1, 1)), ("me", "hero", (-1, 0))]),
            InvalidError,
            "off the map",
        ),
        (lambda lair: lair.set_tiles(ROOM.T), InvalidError, "8x12, and the map is 12x8"),
        (lambda lair: lair.set_tiles(ROOM * 2), InvalidError, "without `terrain`"),
        (lambda lair: lair.set_tiles(ROOM * 1.0), InvalidError, "float64"),
        (lambda lair: lair.set_tiles(ROOM * 256), InvalidError, "0 to 255"),
        (lambda lair: lair.set_tiles(ROOM[0]), InvalidError, "2 dimensions"),
        (lambda lair: lair.set_tiles([[1], [1, 1]]), InvalidError, "one length"),
        (lambda lair: lair.set_tiles(np.zeros((12, 8), [("walkable", bool)])), InvalidError, "one field"),
        (lambda lair: lair.set_tiles(ROOM, terrain=["wall", "flor"]), InvalidError, "did you mean `floor`"),
        (lambda lair: lair.noise((1, 1), -4), InvalidError, "`loudness` must be"),
        (lambda lair: lair.turn("it", ticks=2**32 - 1), InvalidError, "100 turns"),
        (lambda lair: lair.why("it"), InvalidError, "explain"),
        (lambda lair: lair.send("it", lair, (1, 1)), InvalidError, "another lair"),
        (lambda lair: lair.record("no/such/folder.trace"), FileNotFoundError, "folder.trace"),
        (lambda _: Lair(BESTIARY, ROOM, order="F"), InvalidError, '"xy"'),
        (lambda _: Lair(BESTIARY, ROOM[:0], order="xy"), InvalidError, "0x8"),
        (lambda _: Bestiary({"monster": [{"name": "a", "hit_points": 1}]}), BadFileError, "hit_points"),
        (
            lambda _: Bestiary(defaultdict(list), capabilities=["spell"]),
            InvalidError,
            "did you mean `spells`",
        ),
        (lambda _: Bestiary("monster = []"), TypeError, "parse"),
    ],
)
def test_a_mistake_names_its_cause_and_changes_nothing(mistake, error, words):
    lair, twin = duel(), duel()
    with pytest.raises(error, match=words):
        mistake(lair)
    for it in (lair, twin):
        it.place("next", "orc", (0, 0))
    assert lair.save() == twin.save()


def test_a_bad_file_gives_its_line_in_any_encoding(tmp_path):
    path = tmp_path / "kinds.toml"
    path.write_text('[[monster]]\r\nname = "Éowyn"\r\nhp = -1', encoding="utf-16")
    with pytest.raises(BadFileError) as raised:
        Bestiary(path)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.file, error.line) == (str(path), 3)

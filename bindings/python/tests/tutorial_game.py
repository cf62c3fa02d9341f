"""A game with the habits of python-tcod's tutorial, for the manual's code to be put into."""

import contextlib
import copy
from dataclasses import dataclass

import numpy as np

TILE = np.dtype([("walkable", bool), ("transparent", bool), ("look", "20B")])


class Impossible(Exception):
    pass


@dataclass
class Fighter:
    hp: int
    max_hp: int


class BaseAI:
    def __init__(self, entity):
        self.entity = entity


class Actor:
    def __init__(self, name, hp, ai_class):
        self.name, self.fighter, self.ai = name, Fighter(hp, hp), ai_class(self)

    def spawn(self, floor, x, y):
        clone = copy.deepcopy(self)
        clone.gamemap, clone.x, clone.y = floor, x, y
        floor.entities.append(clone)
        return clone


class Floor:
    def __init__(self, rows):
        self.tiles = np.zeros((len(rows[0]), len(rows)), TILE, order="F")
        self.tiles["walkable"] = np.array([[glyph != "#" for glyph in row] for row in rows]).T
        self.entities = []

    @property
    def actors(self):
        return (it for it in self.entities if it.fighter.hp > 0)

    def actor_at(self, x, y):
        return next((it for it in self.actors if (it.x, it.y) == (x, y)), None)

    def enemy_turns(self, tell_lair):
        tell_lair(self)
        for actor in list(self.actors)[1:]:
            with contextlib.suppress(Impossible):
                actor.ai.perform()


class Action:
    def __init__(self, entity, dx, dy):
        self.entity, self.to = entity, (entity.x + dx, entity.y + dy)


class MovementAction(Action):
    def perform(self):
        if not self.entity.gamemap.tiles["walkable"][self.to] or self.entity.gamemap.actor_at(*self.to):
            raise Impossible
        self.entity.x, self.entity.y = self.to


class MeleeAction(Action):
    def perform(self):
        if not (victim := self.entity.gamemap.actor_at(*self.to)):
            raise Impossible
        victim.fighter.hp -= 1

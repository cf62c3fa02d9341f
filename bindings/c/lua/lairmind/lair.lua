-- One level: its tiles, who is on it, and their minds.
local ffi = require("ffi")

local native = require((...):gsub("lair$", "") .. "native")
local C, check, whole = native.library, native.check, native.whole

local UNCHANGED = -2147483647
local CORNERS = { cut = 0, no_gaps = 1, never = 2 }

---@alias Cells fun(x: integer, y: integer): boolean|integer|nil
---@alias Tiles { width: integer, height: integer, passable: Cells?, transparent: Cells?, tiles: Cells?, terrain: string? }
---@alias Placement { x: integer, y: integer, hp: number?, max_hp: number?, hurt_by: integer? }
---@alias Intent { who: integer, kind: string, x: integer, y: integer, dx: integer, dy: integer, target: integer?, name: string? }

---@class Lair
---@field handle ffi.cdata*
local Lair = {}
Lair.__index = Lair

native.add_methods(Lair, "lairmind_", {
    remove = 1, pass_turn = 1, explain = 1, record = 1, record_last = 1, stop_recording = 0, set_tile = 3, noise = 3,
    alarm = 4, report = 5, set_items = 3, set_pack = 3, set_trap = 3, set_ward = 3, add_zone = 5, set_depth = 2,
    set_debt = 3, set_fact = 3, set_faction = 2, set_attitude = 2, tame = 2, set_target = 2, resent = 2, forgive = 2, cure = 2,
})

---@param size { width: integer, height: integer }
---@param cells Cells
---@param is_mask boolean
---@return ffi.cdata* bytes
---@return integer squares
local function sample(size, cells, is_mask)
    local squares = whole(size.width) * whole(size.height)
    local bytes = ffi.new("uint8_t[?]", squares)
    for index = 0, squares - 1 do
        local value = cells(index % size.width, math.floor(index / size.width))
        bytes[index] = is_mask and (value and value ~= 0 and 1 or 0) or value
    end
    return bytes, squares
end

--- The four arguments that make a map in C.
---@param map Tiles
local function arrays(map)
    local cells, squares = sample(map, assert(map.tiles or map.passable, "lairmind: a map needs `passable` or `tiles`"), not map.tiles)
    return cells, map.transparent and (sample(map, map.transparent, true)), squares, map.terrain
end

---@param fill function
---@return Lair
local function make(fill)
    return setmetatable({ handle = ffi.gc(native.out("LairmindLair *", fill), C.lairmind_lair_free) }, Lair)
end

---@param bestiary Bestiary
---@param map Tiles | { seed: integer?, explain: boolean?, four_way: boolean?, corners: string? }
---@return Lair
local function new(bestiary, map)
    local corners = assert(CORNERS[map.corners or "cut"], "lairmind: `corners` must be cut, no_gaps or never")
    local size, cells, transparent, squares, terrain = ffi.sizeof("LairmindOptions"), arrays(map)
    local options = ffi.new("LairmindOptions", size, whole(map.seed or 0), map.explain or false, map.four_way or false, corners)
    return make(function(out)
        return C.lairmind_lair_new(bestiary.handle, map.width, map.height, cells, transparent, squares, terrain, options, out)
    end)
end

---@param text string
---@return Lair
local function restore(text)
    return make(function(out) return C.lairmind_restore(text, out) end)
end

---@return string
function Lair:save()
    return native.text(function(...) return C.lairmind_save(self.handle, ...) end)
end

---@param map Tiles
function Lair:set_tiles(map)
    check(C.lairmind_set_tiles(self.handle, arrays(map)))
end

---@param light { width: integer, height: integer, lit: Cells }
function Lair:set_light(light)
    check(C.lairmind_set_light(self.handle, sample(light, light.lit, true)))
end

---@param id integer
---@param view { width: integer, height: integer, visible: Cells }
function Lair:set_view(id, view)
    check(C.lairmind_set_view(self.handle, whole(id), sample(view, view.visible, true)))
end

--- The fields of a LairmindActor.
---@param lair Lair
---@param id integer
---@param kind string
---@param it Placement
---@return integer[]
local function actor(lair, id, kind, it)
    assert(id and it.x and it.y, "lairmind: a creature needs an `id`, an `x` and a `y`")
    local number = native.out("uint32_t", function(out) return C.lairmind_find_kind(lair.handle, kind, out) end)
    local hp, max_hp = math.ceil(it.hp or UNCHANGED), math.ceil(it.max_hp or UNCHANGED)
    return { whole(id), number, whole(it.x), whole(it.y), whole(hp), whole(max_hp), whole(it.hurt_by or 0) }
end

---@param id integer
---@param kind string
---@param it Placement | { made_by: integer?, summoned_with: string?, level: integer?, conditions: string?, flags: string? }
function Lair:place(id, kind, it)
    local own = ffi.new("LairmindActor", actor(self, id, kind, it))
    check(C.lairmind_place_with(self.handle, own, it.made_by or 0, it.summoned_with, it.level or 0, it.conditions, it.flags))
end

---@param everyone (Placement | { id: integer, kind: string })[]
function Lair:sync(everyone)
    local actors = ffi.new("LairmindActor[?]", #everyone)
    for index, it in ipairs(everyone) do
        actors[index - 1] = actor(self, it.id, it.kind, it)
    end
    check(C.lairmind_sync(self.handle, actors, #everyone))
end

---@param id integer
---@return table
function Lair:state(id)
    local fields = { "x", "y", "hp", "max_hp", "target", "owner", "number" }
    local state = native.out("LairmindState", function(out) return C.lairmind_state(self.handle, whole(id), out) end, fields)
    state.target, state.owner = state.target ~= 0 and state.target or nil, state.owner ~= 0 and state.owner or nil
    for _, what in ipairs({ "kind", "activity", "attitude", "conditions", "faction", "facing" }) do
        state[what] = native.text(function(...) return C.lairmind_describe(self.handle, id, what, ...) end)
    end
    return state
end

---@return integer[]
function Lair:ids()
    return native.list(function(...) return C.lairmind_ids(self.handle, ...) end)
end

---@param id integer
---@return integer[]
function Lair:followers(id)
    return native.list(function(...) return C.lairmind_followers(self.handle, whole(id), ...) end)
end

---@param id integer
---@param to Lair
---@param x integer
---@param y integer
function Lair:send(id, to, x, y)
    check(C.lairmind_send(self.handle, whole(id), to.handle, whole(x), whole(y)))
end

---@param lair Lair
---@param fill function
---@return Intent[]
local function intents(lair, fill)
    local function again(...) return C.lairmind_last_intents(lair.handle, ...) end
    local all, buffer, count = {}, native.answer("LairmindIntent[?]", fill, again)
    for index = 1, count do
        local it = buffer[index - 1]
        all[index] = {
            who = it.who, kind = ffi.string(C.lairmind_intent_kind_name(it.kind)), x = it.x, y = it.y, dx = it.dx, dy = it.dy,
            target = it.target ~= 0 and it.target or nil, amount = it.amount, raw = ffi.new("LairmindIntent", it),
            name = it.name ~= 0 and native.text(function(...) return C.lairmind_name(lair.handle, it.name, ...) end) or nil,
        }
    end
    return all
end

--- A monster's turn, or in Sureal Time what it does in `ticks`.
---@param id integer
---@param ticks integer?
---@return Intent[]
function Lair:turn(id, ticks)
    return intents(self, function(...)
        return ticks and C.lairmind_advance(self.handle, whole(id), ticks, ...) or C.lairmind_turn(self.handle, whole(id), ...)
    end)
end

---@return Intent[]
function Lair:turn_all()
    return intents(self, function(...) return C.lairmind_turn_all(self.handle, ...) end)
end

---@param id integer
---@return Intent[]
function Lair:action(id)
    return intents(self, function(...) return C.lairmind_action(self.handle, whole(id), ...) end)
end

---@param intent Intent
function Lair:refuse(intent)
    check(C.lairmind_refuse(self.handle, intent.raw))
end

---@param group integer[]
function Lair:run_clock_of(group)
    check(C.lairmind_run_clock_of(self.handle, ffi.new("uint32_t[?]", #group, group), #group))
end

--- False if they are immune.
---@param id integer
---@param condition string
---@param turns integer
---@return boolean
function Lair:inflict(id, condition, turns)
    return native.out("uint32_t", function(out) return C.lairmind_inflict(self.handle, whole(id), condition, turns, out) end) ~= 0
end

---@param id integer
---@return string
function Lair:why(id)
    return native.text(function(...) return C.lairmind_why(self.handle, whole(id), ...) end)
end

--- The bytes of the trace that `record_last` keeps.
---@return string
function Lair:trace()
    return ffi.string(native.answer("uint8_t[?]", function(...) return C.lairmind_trace(self.handle, ...) end))
end

return { new = new, restore = restore }

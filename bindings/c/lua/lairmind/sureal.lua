-- Sureal Time: who moves when, in a game of several players.
local ffi = require("ffi")

local native = require((...):gsub("sureal$", "") .. "native")
local C, whole = native.library, native.whole

local RECEIPTS = { [0] = "queued", "ignored", "full", "absent" }
local CALLS = { "play", "force", "save" }

---@class Sureal
---@field handle ffi.cdata*
local Sureal = {}
Sureal.__index = Sureal

native.add_methods(Sureal, "lairmind_sureal_", {
    join = 5, leave = 1, place = 4, set_speed = 2, round_trip = 2, set_ignore = 2, place_follower = 4, remove_follower = 1, struck = 2,
})

---@param time Sureal
---@param fill function
---@return integer[]
local function list(time, fill)
    return native.list(fill, function(...) return C.lairmind_sureal_last_list(time.handle, ...) end)
end

---@param id integer
---@param command integer
---@param now number
---@return "queued"|"ignored"|"full"|"absent"
function Sureal:input(id, command, now)
    return RECEIPTS[native.out("uint32_t", function(out) return C.lairmind_sureal_input(self.handle, whole(id), whole(command), now, out) end)]
end

--- The next thing that is due, if anything is.
---@param now number
---@return { kind: "play"|"force"|"save", player: integer, command: integer }?
function Sureal:poll(now)
    local call = native.out("LairmindCall", function(out) return C.lairmind_sureal_poll(self.handle, now, out) end, { "kind", "player", "command" })
    call.kind = CALLS[call.kind]
    return call.kind and call
end

---@param id integer
---@param level integer
---@param x integer
---@param y integer
---@return integer ticks
---@return integer[] followers
function Sureal:moved(id, level, x, y)
    local ticks = ffi.new("uint32_t[1]")
    local followers = list(self, function(...) return C.lairmind_sureal_moved(self.handle, whole(id), level, whole(x), whole(y), ticks, ...) end)
    return ticks[0], followers
end

---@return number?
function Sureal:deadline()
    local time = native.out("double", function(out) return C.lairmind_sureal_deadline(self.handle, out) end)
    return time >= 0 and time or nil
end

---@param id integer
---@return integer[]
function Sureal:clear(id)
    return list(self, function(...) return C.lairmind_sureal_clear(self.handle, whole(id), ...) end)
end

---@param id integer
---@return integer[]
function Sureal:group(id)
    return list(self, function(...) return C.lairmind_sureal_group(self.handle, whole(id), ...) end)
end

---@return integer[]
function Sureal:regrouped()
    return list(self, function(...) return C.lairmind_sureal_regrouped(self.handle, ...) end)
end

---@param id integer
---@param now number
---@return table<string, integer>
function Sureal:status(id, now)
    local fields = { "interval", "connection", "time_left", "owed", "moves_until_saved", "ignoring", "queued" }
    return native.out("LairmindClock", function(out) return C.lairmind_sureal_status(self.handle, whole(id), now, out) end, fields)
end

---@param id integer
---@return integer?
function Sureal:timekeeper(id)
    local player = native.out("uint32_t", function(out) return C.lairmind_sureal_timekeeper(self.handle, whole(id), out) end)
    return player ~= 0 and player or nil
end

---@param options { seed: integer?, reaction_ms: integer? }?
---@return Sureal
return function(options)
    options = options or {}
    local own = ffi.new("LairmindSurealOptions", ffi.sizeof("LairmindSurealOptions"), options.seed or 0, options.reaction_ms or 0)
    local handle = native.out("LairmindSureal *", function(out) return C.lairmind_sureal_new(own, out) end)
    return setmetatable({ handle = ffi.gc(handle, C.lairmind_sureal_free) }, Sureal)
end

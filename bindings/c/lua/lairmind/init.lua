-- Lairmind for LuaJIT. docs/c.md is the manual, and lairmind.h explains each call. Nothing needs to be freed.
local ffi = require("ffi")

local folder = (...):gsub("%.init$", "")
local native = require(folder .. ".native")
local lair = require(folder .. ".lair")
local C = native.library

---@class Bestiary
---@field handle ffi.cdata*
local Bestiary = {}
Bestiary.__index = Bestiary

---@param name string
---@return { glyph: integer, hp: integer, level: integer, size: integer, is_player: boolean }
function Bestiary:kind(name)
    local fields = { "glyph", "hp", "level", "size", "is_player" }
    local kind = native.out("LairmindKind", function(out) return C.lairmind_bestiary_kind(self.handle, name, out) end, fields)
    kind.is_player = kind.is_player ~= 0
    return kind
end

---@return string
function Bestiary:warnings()
    return native.text(function(...) return C.lairmind_bestiary_warnings(self.handle, ...) end)
end

--- Reads TOML. `capabilities` lists what else your game has, such as "spells, items".
---@param toml string
---@param options { name: string?, capabilities: string? }?
---@return Bestiary
local function bestiary(toml, options)
    options = options or {}
    local handle = native.out("LairmindBestiary *", function(out)
        return C.lairmind_bestiary_parse(toml, options.name, options.capabilities, out)
    end)
    return setmetatable({ handle = ffi.gc(handle, C.lairmind_bestiary_free) }, Bestiary)
end

return {
    version = ffi.string(C.lairmind_version()),
    bestiary = bestiary,
    lair = lair.new,
    restore = lair.restore,
    sureal = require(folder .. ".sureal"),
}

local lairmind = require("lairmind")

local ME, FANG = 1, 2 -- your own ids
local bestiary = lairmind.bestiary([[
    player = [{ name = "hero" }]
    monster = [{ name = "wolf", style = "angband" }]
]])
local lair = lairmind.lair(bestiary, { width = 5, height = 2, passable = function(x, y) return x ~= 2 or y ~= 1 end })

lair:place(ME, "hero", { x = 0, y = 1, hp = 30, max_hp = 30 })
lair:place(FANG, "wolf", { x = 4, y = 1, hp = 10, max_hp = 10 })
for _ = 1, 4 do
    for _, intent in ipairs(lair:turn(FANG)) do
        print(intent.kind .. " " .. intent.x .. " " .. intent.y)
    end
end

local lairmind = require("lairmind")

local function read(name)
    return assert(io.open(arg[1] .. "/" .. name)):read("*a")
end

local function play_scripted_game()
    local bestiary, rows, told = lairmind.bestiary(read("kinds.toml"), { capabilities = "spells" }), {}, {}
    local lair, last
    local function tile(x, y) return ({ ["#"] = 1, ["+"] = 2 })[rows[y + 1]:sub(x + 1, x + 1)] or 0 end
    local lines = {
        row = function(row) table.insert(rows, row) end,
        start = function(seed)
            lair = lairmind.lair(bestiary, { width = #rows[1], height = #rows, tiles = tile, terrain = "floor, wall, closed_door", seed = seed })
        end,
        place = function(id, kind, x, y, hp, max_hp) lair:place(id, kind, { x = x, y = y, hp = hp, max_hp = max_hp }) end,
        hurt = function(id, kind, hp, by) lair:place(id, kind, { x = lair:state(id).x, y = lair:state(id).y, hp = hp, hurt_by = by }) end,
        turn = function(id) return lair:turn(id) end,
        all = function() return lair:turn_all() end,
        refuse = function() lair:refuse(last) end,
        tile = function(...) lair:set_tile(...) end,
        noise = function(...) lair:noise(...) end,
        tame = function(...) lair:tame(...) end,
        remove = function(id) lair:remove(id) end,
        reload = function() lair = lairmind.restore(lair:save()) end,
    }
    for name, rest in read("script.txt"):gmatch("(%w+)([^\n]*)") do
        local words = {}
        rest:gsub("%S+", function(word) table.insert(words, tonumber(word) or word) end)
        for _, it in ipairs(lines[name](unpack(words)) or {}) do
            table.insert(told, table.concat({ it.who, it.kind, it.x, it.y, it.dx, it.dy, it.target or 0, it.amount, it.name or "-" }, " ") .. "\n")
            last = it
        end
        collectgarbage()
    end
    assert(table.concat(told) == read("intents.txt"), table.concat(told))
end

local function check_long_answers_and_mistakes()
    local bestiary = lairmind.bestiary("player = [{ name = 'hero' }]\nmonster = [{ name = 'orc', hp = 12 }]")
    local room = { width = 9, height = 24, passable = function() return true end, explain = true }
    local lair, time, everyone = lairmind.lair(bestiary, room), lairmind.sureal(), { { id = 99, kind = "hero", x = 0, y = 5 } }
    time:join(99, 0, 0, 5, 100)
    for id = 1, 12 do
        table.insert(everyone, { id = id, kind = "orc", x = 8, y = 2 * id - 2 })
        time:place_follower(id, 0, 8, 2 * id - 2)
    end
    lair:sync(everyone)
    lair:record_last(3)
    local intents = lair:turn_all()
    assert(#intents == 12 and intents[12].x - intents[12].dx == 8 and lair:why(1):find("It will step") and #lair:trace() > 0)
    assert(bestiary:kind("orc").hp == 12 and #lair:ids() == 13 and lair:state(1).target == 99)

    assert(time:input(99, 5, 0.5) == "queued" and time:poll(1).command == 5)
    local ticks, followers = time:moved(99, 0, 0, 5)
    lair:run_clock_of(time:group(99))
    assert(#followers == 12 and #lair:turn(followers[1], ticks) == 1 and not time:poll(1) and not time:deadline())

    lair:set_tiles(room)
    lair:alarm(0, 0, 5, true)
    lair:set_faction(1)
    assert(lair:inflict(1, "confused", 3) and lair:state(1).conditions == "confused")
    assert(select(2, pcall(lair.turn, lair, 50)):find("nobody"))
    assert(select(2, pcall(lair.noise, lair, 0.5, 0, 1)):find("0.5 is not a whole number"))
end

play_scripted_game()
check_long_answers_and_mistakes()

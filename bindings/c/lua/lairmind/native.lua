-- The library, and calling it so that a failure is a Lua error.
local ffi = require("ffi")

ffi.cdef(require((...):gsub("native$", "") .. "declarations"))

local library = ffi.load(rawget(_G, "LAIRMIND_LIBRARY") or "lairmind")
local count = ffi.new("uint32_t[1]")
local native = { library = library }

--- The FFI would cut a fraction or wrap a number in silence.
---@param value any
---@return any
function native.whole(value)
    if type(value) == "number" and (value % 1 ~= 0 or value < -2 ^ 31 or value >= 2 ^ 32) then
        error("lairmind: " .. value .. " is not a whole number of 32 bits", 0)
    end
    return value
end

---@param status integer
function native.check(status)
    if status ~= library.LAIRMIND_OK then
        error("lairmind: " .. ffi.string(library.lairmind_last_error()), 0)
    end
end

--- Calls `fill(arguments..., buffer, capacity, count)`, with more room if it needs that.
--- A call that changes something is not repeated: `again` has its answer.
---@param ctype string
---@param fill function
---@param again function?
---@return ffi.cdata* buffer
---@return integer count
function native.answer(ctype, fill, again)
    local buffer = ffi.new(ctype, 8)
    local status = fill(buffer, 8, count)
    if status == library.LAIRMIND_SHORT_BUFFER then
        buffer = ffi.new(ctype, count[0])
        status = (again or fill)(buffer, count[0], count)
    end
    native.check(status)
    return buffer, count[0]
end

---@param fill function
---@return string
function native.text(fill)
    local buffer, length = native.answer("char[?]", fill)
    return ffi.string(buffer, length - 1)
end

---@param fill function
---@param again function?
---@return integer[]
function native.list(fill, again)
    local list, buffer, length = {}, native.answer("uint32_t[?]", fill, again)
    for index = 1, length do
        list[index] = buffer[index - 1]
    end
    return list
end

--- What `fill` puts in a pointer to a `ctype`: a number or a handle, or a table of a struct's `fields`.
---@param ctype string
---@param fill function
---@param fields string[]?
---@return any
function native.out(ctype, fill, fields)
    local out, copy = ffi.new(ctype .. "[1]"), {}
    native.check(fill(out))
    for _, field in ipairs(fields or {}) do
        copy[field] = out[0][field]
    end
    return fields and copy or out[0]
end

--- Gives `class` a method for each function whose arguments are only numbers, truths and text.
--- `counts` has how many each takes, since those that are left out must be passed as nil.
---@param class table
---@param prefix string
---@param counts table<string, integer>
function native.add_methods(class, prefix, counts)
    for name, arguments in pairs(counts) do
        local call = library[prefix .. name]
        class[name] = function(self, ...)
            local values = { ... }
            for index = 1, arguments do
                native.whole(values[index])
            end
            native.check(call(self.handle, unpack(values, 1, arguments)))
        end
    end
end

return native

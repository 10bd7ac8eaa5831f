local function two(f) return function(x) return f(f(x)) end end
local function succ(n) return function(f) return function(x) return f(n(f)(x)) end end end
local function times(m) return function(n) return function(f) return m(n(f)) end end end

local twenty = times(two(two))(succ(two(two)))
print(twenty(two)(function(n) return n + 1 end)(0))

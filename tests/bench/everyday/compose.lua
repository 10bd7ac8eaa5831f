local function compose(f, g) return function(x) return f(g(x)) end end
local function adder(n) return function(x) return x + n end end
local function twice(f) return compose(f, f) end
local function loop(n, total)
  if n == 0 then return total end
  local step = twice(compose(adder(n), adder(1)))
  return loop(n - 1, step(total) - 2 * n)
end
print(loop(200000, 0))

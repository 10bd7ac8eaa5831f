local function even(n) return n // 2 * 2 == n end
local function steps(n, count) if n == 1 then return count end return steps(even(n) and n // 2 or 3 * n + 1, count + 1) end
local function max(a, b) if a > b then return a end return b end
local function longest(n, best) if n == 0 then return best end return longest(n - 1, max(best, steps(n, 0))) end
print(longest(20000, 0))

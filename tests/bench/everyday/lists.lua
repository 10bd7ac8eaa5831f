local function range(a, b) if a > b then return false end return {a, range(a + 1, b)} end
local function map(f, l) if not l then return false end return {f(l[1]), map(f, l[2])} end
local function filter(p, l)
  if not l then return false elseif p(l[1]) then return {l[1], filter(p, l[2])} end
  return filter(p, l[2])
end
local function fold(f, z, l) if not l then return z end return fold(f, f(z, l[1]), l[2]) end
local function round(k)
  local shifted = map(function(x) return x + k end, range(1, 500))
  return fold(function(a, b) return a + b end, 0, filter(function(x) return x // 3 * 3 ~= x end, shifted))
end
local function again(k, total) if k == 0 then return total end return again(k - 1, total + round(k)) end
print(again(600, 0))

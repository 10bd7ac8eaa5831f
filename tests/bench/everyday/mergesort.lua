local function split(l)
  if not l then return false, false end
  local a, b = split(l[2]); return {l[1], b}, a
end
local function merge(a, b)
  if not a then return b elseif not b then return a elseif a[1] <= b[1] then return {a[1], merge(a[2], b)} end
  return {b[1], merge(a, b[2])}
end
local function sort(l)
  if not l or not l[2] then return l end
  local a, b = split(l); return merge(sort(a), sort(b))
end
local function random(n, seed)
  if n == 0 then return false end
  local s = seed * 75 + 74; local k = s - s // 65537 * 65537
  return {k, random(n - 1, k)}
end
local function nth(l, n) if n == 1 then return l[1] end return nth(l[2], n - 1) end
print(nth(sort(random(20000, 1)), 10000))

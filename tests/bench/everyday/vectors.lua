local function make(n, f)
  local function grow(i, t) if i > n then return t end t[#t + 1] = f(i); return grow(i + 1, t) end
  return grow(1, {})
end
local function dot(a, b)
  local function sum(i) if i == 0 then return 0 end return a[i] * b[i] + sum(i - 1) end
  return sum(#a)
end
local function again(k, total)
  if k == 0 then return total end
  local u, v = make(200, function(i) return i + k end), make(200, function(i) return i end)
  return again(k - 1, total + dot(u, v) // 1000)
end
print(again(2000, 0))

local function squares(n) if n == 0 then return {} end local t = squares(n - 1); t[#t + 1] = n * n; return t end
local function find(t, x)
  local function between(low, high)
    if low > high then return false end
    local middle = (low + high) // 2
    if t[middle] == x then return true elseif t[middle] < x then return between(middle + 1, high) end
    return between(low, middle - 1)
  end
  return between(1, #t)
end
local sorted = squares(1000)
local function hits(x, n) if x == 0 then return n end return hits(x - 1, find(sorted, x) and n + 1 or n) end
print(hits(120000, 0))

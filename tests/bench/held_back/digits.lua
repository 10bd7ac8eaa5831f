local function mod(a, b) return a - a // b * b end
local function digit_sum(n) if n < 10 then return n end return mod(n, 10) + digit_sum(n // 10) end
local function is_niven(n) return mod(n, digit_sum(n)) == 0 end
local function count(n, found)
  if n == 0 then return found end
  return count(n - 1, is_niven(n) and found + 1 or found)
end
print(count(300000, 0))

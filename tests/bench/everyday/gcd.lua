local function gcd(a, b) if b == 0 then return a end return gcd(b, a - a // b * b) end
local function coprime(a, b) return gcd(a, b) == 1 end
local function outer(i, total)
  if i == 0 then return total end
  local function inner(j, sum) if j == 0 then return sum end return inner(j - 1, coprime(i, j) and sum + 1 or sum) end
  return outer(i - 1, inner(i, total))
end
print(outer(700, 0))

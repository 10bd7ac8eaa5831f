-- Lua's stack holds far fewer than a million calls, so each 100,000 get a coroutine of their own.
local function count(n)
  if n == 0 then return 0 end
  if n % 100000 == 0 then return 2 + coroutine.wrap(count)(n - 1) end
  return 2 + count(n - 1)
end

print(count(1000000))

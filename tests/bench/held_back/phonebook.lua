local function entries(n) if n == 0 then return nil end return {{"name" .. n, n * n}, entries(n - 1)} end
local function lookup(key, list)
  if list == nil then return 0 elseif list[1][1] == key then return list[1][2] end
  return lookup(key, list[2])
end
local book = entries(200)
local function ask(n, total)
  if n == 0 then return total end
  return ask(n - 1, total + lookup("name" .. (n - n // 250 * 250), book))
end
print(ask(15000, 0))

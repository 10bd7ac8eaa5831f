local coins = {50, 25, 10, 5, 2, 1}
local function ways(amount, i)
  if amount == 0 then return 1 elseif amount < 0 or i > #coins then return 0 end
  return ways(amount - coins[i], i) + ways(amount, i + 1)
end
print(ways(170, 1))

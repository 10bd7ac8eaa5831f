local weights = {3, 34, 4, 12, 5, 2, 7, 19, 23, 8, 11, 6, 14, 9, 21, 1, 17, 10, 13, 15, 16, 18}
local function count(i, left)
  if left == 0 then return 1 elseif left < 0 or i > #weights then return 0 end
  return count(i + 1, left - weights[i]) + count(i + 1, left)
end
print(count(1, 120))

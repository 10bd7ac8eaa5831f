local function insert(x, list)
  if list == nil then return {x, nil} elseif x <= list[1] then return {x, list} end
  return {list[1], insert(x, list[2])}
end
local function sort(n, seed, sorted)
  if n == 0 then return sorted end
  local following = (seed * 75 + 74) - (seed * 75 + 74) // 65537 * 65537
  return sort(n - 1, following, insert(following, sorted))
end
print(sort(1500, 1, nil)[2][1])

local function abs(x) if x < 0 then return -x end return x end
local function safe(column, placed, distance)
  if not placed then return true elseif placed[1] == column or abs(placed[1] - column) == distance then return false end
  return safe(column, placed[2], distance + 1)
end
local size = 9
local function place(row, placed)
  local function try(column)
    if column > size then return 0 end
    return (safe(column, placed, 1) and place(row + 1, {column, placed}) or 0) + try(column + 1)
  end
  if row > size then return 1 end
  return try(1)
end
print(place(1, false))

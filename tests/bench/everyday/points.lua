local function add(p, q) return {p[1] + q[1], p[2] + q[2]} end
local limit = 1000
local function bounce(x, v) if x < 0 or x > limit then return -v end return v end
local function move(n, position, speed)
  if n == 0 then return position end
  local moved = add(position, speed); local x, y = moved[1], moved[2]
  local turned = {bounce(x, speed[1]), bounce(y, speed[2])}
  return move(n - 1, {x, y}, turned)
end
local last = move(400000, {1, 2}, {7, 3})
print(last[1] * 10000 + last[2])

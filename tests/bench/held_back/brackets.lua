local function nested(n)
  if n == 0 then return "x" end
  return "(" .. nested(n - 1) .. "+y)" .. (n > 5 and "" or nested(n - 1))
end
local function deepest(s, depth, most)
  if s == "" then return most end
  local c, rest = s:sub(1, 1), s:sub(2)
  if c == "(" then return deepest(rest, depth + 1, depth >= most and depth + 1 or most)
  elseif c == ")" then return deepest(rest, depth - 1, most) end
  return deepest(rest, depth, most)
end
local text = nested(12)
local function again(n, total) if n == 0 then return total end return again(n - 1, total + deepest(text, 0, 0)) end
print(again(3000, 0))

local function build(n, f)
  local function fill(i, t) if i > n then return t end t[#t + 1] = f(i); return fill(i + 1, t) end
  return fill(1, {})
end
local function sum(n, f)
  local function add(k, total) if k > n then return total end return add(k + 1, total + f(k)) end
  return add(1, 0)
end
local function times(a, b)
  local n = #a
  return build(n, function(i)
    return build(n, function(j) return sum(n, function(k) return a[i][k] * b[k][j] end) // 1000 end)
  end)
end
local m = build(50, function(i) return build(50, function(j) return (i + j) // 3 end) end)
local function power(k) if k == 1 then return m end return times(m, power(k - 1)) end
print(power(12)[7][9])

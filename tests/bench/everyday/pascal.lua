local function mod(a, b) return a - a // b * b end
local function following(row)
  local function fill(i, new)
    if i > #row then return new end
    new[#new + 1] = mod(row[i - 1] + row[i], 10007); return fill(i + 1, new)
  end
  local new = fill(2, {1}); new[#new + 1] = 1; return new
end
local function pascal(n, row) if n == 0 then return row end return pascal(n - 1, following(row)) end
print(pascal(1200, {1})[600])

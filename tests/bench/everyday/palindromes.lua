local function reverse(s) if s == "" then return "" end return reverse(s:sub(2)) .. s:sub(1, 1) end
local function is_palindrome(n) local s = tostring(n); return s == reverse(s) end
local function count(n, total) if n == 0 then return total end return count(n - 1, is_palindrome(n) and total + 1 or total) end
print(count(100000, 0))

local function is_vowel(c) return c == "a" or c == "e" or c == "i" or c == "o" or c == "u" end
local function count(s, n) if s == "" then return n end return count(s:sub(2), is_vowel(s:sub(1, 1)) and n + 1 or n) end
local function again(k, total) if k == 0 then return total end return again(k - 1, count("the quick brown fox jumps over the lazy dog", total)) end
print(again(12000, 0))

local size, text, done, n = 20000, "", "", 0
for _ = 1, size // 5 do text = "abcde" .. text end
while text ~= "" do text, done = text:sub(2), text:sub(1, 1) .. done end
while done ~= "" do done, n = done:sub(2), n + 1 end
print(n)

local size, t = 20000, {}
for n = 1, size do t[#t + 1] = n end
print(#t + t[size])

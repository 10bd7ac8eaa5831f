local function hanoi(n, from, via, onto, count)
  if n == 0 then return count end
  return hanoi(n - 1, via, from, onto, hanoi(n - 1, from, onto, via, count) + (onto == "C" and 1 or 0))
end
print(hanoi(20, "A", "B", "C", 0))

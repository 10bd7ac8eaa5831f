local function build(depth)
  if depth == 0 then return {"num", 1} elseif depth // 2 * 2 == depth then return {"add", build(depth - 1), {"var", "x"}} end
  return {"sub", build(depth - 1), build(depth - 1)}
end
local function eval(e, env)
  local tag = e[1]
  if tag == "num" then return e[2] elseif tag == "var" then return env(e[2])
  elseif tag == "add" then return eval(e[2], env) + eval(e[3], env) end
  return eval(e[2], env) - eval(e[3], env)
end
local tree = build(16)
local function run(n, total)
  if n == 0 then return total end
  return run(n - 1, total + eval(tree, function(name) return name == "x" and n or 0 end))
end
print(run(1000, 0))

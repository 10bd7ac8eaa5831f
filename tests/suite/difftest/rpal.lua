-- An RPAL interpreter such as a student might write, for `difftest` to test: lua5.4 rpal.lua SLIPS [FLAG] FILE.
-- Each `slip "name"` plants a fault when SLIPS, a list with commas, holds that name.
-- Like the course's, it changes a tuple in `aug`, wraps at 32 bits, and stops at 10,000 environments.

local planted = {}
for name in arg[1]:gmatch "[^,]+" do planted[name] = true end
local function slip(name) return planted[name] end
local function set(words)
  local members = {}
  for word in words:gmatch "%S+" do members[word] = true end
  return members
end

-- Words

local reserved = set "let in fn where aug or not gr ge ls le eq ne true false nil dummy within and rec"
local text, words, at = io.open(arg[#arg]):read "a", {}, 1
if slip "comment-in-string" then text = text:gsub("//[^\n]*", "") end
while at <= #text do
  local function take(pattern)
    local word = text:match("^" .. pattern, at)
    if word then at = at + #word end
    return word
  end
  local first, word = text:sub(at, at), nil
  if take(slip "no-tabs" and "[ \n]+" or "%s+") or take(slip "comment-to-quote" and "//[^\n']*" or "//[^\n]*") then
  elseif first:match "%a" then
    word = slip "keyword-prefix" and take "let" or take(slip "no-underscore" and "%w+" or "[%w_]+")
    if slip "keyword-case" and reserved[word:lower()] then word = word:lower() end
    word = reserved[word] and word or { "<ID:" .. word .. ">", name = word }
  elseif first:match "%d" or slip "signed-integer" and text:match("^%-%d", at) then
    local digits = take "%-?%d+"
    word = { "<INT:" .. (slip "leading-zeros" and digits or tonumber(digits)) .. ">", value = tonumber(digits) }
  elseif take "'" then
    local raw = ""
    while not take "'" do raw = raw .. assert(not slip "escaped-quote" and take "\\." or take ".", "open string") end
    local value = raw:gsub("\\(.)", { n = "\n", t = not slip "no-tab-escape" and "\t", ["\\"] = "\\", ["'"] = "'" })
    if slip "escapes-in-turn" then value = raw:gsub("\\n", "\n"):gsub("\\t", "\t"):gsub("\\(.)", "%1") end
    word = { "<STR:'" .. raw .. "'>", value = value }
  else
    word = slip "long-operators" and take "[-+*=<>./&|]+" or take "%->" or take "%*%*" or take "[<>]=" or take "[<>]."
    word = (word or take "."):gsub(" ", "")
  end
  words[#words + 1] = word
end

-- Phrases. A node is its label and then its children.

local next_word, E, D = 1, nil, nil
local function eat(...)
  for _, wanted in ipairs { ... } do
    if words[next_word] == wanted then
      next_word = next_word + 1
      return wanted
    end
  end
end
local function need(word) return assert(eat(word), "expected " .. word) end
local function after(word, phrase) return need(word) and phrase() end
local function is_leaf() return type(words[next_word]) == "table" end
local function leaf() return eat(words[next_word]) end
local function chain(operand, is_to_the_right, ...)
  local operators = { ... }
  local function phrase(left)
    left = left or operand()
    local operator = eat(table.unpack(operators))
    return operator and phrase { operator, left, is_to_the_right and phrase() or operand() } or left
  end
  return phrase
end
local function list(label, separator, member, is_nested)
  local node = { label, member() }
  while eat(separator) do node[#node + 1] = is_nested and list(label, separator, member, true) or member() end
  return #node > 2 and node or node[2]
end
local function Rn()
  local word = eat("true", "false", "nil", "dummy")
  if word then return { slip "bare-nil" and word == "nil" and word or "<" .. word .. ">" } end
  if is_leaf() then return leaf() end
  if not eat "(" then return nil end
  local inside = E()
  return need ")" and inside
end
local function R()
  local node = assert(Rn(), "expected an operand")
  for rand in Rn do node = { "gamma", node, rand } end
  return node
end
local function Ap()
  local node = R()
  while eat "@" do node = { "@", node, leaf(), slip "infix-right" and Ap() or R() } end
  return node
end
local Af = chain(Ap, not slip "power-left", "**")
local At = slip "power-like-times" and chain(Ap, false, "*", "/", "**") or chain(Af, slip "product-right", "*", "/")
local function A()
  local sign = eat("+", "-")
  local first = sign == "-" and (slip "tight-neg" and At { "neg", Af() } or { "neg", At() }) or At()
  if sign == "+" and slip "plus-is-neg" then first = { "neg", first } end
  return chain(At, slip "sum-right", "+", "-")(first)
end
local signs = { [">"] = "gr", [">="] = slip "sign-ge" and "gr" or "ge", ["<"] = "ls", ["<="] = "le" }
local function Bp(left)
  left = left or A()
  local operator = eat("gr", "ge", "ls", "le", "eq", "ne", ">", ">=", "<", "<=")
  return operator and { signs[operator] or operator, left, A() } or left
end
local function Bs() return eat "not" and (slip "tight-not" and Bp { "not", A() } or { "not", Bp() }) or Bp() end
local Bt = chain(Bs, slip "ampersand-right", "&")
local B = slip "or-like-ampersand" and chain(Bs, false, "or", "&") or chain(Bt, slip "or-right", "or")
local function Tc()
  local test = B()
  return eat "->" and { "->", test, slip "flat-then" and B() or Tc(), after("|", Tc) } or test
end
local function T() return list("tau", ",", chain(Tc, slip "aug-right", "aug"), slip "nested-tau") end
local function parameters(node)
  while is_leaf() or words[next_word] == "(" do
    local is_bracketed = eat "("
    node[#node + 1] = not is_bracketed and leaf() or is_leaf() and list(",", ",", leaf) or { "<()>" }
    if is_bracketed then need ")" end
  end
  return node
end
local function ending_in(node, word)
  node[#node + 1] = after(word, E)
  return node
end
local function Db()
  if eat "(" then
    local inside = D()
    return need ")" and inside
  end
  local node = parameters { "function_form", list(",", ",", leaf) }
  if #node == 2 then node[1] = "=" end
  return ending_in(node, "=")
end
local function Dr() return eat "rec" and { "rec", Db() } or Db() end
D = chain(function() return list("and", "and", Dr, slip "nested-and") end, not slip "within-left", "within")
function E()
  if eat "let" then return { "let", D(), after("in", E) } end
  if eat "fn" then return ending_in(parameters { "lambda" }, ".") end
  local body = T()
  return eat "where" and { "where", body, Dr() } or body
end

-- Standardizing

local function curried(node, first, is_reversed)
  local body = node[#node]
  for i = #node - 1, first, -1 do body = { "lambda", node[is_reversed and #node - 1 + first - i or i], body } end
  return body
end
local function standardized(tree)
  if #tree == 1 then return tree end
  local node = { tree[1] }
  for i = 2, #tree do node[i] = standardized(tree[i]) end
  local label, a, b, c = table.unpack(node)
  if label == "where" then label, a, b = "let", b, a end
  if label == "let" then return { "gamma", { "lambda", a[2], b }, a[3] } end
  if label == "lambda" then return curried(node, 2, slip "fn-reversed") end
  if label == "function_form" then return { "=", a, curried(node, 3, slip "form-reversed") } end
  if label == "rec" then return { "=", a[2], { "gamma", { slip "bare-y" and "Y*" or "<Y*>" }, { "lambda", a[2], a[3] } } } end
  if label == "@" and slip "infix-swapped" then a, c = c, a end
  if label == "@" then return { "gamma", { "gamma", b, a }, c } end
  if label == "within" and slip "within-swapped" then a[3], b[3] = b[3], a[3] end
  if label == "within" then return { "=", b[2], { "gamma", { "lambda", a[2], b[3] }, a[3] } } end
  if label ~= "and" then return node end
  local names, values = { "," }, { "tau" }
  for i = 2, #node do
    local member = node[slip "and-reversed" and #node + 2 - i or i]
    names[i], values[i] = member[2], member[3]
  end
  return { "=", names, values }
end

local deltas = 0
local function number(node)
  for _, i in ipairs(node[1] == "->" and { 3, 4, 2 } or {}) do
    if i > 2 and not slip "branches-unnumbered" then deltas = deltas + 1 end
    number(node[i])
  end
  if node[1] == "lambda" then deltas, node.delta = deltas + 1, deltas + 1 end
  for i = 2, node[1] == "->" and 0 or #node do number(node[i]) end
end

-- Running

local dummy, environments, evaluate = { kind = "dummy" }, 0, nil
local function kind(value) return type(value) == "table" and value.kind or type(value) end
local function shown(value, is_inside)
  if kind(value) == "tuple" then
    if #value == 0 then return slip "nil-as-brackets" and "()" or "nil" end
    local parts = {}
    for i = 1, #value do parts[i] = shown(value[i], true) end
    if #value == 1 and slip "bare-single" then return parts[1] end
    return "(" .. table.concat(parts, slip "tight-comma" and "," or ", ") .. ")"
  elseif kind(value) == "lambda" or kind(value) == "eta" then
    local word = slip "eta-as-lambda" and "lambda" or kind(value)
    return ("[%s closure: %s: %d]"):format(word, value.node[2].name, value.node.delta)
  end
  if is_inside and kind(value) == "string" and slip "quoted-inside" then return "'" .. value .. "'" end
  if value == true and slip "capital-true" then return "True" end
  return value == dummy and (slip "silent-dummy" and "" or "dummy") or tostring(value)
end
local function is(wanted) return function(value) return kind(value) == wanted end end
local primitives = {
  Print = function(value)
    io.write(shown(value), slip "print-newline" and "\n" or "")
    if slip "print-returns" then return value end
    return dummy
  end,
  Conc = function(a) return function(b) return slip "conc-swapped" and b .. a or a .. b end end,
  Stem = function(s) return assert(s ~= "" or not slip "stem-empty") and s:sub(1, 1) end,
  Stern = function(s) return s:sub(2, slip "stern-one" and 2 or -1) end,
  ItoS = function(n) return slip "itos-integer" and n or tostring(n) end,
  Order = function(t) return slip "order-nil" and math.max(#t, 1) or #t end,
  Null = function(t) return (kind(t) == "tuple" or slip "null-string" and kind(t) == "string" or false) and #t == 0 end,
  Istuple = function(t) return kind(t) == "tuple" and not (slip "istuple-nil" and #t == 0) end,
  Isfunction = function(f) return kind(f) == "lambda" or kind(f) == "eta" and not slip "isfunction-eta" end,
  Istruthvalue = function(b) return b == true or b == false and not slip "istruthvalue-false" end,
  Isinteger = is "number", Isstring = is "string", Isdummy = is "dummy",
}
primitives.print, primitives.conc = not slip "no-lower-case" and primitives.Print or nil, primitives.Conc
local function ordered(holds) return function(a, b) return assert(kind(a) ~= "boolean") and holds(a, b) end end
local operators = {
  ["+"] = function(a, b) return a + b end,
  ["-"] = function(a, b) return slip "minus-swapped" and b - a or a - b end,
  ["*"] = function(a, b) return a * b end,
  ["/"] = function(a, b) return slip "floor-division" and a // b or (a - math.fmod(a, b)) // b end,
  ["**"] = function(a, b) return b < 0 and not slip "fraction-power" and 0 or math.tointeger(a ^ b) or a ^ b end,
  ["or"] = function(a, b) return a ~= b or a and not slip "exclusive-or" end,
  ["&"] = function(a, b) return a and b end,
  gr = ordered(function(a, b) return a > b end),
  ge = ordered(function(a, b) return a >= b end),
  ls = ordered(function(a, b) return a < b end),
  le = ordered(function(a, b) return a < b or a == b and not slip "strict-le" end),
  eq = ordered(function(a, b) return slip "caseless-eq" and shown(a):lower() == shown(b):lower() or a == b end),
  ne = ordered(function(a, b) return a ~= b end),
  aug = function(t, x)
    if slip "aug-joins" and kind(x) == "tuple" then return table.move(x, 1, #x, #t + 1, t) end
    table.insert(t, slip "aug-in-front" and 1 or #t + 1, x)
    return t
  end,
}
local function apply(rator, rand, caller)
  if kind(rator) == "function" then return rator(rand) end
  if kind(rator) == "tuple" then return rator[slip "from-zero" and rand + 1 or rand] end
  if kind(rator) == "eta" then
    while slip "rec-hangs" do end
    return apply(apply({ kind = "lambda", node = rator.node, env = rator.env }, rator, caller), rand, caller)
  end
  environments = assert(environments < 10000) and environments + 1
  local parent, parameter = slip "dynamic-scope" and caller or rator.env, rator.node[2]
  local env = slip "shared-environment" and parent or setmetatable({}, { __index = parent })
  if parameter.name then env[parameter.name] = rand end
  assert(not slip "empty-needs-nil" or parameter[1] ~= "<()>" or #rand == 0)
  assert(not slip "exact-tuple" or #parameter == 1 or #parameter - 1 == #rand)
  for i = 2, #parameter do env[parameter[i].name] = rand[slip "bound-backwards" and #parameter + 1 - i or i - 1] end
  return evaluate(rator.node[3], env)
end
local function tied(closure) return { kind = "eta", node = closure.node, env = closure.env } end
local constants = { ["<true>"] = true, ["<false>"] = false, ["<dummy>"] = dummy, ["<Y*>"] = tied, ["Y*"] = tied }
function evaluate(node, env)
  local label = node[1]
  if node.name then
    local value = slip "primitives-first" and primitives[node.name] or env[node.name]
    return assert(value ~= nil, "undefined name") and value
  end
  if #node == 1 and not label:match "^<?nil" then return node.value or constants[label] end
  if label == "lambda" then return { kind = "lambda", node = node, env = env } end
  if label == "->" and slip "both-branches" then evaluate(node[4], env) end
  if label == "->" then return evaluate(node[evaluate(node[2], env) and 3 or 4], env) end
  if label == "or" and slip "lazy-or" then return evaluate(node[2], env) or evaluate(node[3], env) end
  local rands, is_forward = { kind = "tuple" }, slip "left-to-right" or slip("forward-" .. label)
  for i = 2, #node do rands[i - 1] = dummy end
  for i = 2, #node do
    local position = is_forward and i or #node + 2 - i
    rands[position - 1] = evaluate(node[position], env)
  end
  if label == "tau" or #node == 1 then return rands end
  if label == "gamma" then return apply(rands[1], rands[2], env) end
  if label == "neg" then return -rands[1] end
  if label == "not" then return not rands[1] end
  local result = operators[label](rands[1], rands[2])
  return math.type(result) == "integer" and (result + 0x80000000) % 0x100000000 - 0x80000000 or result
end

local function draw(node, dots)
  io.write(dots, node[1], " \n")
  for i = 2, #node do draw(node[i], dots .. ".") end
end
local tree = E()
assert(next_word > #words, "text is left over")
if arg[2] == "-ast" then draw(tree, "") end
tree = standardized(tree)
if arg[2] == "-st" then draw(tree, "") end
number(tree)
local value = evaluate(tree, setmetatable({}, { __index = primitives }))
io.write(slip "prints-value" and shown(value) or "", "\n")

//! From the standardized tree to control structures, by a pre-order walk.

use std::collections::HashMap;

use super::Name;
use super::basic;
use super::operator::Primitive;
use super::pattern::Pattern;
use super::runtime::control::{Address, Code, Delta, DeltaId, Item, Note, Part, PartId};
use super::runtime::{Integers, Value};
use super::term::{Term, TermKind};
use crate::deep;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RuleSet {
    /// Rules 1 to 13
    #[default]
    Full,
    /// Rules 1 to 5, and 12 and 13 for rec
    Basic,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbering {
    /// Each body is numbered as soon as it is met, as in the notes
    #[default]
    Depth,
    /// Each control structure is finished before the next, as in the slides
    Breadth,
}

/// The choices that change which control structures a term gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub rules: RuleSet,
    pub numbering: Numbering,
}

/// What lies around a term.
pub struct Context<'a> {
    /// The names in e₀ that it uses, with the serial numbers of their definitions.
    pub definitions: Vec<(Name, u64)>,
    /// The names that it is the definition of.
    pub defining: &'a [Name],
    pub integers: Integers,
}

/// Adds a term's control structures to `code`, and gives its δ₀.
pub fn flatten(code: &mut Code, term: &Term, style: Style, around: Context<'_>) -> DeltaId {
    let basic = (style.rules == RuleSet::Basic).then(|| basic::standardize(term));
    let (names, definitions): (Vec<Name>, Vec<u64>) = around.definitions.into_iter().unzip();
    let root = code.deltas.len() as DeltaId;
    let mut flattener = Flattener {
        code,
        root,
        integers: around.integers,
        level: 0,
        slots: HashMap::new(),
        defining: around.defining.iter().map(|name| (name.clone(), 1)).collect(),
    };
    let parameter = Pattern::tuple(names.into_iter().map(Pattern::Name).collect());
    flattener.body(&parameter, basic.as_ref().unwrap_or(term));
    code.deltas[root as usize].definitions = definitions;
    mark_top_level(code, root);
    if style.numbering == Numbering::Breadth {
        for (number, id) in code.breadth_first(root).into_iter().enumerate() {
            code.deltas[id as usize].number = number as u32;
        }
    }
    root
}

/// Marks δ₀, and each λ outside every function that is applied where it stands or given to `Y*`.
fn mark_top_level(code: &mut Code, root: DeltaId) {
    let is_y_star = |code: &Code, item| match item {
        Item::Constant(index) => matches!(code.constants[index as usize], Value::YStar(_)),
        _ => false,
    };
    let mut run_once = vec![root];
    code.deltas[root as usize].is_top_level = true;
    while let Some(id) = run_once.pop() {
        for position in code.delta(id).items.clone() {
            // What follows a rator is its γ; what follows a rand is its rator.
            match [code.items[position], code.items[position + 1]] {
                [Item::Beta { then, otherwise }, _] => run_once.extend([then, otherwise]),
                [Item::Lambda(body), Item::Gamma] => {
                    code.deltas[body as usize].is_top_level = true;
                    run_once.push(body);
                }
                [Item::Lambda(body), rator] if is_y_star(code, rator) => {
                    code.deltas[body as usize].is_top_level = true
                }
                _ => {}
            }
        }
    }
}

struct Flattener<'a> {
    code: &'a mut Code,
    root: DeltaId,
    integers: Integers,
    /// How many environments will enclose the node being walked.
    level: u32,
    /// For each name, the level and slot of each binder in scope, the innermost last.
    slots: HashMap<Name, Vec<(u32, u32)>>,
    /// For each name, how many of its own definitions enclose the node being walked.
    defining: HashMap<Name, usize>,
}

impl Flattener<'_> {
    fn body(&mut self, parameter: &Pattern, body: &Term) -> DeltaId {
        let names = parameter.names();
        self.level += 1;
        for (index, name) in names.iter().enumerate() {
            self.slots.entry(name.clone()).or_default().push((self.level, index as u32));
        }
        let id = self.delta(parameter.clone(), body);
        for name in &names {
            self.slots.get_mut(name).and_then(Vec::pop);
        }
        self.level -= 1;
        self.code.deltas[id as usize].names = names;
        id
    }

    fn delta(&mut self, parameter: Pattern, term: &Term) -> DeltaId {
        let id = self.code.deltas.len() as DeltaId;
        let number = id - self.root;
        self.code.deltas.push(Delta {
            items: 0..0,
            number,
            parameter,
            names: vec![],
            definitions: vec![],
            is_top_level: false,
        });
        let mut walked = Vec::new();
        self.walk(term, &mut walked);

        let start = self.code.items.len();
        self.code.deltas[id as usize].items = start..start + walked.len();
        for (item, note) in walked.into_iter().rev().chain([(Item::Marker, Note::default())]) {
            self.code.items.push(item);
            self.code.notes.push(note);
            if let Item::Beta { then, otherwise } = item {
                for branch in [then, otherwise] {
                    let close = self.code.delta(branch).items.end;
                    self.code.items[close] = Item::Resume(self.code.items.len() as u32);
                }
            }
        }
        id
    }

    fn walk(&mut self, term: &Term, walked: &mut Vec<(Item, Note)>) {
        deep::recurse(|| {
            let index = walked.len();
            let (item, rands) = self.item(term);
            let name = if let TermKind::Name(name) = &term.kind { Some(name.clone()) } else { None };
            walked.push((item, Note { name, place: Some(term.place.clone()), size: 0 }));
            match (defined_by(term), rands) {
                (Some(pattern), [binder, value]) => {
                    self.walk(binder, walked);
                    let names = pattern.names();
                    names.iter().for_each(|name| *self.defining.entry(name.clone()).or_default() += 1);
                    self.walk(value, walked);
                    names.iter().for_each(|name| *self.defining.entry(name.clone()).or_default() -= 1);
                }
                _ => rands.iter().for_each(|rand| self.walk(rand, walked)),
            }
            walked[index].1.size = (walked.len() - index) as u32;
        });
    }

    /// A node's item, and the children that follow it in the same δ.
    fn item<'t>(&mut self, term: &'t Term) -> (Item, &'t [Term]) {
        let item = match &term.kind {
            TermKind::Lambda(parameter, body) => return (Item::Lambda(self.body(parameter, body)), &[]),
            TermKind::Conditional(parts) => {
                let [test, then, otherwise] = &**parts;
                let then = self.delta(Pattern::Empty, then);
                let otherwise = self.delta(Pattern::Empty, otherwise);
                return (Item::Beta { then, otherwise }, std::slice::from_ref(test));
            }
            TermKind::Name(name) => Item::Name(self.address(name)),
            TermKind::Literal(literal) => self.constant(Value::of_literal(literal, self.integers)),
            TermKind::Builtin(primitive) => self.constant(Value::Primitive(*primitive)),
            TermKind::YStar(pattern) => {
                let whole = self.part(pattern, self.code.parts.len() as PartId, &mut Vec::new());
                self.constant(Value::YStar(whole))
            }
            TermKind::Gamma(_) => Item::Gamma,
            TermKind::Tau(elements) => Item::Tau(elements.len() as u32),
            TermKind::Binary(operator, _) => Item::Binary(*operator),
            TermKind::Unary(unary, _) => Item::Unary(*unary),
        };
        (item, term.children())
    }

    fn address(&self, name: &Name) -> Address {
        if let Some(&(level, index)) = self.slots.get(name).and_then(|binders| binders.last()) {
            return Address::Slot { up: self.level - level, index };
        }
        let being_defined = self.defining.get(name).is_some_and(|&count| count > 0);
        Primitive::named(name).map_or(Address::Nowhere { being_defined }, Address::Primitive)
    }

    fn constant(&mut self, value: Value) -> Item {
        self.code.constants.push(value);
        Item::Constant(self.code.constants.len() as u32 - 1)
    }

    /// Adds the `Part` for a pattern that a `rec` defines, and those for its members.
    fn part(&mut self, pattern: &Pattern, whole: PartId, path: &mut Vec<u32>) -> PartId {
        let id = self.code.parts.len();
        self.code.parts.push(Part { whole, path: path.clone(), members: Vec::new() });
        if let Pattern::Tuple(members) = pattern {
            for (selector, member) in (1..).zip(&members.0) {
                path.push(selector);
                let member = deep::recurse(|| self.part(member, whole, path));
                path.pop();
                self.code.parts[id].members.push(member);
            }
        }
        id as PartId
    }
}

/// The names that a γ defines, if it came from a `let` or a `where`: then it shares its λ's place.
fn defined_by(term: &Term) -> Option<&Pattern> {
    let TermKind::Gamma(parts) = &term.kind else { return None };
    let [rator, _] = &**parts;
    match &rator.kind {
        TermKind::Lambda(pattern, _) if rator.place.range() == term.place.range() => Some(pattern),
        _ => None,
    }
}

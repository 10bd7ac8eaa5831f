//! Fills templates with one another, at random, so that every name that is bound is used.

use std::collections::HashMap;

use oorandom::Rand32;

use super::templates::Family;

const NUMBER_NAMES: [&str; 8] = ["x", "y", "z", "w", "a", "b", "c", "d"];
const FUNCTION_NAMES: [&str; 6] = ["f", "g", "h", "k", "p", "q"];
const TUPLE_NAMES: [&str; 3] = ["t", "s", "u"];

#[derive(Clone)]
struct Variable {
    name: String,
    sort: Sort,
}

/// What a variable holds. A tuple counts as a number here, since no hole asks for one in scope.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Number,
    Function,
}

/// Where a template stands in the program.
#[derive(Clone, Copy)]
enum Position {
    Outermost,
    Inner,
}

pub struct TemplateFiller {
    random: Rand32,
    families: Vec<&'static Family>,
    has_arithmetic: bool,
    draft: Draft,
}

#[derive(Default)]
pub struct Draft {
    pub text: String,
    /// The samples of the families that went into it.
    pub samples: Vec<&'static str>,
    /// How many names it has taken from each list of names. The key is the list's first name.
    named: HashMap<&'static str, usize>,
    unused: Vec<String>,
    size: usize,
    /// How many of its operators work on numbers alone.
    plain_sums: usize,
}

/// What a template's holes are filled from.
struct Filling<'a> {
    scope: &'a [Variable],
    /// What each of the template's names stands for.
    names: HashMap<&'static str, Variable>,
    /// How many templates go into each expression that is left, the last first.
    sizes: Vec<usize>,
}

impl TemplateFiller {
    pub fn new(seed: u64, families: Vec<&'static Family>) -> Self {
        let has_arithmetic = families.iter().any(|family| family.is_arithmetic());
        Self { random: Rand32::new(seed), families, has_arithmetic, draft: Draft::default() }
    }

    /// A program of about `size` templates, or `None` if this attempt failed.
    pub fn draft(&mut self, size: usize) -> Option<Draft> {
        self.draft.size = size;
        let text = self.compound(size, 0, &[], Position::Outermost);
        let draft = std::mem::take(&mut self.draft);
        if draft.unused.is_empty() { Some(Draft { text: text?, ..draft }) } else { None }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    fn digit(&mut self) -> String {
        (2 + self.below(8)).to_string()
    }

    fn expression(&mut self, size: usize, level: u8, scope: &[Variable]) -> Option<String> {
        if size > 0 {
            return self.compound(size, level, scope, Position::Inner);
        }
        let is_unused_number =
            |variable: &Variable| variable.sort == Sort::Number && self.draft.unused.contains(&variable.name);
        if (scope.iter().any(is_unused_number) || self.below(2) == 0)
            && let Some(name) = self.in_scope(scope, Sort::Number)
        {
            return Some(name);
        }
        Some(self.digit())
    }

    fn compound(
        &mut self,
        size: usize,
        least_level: u8,
        scope: &[Variable],
        position: Position,
    ) -> Option<String> {
        let (family, level, template) = self.choose(size, least_level, scope, position)?;
        self.draft.samples.push(family.sample);
        let mut filling =
            Filling { scope, names: HashMap::new(), sizes: self.divide_size(size - 1, template) };
        let mut text = String::new();
        for (literal, hole) in parts(template) {
            text += literal;
            if let Some(hole) = hole {
                text += &self.fill(hole, &mut filling)?;
            }
        }
        // If the program may have functions, arithmetic on constants only makes it longer, so little is
        // allowed.
        if self.families.len() > 1 && !text.contains(char::is_alphabetic) {
            self.draft.plain_sums += 1;
        }
        if self.draft.plain_sums > 1 + self.draft.size / 8 {
            return None;
        }
        Some(if level < least_level { format!("({text})") } else { text })
    }

    /// Chooses a template whose holes can be filled. If a function is still unused at the end, the template
    /// calls it.
    fn choose(
        &mut self,
        size: usize,
        least_level: u8,
        scope: &[Variable],
        position: Position,
    ) -> Option<(&'static Family, u8, &'static str)> {
        let is_uncalled = |variable: &Variable| {
            variable.sort == Sort::Function && self.draft.unused.contains(&variable.name)
        };
        let must_call = size == 1 && scope.iter().any(is_uncalled);
        let has = |sort: Sort| scope.iter().any(|variable| variable.sort == sort);
        let suits = |template: &'static str| {
            (if template.contains("{F}") { has(Sort::Function) } else { !must_call })
                && (has(Sort::Number) || !template.contains("{v}"))
                && expressions(template).map(|hole| self.least_size(hole)).sum::<usize>() < size
        };
        let mut choices = Vec::new();
        let belongs = |family: &&&Family| match position {
            Position::Outermost => !family.is_arithmetic() || self.families.len() == 1,
            Position::Inner => !family.is_outermost,
        };
        for &family in self.families.iter().filter(belongs) {
            // A `let` in brackets looks unnatural, so it is used only where it needs none.
            let templates = family
                .templates
                .iter()
                .filter(|(level, template)| (*level > 0 || least_level == 0) && suits(template));
            let weight = (12 * family.weight as usize).div_ceil(family.templates.len());
            choices.extend(templates.map(|&(level, template)| (weight, (family, level, template))));
        }
        self.pick_by_weight(choices)
    }

    fn pick_by_weight<T>(&mut self, choices: Vec<(usize, T)>) -> Option<T> {
        let total: usize = choices.iter().map(|(weight, _)| weight).sum();
        if total == 0 {
            return None;
        }
        let mut left = self.below(total);
        for (weight, choice) in choices {
            if left < weight {
                return Some(choice);
            }
            left -= weight;
        }
        None
    }

    /// A function must be called, and a body should do something with its variable if the machine can.
    fn least_size(&self, hole: &str) -> usize {
        usize::from(hole.contains(['f', 'g']) || self.has_arithmetic && hole.contains(' '))
    }

    fn divide_size(&mut self, size: usize, template: &'static str) -> Vec<usize> {
        let mut sizes: Vec<usize> = expressions(template).map(|hole| self.least_size(hole)).collect();
        for _ in (sizes.iter().sum()..size).take(if sizes.is_empty() { 0 } else { size }) {
            let hole = self.below(sizes.len());
            sizes[hole] += 1;
        }
        sizes.reverse();
        sizes
    }

    fn fill(&mut self, hole: &'static str, filling: &mut Filling<'_>) -> Option<String> {
        let mut words = hole.split(' ');
        match (hole, words.next()?.parse()) {
            (_, Ok(level)) => {
                let bound: Vec<Variable> = words.map(|word| self.named(word, filling)).collect();
                self.draft.unused.extend(bound.iter().map(|binding| binding.name.clone()));
                self.expression(filling.sizes.pop()?, level, &[filling.scope, &bound].concat())
            }
            ("#", _) => Some(self.digit()),
            ("u", _) => self.expression(0, 0, filling.scope),
            ("k", _) => Some((1 + self.below(self.draft.size.div_ceil(3))).to_string()),
            ("+", _) => Some(["+", "-", "*"][self.below(3)].into()),
            ("v", _) => self.in_scope(filling.scope, Sort::Number),
            ("F", _) => self.in_scope(filling.scope, Sort::Function),
            _ => Some(self.named(hole, filling).name),
        }
    }

    /// A variable of this sort that is in scope. One that is still unused is preferred.
    fn in_scope(&mut self, scope: &[Variable], sort: Sort) -> Option<String> {
        let mut names = Vec::from_iter(
            scope.iter().filter(|variable| variable.sort == sort).map(|variable| &variable.name),
        );
        if names.iter().any(|name| self.draft.unused.contains(name)) {
            names.retain(|name| self.draft.unused.contains(name));
        }
        if names.is_empty() {
            return None;
        }
        let name = names[self.below(names.len())];
        self.draft.unused.retain(|unused| unused != name);
        Some(name.clone())
    }

    fn named(&mut self, placeholder: &'static str, filling: &mut Filling<'_>) -> Variable {
        let names: &[&str] = match placeholder {
            "f" | "g" => &FUNCTION_NAMES,
            "t" => &TUPLE_NAMES,
            _ => &NUMBER_NAMES,
        };
        let new = || {
            let taken = self.draft.named.entry(names[0]).or_default();
            let (round, name) = (*taken / names.len(), names[*taken % names.len()]);
            *taken += 1;
            let name = if round == 0 { name.into() } else { format!("{name}{round}") };
            Variable { name, sort: if names == FUNCTION_NAMES { Sort::Function } else { Sort::Number } }
        };
        filling.names.entry(placeholder).or_insert_with(new).clone()
    }
}

/// Each piece of a template's own text, with the hole after it.
fn parts(template: &'static str) -> impl Iterator<Item = (&'static str, Option<&'static str>)> {
    template
        .split('}')
        .map(|part| part.split_once('{').map_or((part, None), |(text, hole)| (text, Some(hole))))
}

fn expressions(template: &'static str) -> impl Iterator<Item = &'static str> {
    parts(template).filter_map(|(_, hole)| hole).filter(|hole| hole.starts_with(|c: char| c.is_ascii_digit()))
}

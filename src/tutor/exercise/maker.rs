//! Fills templates with one another, at random, so that every name that is bound is used.

use std::collections::HashMap;

use oorandom::Rand32;

use super::templates::Family;

const NUMBER_NAMES: [&str; 8] = ["x", "y", "z", "w", "a", "b", "c", "d"];
const FUNCTION_NAMES: [&str; 6] = ["f", "g", "h", "k", "p", "q"];
const TUPLE_NAMES: [&str; 3] = ["t", "s", "u"];

#[derive(Clone)]
struct Binding {
    name: String,
    is_function: bool,
}

pub struct Maker {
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
    /// How many names of each sort it has taken, by the sort's first.
    named: HashMap<&'static str, usize>,
    unused: Vec<String>,
    size: usize,
    /// How many of its operators work on numbers alone.
    plain_sums: usize,
}

/// What a template's holes are filled from.
struct Filling<'a> {
    scope: &'a [Binding],
    /// What each of the template's names stands for.
    names: HashMap<&'static str, Binding>,
    /// How many templates go into each expression that is left, the last first.
    sizes: Vec<usize>,
}

impl Maker {
    pub fn new(seed: u64, families: Vec<&'static Family>) -> Self {
        let has_arithmetic = families.iter().any(|family| family.is_arithmetic());
        Self { random: Rand32::new(seed), families, has_arithmetic, draft: Draft::default() }
    }

    /// A program of about `size` templates, or `None` if this try came to nothing.
    pub fn draft(&mut self, size: usize) -> Option<Draft> {
        self.draft.size = size;
        let text = self.compound(size, 0, &[], true);
        let draft = std::mem::take(&mut self.draft);
        Some(Draft { text: text?, ..draft }).filter(|draft| draft.unused.is_empty())
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    fn digit(&mut self) -> String {
        (2 + self.below(8)).to_string()
    }

    fn expression(&mut self, size: usize, level: u8, scope: &[Binding]) -> Option<String> {
        if size > 0 {
            return self.compound(size, level, scope, false);
        }
        let has_unused = scope.iter().any(|it| !it.is_function && self.draft.unused.contains(&it.name));
        let variable = (has_unused || self.below(2) == 0).then(|| self.in_scope(scope, false)).flatten();
        Some(variable.unwrap_or_else(|| self.digit()))
    }

    fn compound(
        &mut self,
        size: usize,
        least_level: u8,
        scope: &[Binding],
        is_outermost: bool,
    ) -> Option<String> {
        let (family, level, template) = self.choose(size, least_level, scope, is_outermost)?;
        self.draft.samples.push(family.sample);
        let mut filling = Filling { scope, names: HashMap::new(), sizes: self.share_out(size - 1, template) };
        let mut text = String::new();
        for (literal, hole) in parts(template) {
            text += literal;
            if let Some(hole) = hole {
                text += &self.fill(hole, &mut filling)?;
            }
        }
        // Where there are functions, sums of numbers alone are padding.
        if self.families.len() > 1 && !text.contains(char::is_alphabetic) {
            self.draft.plain_sums += 1;
        }
        if self.draft.plain_sums > 1 + self.draft.size / 8 {
            return None;
        }
        Some(if level < least_level { format!("({text})") } else { text })
    }

    /// A template that has all it needs, and that calls a function if one waits to be called.
    fn choose(
        &mut self,
        size: usize,
        least_level: u8,
        scope: &[Binding],
        is_outermost: bool,
    ) -> Option<(&'static Family, u8, &'static str)> {
        let must_call =
            size == 1 && scope.iter().any(|it| it.is_function && self.draft.unused.contains(&it.name));
        let has = |is_function: bool| scope.iter().any(|it| it.is_function == is_function);
        let suits = |template: &'static str| {
            (if template.contains("{F}") { has(true) } else { !must_call })
                && (has(false) || !template.contains("{v}"))
                && expressions(template).map(|hole| self.least_size(hole)).sum::<usize>() < size
        };
        let mut choices = Vec::new();
        let belongs = |family: &&&Family| {
            if is_outermost {
                !family.is_arithmetic() || self.families.len() == 1
            } else {
                !family.is_outermost
            }
        };
        for &family in self.families.iter().filter(belongs) {
            // Nobody puts a `let` in brackets.
            let templates = family
                .templates
                .iter()
                .filter(|(level, template)| (*level > 0 || least_level == 0) && suits(template));
            let weight = (12 * family.weight as usize).div_ceil(family.templates.len());
            choices.extend(templates.map(|&(level, template)| (weight, (family, level, template))));
        }
        let all: usize = choices.iter().map(|choice| choice.0).sum();
        let mut left = (all > 0).then(|| self.below(all))?;
        let is_chosen =
            |(weight, _): &(usize, _)| left.checked_sub(*weight).map(|rest| left = rest).is_none();
        choices.into_iter().find(is_chosen).map(|choice| choice.1)
    }

    /// A function must be called, and a body should do something with its variable if the machine can.
    fn least_size(&self, hole: &str) -> usize {
        usize::from(hole.contains(['f', 'g']) || self.has_arithmetic && hole.contains(' '))
    }

    fn share_out(&mut self, size: usize, template: &'static str) -> Vec<usize> {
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
                let bound: Vec<Binding> = words.map(|word| self.named(word, filling)).collect();
                self.draft.unused.extend(bound.iter().map(|binding| binding.name.clone()));
                self.expression(filling.sizes.pop()?, level, &[filling.scope, &bound].concat())
            }
            ("#", _) => Some(self.digit()),
            ("u", _) => self.expression(0, 0, filling.scope),
            ("k", _) => Some((1 + self.below(self.draft.size.div_ceil(3))).to_string()),
            ("+", _) => Some(["+", "-", "*"][self.below(3)].into()),
            ("v" | "F", _) => self.in_scope(filling.scope, hole == "F"),
            _ => Some(self.named(hole, filling).name),
        }
    }

    /// One that is still unused, if there is any.
    fn in_scope(&mut self, scope: &[Binding], is_function: bool) -> Option<String> {
        let mut names =
            Vec::from_iter(scope.iter().filter(|it| it.is_function == is_function).map(|it| &it.name));
        if names.iter().any(|name| self.draft.unused.contains(name)) {
            names.retain(|name| self.draft.unused.contains(name));
        }
        let name = names[(!names.is_empty()).then(|| self.below(names.len()))?];
        self.draft.unused.retain(|unused| unused != name);
        Some(name.clone())
    }

    fn named(&mut self, placeholder: &'static str, filling: &mut Filling<'_>) -> Binding {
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
            Binding { name, is_function: names == FUNCTION_NAMES }
        };
        filling.names.entry(placeholder).or_insert_with(new).clone()
    }
}

/// Each stretch of a template's own text, and the hole after it.
fn parts(template: &'static str) -> impl Iterator<Item = (&'static str, Option<&'static str>)> {
    template
        .split('}')
        .map(|part| part.split_once('{').map_or((part, None), |(text, hole)| (text, Some(hole))))
}

fn expressions(template: &'static str) -> impl Iterator<Item = &'static str> {
    parts(template).filter_map(|part| part.1).filter(|hole| hole.starts_with(|c: char| c.is_ascii_digit()))
}

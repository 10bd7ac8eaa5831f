//! The CSE machine's `λₖˣ` and `ᶜλₖˣ`, with their parts in any order: `0λ1x`, `λ(x, δ1, e0)`, `<x, 1, e0>`.

use super::cursor::{BRACKETS, Cursor, is_letter};
use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

const SIGNS: [(&str, &str); 13] = [
    ("λ", "λ"),
    ("η", "η"),
    ("\\", "λ"),
    ("lambda", "λ"),
    ("lamda", "λ"),
    ("lam", "λ"),
    ("eta", "η"),
    ("closure", "λ"),
    ("clo", "λ"),
    ("cl", "λ"),
    ("fn", "λ"),
    ("l", "λ"),
    ("c", "λ"),
];
const CONNECTORS: [&str; 7] = [",", ";", ":", ".", "|", "@", "/"];
const LONGEST_NAME: usize = 64;

/// What has been found so far.
#[derive(Default)]
struct Parts {
    sign: Option<&'static str>,
    environment: Option<Index>,
    body: Option<Index>,
    /// Numbers that do not say which of the two they are.
    numbers: Vec<Index>,
    names: Vec<Meaning>,
    has_empty_parameter: bool,
}

impl Parts {
    fn has_parameter(&self) -> bool {
        self.has_empty_parameter || !self.names.is_empty()
    }

    fn count_of_numbers(&self) -> usize {
        usize::from(self.environment.is_some()) + usize::from(self.body.is_some()) + self.numbers.len()
    }

    fn is_lambda(&self) -> bool {
        self.has_parameter() && (self.body.is_some() || !self.numbers.is_empty())
    }
}

fn fill<T>(part: &mut Option<T>, value: T) -> Option<()> {
    part.replace(value).is_none().then_some(())
}

impl Cursor<'_> {
    /// Only a closure, which is a value, may have an environment.
    pub fn function(&mut self, is_value: bool) -> Option<Meaning> {
        self.attempt(|cursor| {
            cursor.skip_space();
            let mut parts = Parts::default();
            if BRACKETS.iter().any(|(open, _)| cursor.is_before(open)) {
                cursor.bracketed(|cursor| cursor.enclosed_parts(&mut parts))?;
                // With no λ, `(0, 1, x)` would be too like a tuple.
                (parts.sign.is_some() || parts.body.or(parts.environment).is_some()).then_some(())?;
            } else {
                cursor.bare_parts(&mut parts, is_value)?;
            }
            let selectors = cursor.selectors();
            cursor.assembled(parts, selectors, is_value)
        })
    }

    /// The `.2` of an η.
    pub fn selectors(&mut self) -> Vec<Meaning> {
        let mut selectors = Vec::new();
        while let Some(selector) = self.attempt(|cursor| cursor.touch(".").then(|| cursor.bare_index())?) {
            selectors.push(Meaning::Number(selector.to_string()));
        }
        selectors
    }

    fn assembled(&self, parts: Parts, selectors: Vec<Meaning>, is_value: bool) -> Option<Meaning> {
        let orders = match (parts.environment, parts.body, &parts.numbers[..]) {
            _ if !parts.has_parameter() => return None,
            (environment, Some(body), []) | (environment, None, &[body]) => vec![(environment, body)],
            (None, Some(body), &[environment]) => vec![(Some(environment), body)],
            (None, None, &[first, second]) => vec![(Some(second), first), (Some(first), second)],
            _ => return None,
        };
        let function = |(environment, body): (Option<Index>, Index)| {
            let start = [
                Meaning::Sign(parts.sign.unwrap_or("λ")),
                environment.map_or(Meaning::Absent, |index| Meaning::Numbered(Series::Environment, index)),
                Meaning::Numbered(Series::Delta, body),
                Meaning::Group(Shape::Tuple, parts.names.clone()),
            ];
            Meaning::Group(Shape::Function, [&start[..], &selectors].concat())
        };
        (is_value || parts.count_of_numbers() == 1).then_some(())?;
        self.either(orders.into_iter().map(function).collect())
    }

    fn function_sign(&mut self) -> Option<&'static str> {
        let word = self.next_word();
        let is_written = |written: &str| match written {
            "\\" => self.is_before("\\"),
            // `lambdax1`.
            "lambda" => word.get(..written.len()).is_some_and(|start| start.eq_ignore_ascii_case(written)),
            _ => word.eq_ignore_ascii_case(written),
        };
        let (written, sign) = SIGNS.iter().find(|(written, _)| is_written(written))?;
        self.rest = &self.rest.trim_start()[written.len()..];
        Some(sign)
    }

    fn bare_parts(&mut self, parts: &mut Parts, is_value: bool) -> Option<()> {
        if is_value {
            parts.environment = self.attempt(Self::environment_in_front);
        }
        parts.sign = Some(self.function_sign()?);
        while !parts.is_lambda() {
            self.eat_any(&CONNECTORS[..4]);
            self.skip_space();
            self.part(parts)?;
        }
        // Past here, a space ends the item.
        if is_value && parts.count_of_numbers() == 1 && !self.rest.starts_with([' ', '.', ',']) {
            self.attempt(|cursor| {
                if !cursor.touch("@") {
                    cursor.touch("/");
                }
                // In `[λ1x/e1]`, e1 may be a name that is bound.
                (!cursor.is_before_known_name()).then_some(())?;
                let mut last = Parts { has_empty_parameter: true, ..Parts::default() };
                cursor.part(&mut last)?;
                (last.names.is_empty() && last.count_of_numbers() == 1).then_some(())?;
                parts.environment = last.environment.or(last.body).or(last.numbers.pop());
                Some(())
            });
        }
        Some(())
    }

    /// `^{0}λ`, `^{e_0} λ`, `0λ` or `e0λ`.
    fn environment_in_front(&mut self) -> Option<Index> {
        let named = |cursor: &mut Self| match cursor.numbered(Series::Environment) {
            Some(name) => name.index_in(Series::Environment),
            None => cursor.bare_index(),
        };
        if !self.touch("^") && !self.touch("_") {
            let index = named(self)?;
            return (!self.rest.starts_with(' ')).then_some(index);
        }
        let index = self.bracketed(named).or_else(|| named(self))?;
        Some(Index { primed: self.touch("'") || index.primed, ..index })
    }

    fn enclosed_parts(&mut self, parts: &mut Parts) -> Option<()> {
        while !BRACKETS.iter().any(|(_, close)| self.is_before(close)) {
            self.skip_space();
            let is_name = self.reader.names.contains(self.next_word());
            if parts.sign.is_none()
                && !is_name
                && let Some(sign) = self.function_sign()
            {
                // A number in front of the sign is the environment, as on the slides.
                if let [only] = parts.numbers[..] {
                    fill(&mut parts.environment, only)?;
                    parts.numbers.clear();
                }
                parts.sign = Some(sign);
                self.word(&["closure"]);
            } else if !self.eat_any(&CONNECTORS) {
                self.part(parts)?;
            }
        }
        Some(())
    }

    /// A script, a group in brackets, a number or a name.
    fn part(&mut self, parts: &mut Parts) -> Option<()> {
        let is_subscript = self.rest.starts_with('_');
        if is_subscript
            && parts.sign.is_some()
            && parts.body.is_none()
            && let Some(index) = self.index()
        {
            return fill(&mut parts.body, index);
        }
        if !self.touch("_") {
            self.touch("^");
        }
        if self.touch("()") {
            parts.has_empty_parameter = true;
        } else if BRACKETS.iter().any(|(open, _)| self.rest.starts_with(open)) {
            self.bracketed(|cursor| cursor.enclosed_parts(parts))?;
            if self.touch("'") {
                parts.numbers.last_mut()?.primed = true;
            }
        } else if let Some(index) = self.bare_index() {
            parts.numbers.push(index);
        } else if !parts.has_parameter() && self.is_before_known_name() {
            self.parameter(parts)?;
        } else if let Some(environment) = self.numbered(Series::Environment) {
            fill(&mut parts.environment, environment.index_in(Series::Environment)?)?;
        } else if let Some(body) = self.numbered(Series::Delta) {
            fill(&mut parts.body, body.index_in(Series::Delta)?)?;
        } else {
            self.parameter(parts)?;
        }
        Some(())
    }

    fn is_before_known_name(&self) -> bool {
        let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(self.rest.len());
        self.reader.names.contains(&self.rest[..end])
    }

    /// Items may be parted by commas too, so `x,y` is one parameter only if the program has it.
    fn parameter(&mut self, parts: &mut Parts) -> Option<()> {
        let mut written = self.parameter_name()?;
        parts.names.push(self.name_meant(written.clone()));
        while let Some(name) = self.attempt(|cursor| {
            cursor.touch(",").then(|| cursor.skip_space())?;
            let name = cursor.parameter_name()?;
            let longer = format!("{written},{name}");
            cursor.reader.parameters.iter().any(|known| known.starts_with(&longer)).then_some(name)
        }) {
            written += &format!(",{name}");
            parts.names.push(self.name_meant(name));
        }
        Some(())
    }

    /// In `λx1` and `λ1xe0` the name ends where the program's does.
    fn parameter_name(&mut self) -> Option<String> {
        let is_name_character = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
        let run = &self.rest[..self.rest.find(|c| !is_name_character(c)).unwrap_or(self.rest.len())];
        let ends_well = |rest: &str| {
            let rest = rest.strip_prefix('e').filter(|index| !index.is_empty()).unwrap_or(rest);
            !rest.starts_with(is_letter)
        };
        let is_known = |&end: &usize| {
            run.is_char_boundary(end) && ends_well(&run[end..]) && self.reader.names.contains(&run[..end])
        };
        let whole = Some(run.len()).filter(is_known);
        match whole.or_else(|| (1..run.len().min(LONGEST_NAME)).rev().find(is_known)) {
            Some(end) => self.touch(&run[..end]).then(|| run[..end].into()),
            None => self.take_while(is_letter).map(str::to_owned),
        }
    }
}

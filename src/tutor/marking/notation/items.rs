//! The CSE machine's control and stack, and the values that the SECD machine shares with it.

use super::Family;
use super::cursor::Cursor;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

type Item<'a> = fn(&mut Cursor<'a>) -> Option<Meaning>;

impl<'a> Cursor<'a> {
    pub fn control(&mut self) -> Vec<Meaning> {
        self.list_cell(Self::control_item)
    }

    pub fn stack(&mut self) -> Vec<Meaning> {
        let mut readings = self.list_cell(Self::stack_item);
        let joined = |reading: &Meaning| {
            let items = reading.parts_of(Shape::Sequence)?;
            items
                .iter()
                .any(lacks_environment)
                .then(|| [-1, 1].map(|side| with_environments_from(side, items)))
        };
        let more: Vec<Meaning> = readings.iter().filter_map(joined).flatten().collect();
        readings.extend(more);
        readings
    }

    fn control_item(&mut self) -> Option<Meaning> {
        let item = self.one_or_both(Self::known_name, Self::control_sign);
        item.or_else(|| self.as_the_interpreter_prints(Self::control_item))
            .or_else(|| self.identifier().map(|name| self.name_meant(name)))
    }

    fn control_sign(&mut self) -> Option<Meaning> {
        // The commonest come first.
        if self.word(&["γ", "gamma", "g", "ap", "app", "apply"]) || self.eat("@") {
            return Some(Meaning::Sign("γ"));
        }
        if let Some(item) = self.marker().or_else(|| self.number(false)).or_else(|| self.function(false)) {
            return Some(item);
        }
        let mut series = [Series::Delta, Series::Tau].into_iter();
        if let Some(item) = series.find_map(|series| self.numbered(series)).or_else(|| self.branch()) {
            return Some(item);
        }
        if self.word(&["β", "beta", "b"]) {
            Some(Meaning::Sign("β"))
        } else if let Some(constant) = self.constant() {
            Some(constant)
        } else if self.is_before("<")
            && let Some(item) = self.as_the_interpreter_prints(Self::control_item)
        {
            Some(item)
        } else {
            self.operator().or_else(|| self.primitive()).map(Meaning::Sign)
        }
    }

    /// `δthen`, `δ_{else}` or `delta_t`.
    pub fn branch(&mut self) -> Option<Meaning> {
        self.attempt(|cursor| {
            cursor.eat_any(&["δ", "delta", "Delta", "d"]).then_some(())?;
            let is_spaced = cursor.rest.starts_with(' ');
            if !cursor.touch("_") {
                cursor.touch("-");
            }
            let name = |cursor: &mut Self| match cursor.next_word().len() {
                1 if is_spaced => None,
                _ if cursor.word(&["then", "true", "t"]) => Some(Meaning::Sign("δthen")),
                _ => cursor.word(&["else", "false", "f", "e"]).then_some(Meaning::Sign("δelse")),
            };
            cursor.bracketed(name).or_else(|| name(cursor))
        })
    }

    /// `<ID:x>`, `<INT:4>`, `<Y*>`.
    fn as_the_interpreter_prints(&mut self, item: Item<'a>) -> Option<Meaning> {
        self.attempt(|cursor| {
            cursor.expect("<")?;
            let is_tagged = ["ID:", "INT:", "STR:"].into_iter().any(|tag| cursor.touch(tag));
            (is_tagged || cursor.rest.starts_with(char::is_alphabetic)).then_some(())?;
            let inside = if is_tagged { item(cursor) } else { cursor.constant() }?;
            cursor.touch(">").then_some(inside)
        })
    }

    fn stack_item(&mut self) -> Option<Meaning> {
        // Most items stand alone, and are not the start of a closure such as `e0λ1x`.
        let alone = self.attempt(|cursor| {
            let item = cursor.number(true).or_else(|| cursor.numbered(Series::Environment))?;
            (cursor.rest.is_empty() || cursor.rest.starts_with([' ', ','])).then_some(item)
        });
        alone.or_else(|| self.value()).or_else(|| self.marker())
    }

    fn marker(&mut self) -> Option<Meaning> {
        self.numbered(Series::Environment)
            .or_else(|| self.bracketed(|cursor| cursor.numbered(Series::Environment)))
    }

    /// Where only one value can stand, `0 λ1x` and `λ1x e0` are each one.
    pub fn lone_value(&mut self) -> Option<Meaning> {
        let joined = |cursor: &mut Self| {
            let first = cursor.stack_item()?;
            cursor.eat(":");
            let items = [first, cursor.stack_item()?];
            let side = if lacks_environment(&items[0]) { 1 } else { -1 };
            let [closure] =
                with_environments_from(side, &items).parts_of(Shape::Sequence)?.to_vec().try_into().ok()?;
            Some(closure)
        };
        let joined =
            if self.family() == Family::Items && !self.is_ours { self.attempt(joined) } else { None };
        joined.or_else(|| self.value())
    }

    /// A value as this family of machines writes it.
    pub fn value(&mut self) -> Option<Meaning> {
        let function = match self.family() {
            // Our own closures have no brackets round them.
            Family::Items if self.is_ours => self.tuple().or_else(|| self.function(true)),
            Family::Items => self.one_or_both(|cursor| cursor.function(true), Self::tuple),
            Family::Closures => return self.closure(),
            _ => self.closure().or_else(|| self.tuple()),
        };
        function
            .or_else(|| self.number(true))
            .or_else(|| self.constant())
            .or_else(|| self.as_the_interpreter_prints(Self::value))
            .or_else(|| self.attempt(Self::primitive_value))
    }

    /// `Minus`, or with a rand that touches it: `Minus6`, `Minus(6)`, `+5`.
    fn primitive_value(&mut self) -> Option<Meaning> {
        if self.is_in_angles && self.is_before(">") {
            return None;
        }
        let is_word = !self.next_word().is_empty();
        let primitive = Meaning::Sign(self.operator().or_else(|| self.primitive())?);
        let starts_rand = |c: char| c.is_ascii_digit() || "(_'".contains(c) || is_word && c == '-';
        if !self.rest.starts_with(starts_rand) {
            return Some(primitive);
        }
        let rand = match self.touch("_") {
            true => self.bracketed(Self::value).or_else(|| self.value()),
            false => self.value(),
        };
        Some(Meaning::Group(Shape::Partial, vec![primitive, rand?]))
    }

    /// What is in brackets: a tuple, a primitive with some of its rands, or just a value.
    fn tuple(&mut self) -> Option<Meaning> {
        let (is_round, is_angled) = (self.is_before("("), self.is_before("<"));
        if self.is_before("< ") {
            return None;
        }
        let partial = |cursor: &mut Self| {
            cursor.bracketed(|cursor| {
                let primitive = cursor.operator().or_else(|| cursor.primitive()).filter(|_| is_round)?;
                let mut parts = vec![Meaning::Sign(primitive)];
                parts.extend(std::iter::from_fn(|| cursor.value()));
                (parts.len() > 1).then_some(Meaning::Group(Shape::Partial, parts))
            })
        };
        self.one_or_both(partial, |cursor| {
            let elements = cursor.bracketed(|cursor| {
                // `(nil aug 1)` is how a result shows a tuple of one.
                cursor.eat("nil aug ");
                cursor.separated(Self::value)
            })?;
            match &elements[..] {
                [] => Some(Meaning::Sign("nil")),
                // The course's interpreter prints `<Y*>` and `<true>`.
                [only]
                    if is_round && !matches!(only, Meaning::Group(..) | Meaning::Either(_))
                        || is_angled && matches!(only, Meaning::Sign(_)) =>
                {
                    Some(Meaning::Either(vec![Meaning::Group(Shape::Tuple, elements.clone()), only.clone()]))
                }
                _ => Some(Meaning::Group(Shape::Tuple, elements)),
            }
        })
    }
}

fn lacks_environment(item: &Meaning) -> bool {
    matches!(item.readings()[0].parts_of(Shape::Function), Some([_, Meaning::Absent, ..]))
}

/// In `0 λ1x` and `λ1x e0`, the item beside a λ may be its environment.
fn with_environments_from(side: isize, items: &[Meaning]) -> Meaning {
    let mut items: Vec<Option<Meaning>> = items.iter().cloned().map(Some).collect();
    for at in 0..items.len() {
        let Some(beside) = at.checked_add_signed(side).filter(|&beside| beside < items.len()) else {
            continue;
        };
        let environment = match &items[beside] {
            Some(Meaning::Number(number)) if let Ok(number) = number.parse() => Meaning::environment(number),
            Some(name @ Meaning::Numbered(Series::Environment, _)) => name.clone(),
            _ => continue,
        };
        if let Some(Meaning::Group(Shape::Function, parts)) = &mut items[at]
            && parts[1] == Meaning::Absent
        {
            parts[1] = environment;
            items[beside] = None;
        }
    }
    Meaning::Group(Shape::Sequence, items.into_iter().flatten().collect())
}

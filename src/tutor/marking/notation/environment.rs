//! Environments, by name or spelled out: `e₁`, `e₁=[4/x]e₀`, `e0[x -> 4]`, `Γ₁ = x=[ε]10, ε`.

use super::Family;
use super::cursor::{BRACKETS, Cursor};
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

const BINDS: [&str; 7] = [":=", "=>", "=", "|->", "->", "<-", ":"];
const JOINS: [&str; 11] = [",", ";", "++", "+", "::", ":", "·", "∪", "->", "∘", "."];
const PARENT_WORDS: [&str; 5] = ["parent", "extends", "in", "with", "under"];

fn definition(name: Meaning, parent: Meaning, bindings: &[Meaning]) -> Meaning {
    Meaning::Group(Shape::Definition, [&[name, parent], bindings].concat())
}

impl Cursor<'_> {
    /// All that an ENV cell says. It may list every environment so far.
    pub fn environments(&mut self) -> Option<Meaning> {
        let mut said = Vec::new();
        while !self.is_at_end() {
            if !said.is_empty() {
                self.eat_any(&[",", ";"]);
            }
            self.word(&["where", "and"]);
            said.push(self.environment_with(true)?);
        }
        if said.iter().filter(|said| said.index_in(Series::Environment).is_some()).count() > 1 {
            self.advice = Some("it names several environments, and does not say which is current");
            return None;
        }
        Some(Meaning::Group(Shape::Sequence, said))
    }

    /// One that is a part of a closure or of a state.
    pub fn environment(&mut self) -> Option<Meaning> {
        // In `([], [x↦3], [], D)` the next `[]` is no parent.
        let enclosed = |cursor: &mut Self| {
            (cursor.family() == Family::Lists).then_some(())?;
            let inside = cursor.bracketed(|cursor| cursor.environment_with(false))?;
            (cursor.is_before(",") && inside.parts_of(Shape::Definition).is_some()).then_some(inside)
        };
        self.attempt(enclosed).or_else(|| self.environment_with(false))
    }

    /// Where it stands alone, a comma after the parent may lead to bindings: `Γ, x=…`.
    fn environment_with(&mut self, is_alone: bool) -> Option<Meaning> {
        let named = self.attempt(|cursor| {
            let name = cursor.environment_name()?;
            cursor.eat_any(&[":=", "=", ":"]).then_some(())?;
            let (parent, bindings) = cursor.contents(is_alone)?;
            Some(definition(name, parent, &bindings))
        });
        named
            .or_else(|| self.attempt(Self::name_with_bindings))
            .or_else(|| {
                self.attempt(|cursor| {
                    let (parent, bindings) = cursor.contents(is_alone)?;
                    (!bindings.is_empty()).then(|| definition(Meaning::Absent, parent, &bindings))
                })
            })
            .or_else(|| self.environment_name())
    }

    /// In `e1[x=4]` the name may be the environment's own, or its parent's.
    fn name_with_bindings(&mut self) -> Option<Meaning> {
        let start = self.rest;
        let name = self.environment_name()?;
        // The lecture writes every new environment of the SECD machine as `E'`.
        let is_any_name = start[..start.len() - self.rest.len()].ends_with("E'");
        self.touch("_");
        BRACKETS.iter().any(|(open, _)| self.is_before(open)).then_some(())?;
        let (parent, bindings) = self.contents(false).filter(|(_, bindings)| !bindings.is_empty())?;
        Some(match parent {
            _ if is_any_name => definition(Meaning::Absent, parent, &bindings),
            Meaning::Absent => Meaning::Either(vec![
                definition(name.clone(), Meaning::Absent, &bindings),
                definition(Meaning::Absent, name, &bindings),
            ]),
            _ => definition(name, parent, &bindings),
        })
    }

    pub fn environment_name(&mut self) -> Option<Meaning> {
        if let Some(name) = self.numbered(Series::Environment) {
            return Some(name);
        }
        match self.family() {
            Family::Lists if self.next_word() == "E" && self.eat("E") => Some(Meaning::environment(
                self.take_while(|c| c == '\'').map_or(0, str::len).try_into().ok()?,
            )),
            Family::Items => None,
            Family::Lists if self.word(&["ρ", "rho", "env"]) => Some(Meaning::environment(0)),
            _ => (self.nothing() || self.word(&["nil"])).then_some(Meaning::environment(0)),
        }
    }

    /// The parent, which may come first or last, and the bindings.
    fn contents(&mut self, is_alone: bool) -> Option<(Meaning, Vec<Meaning>)> {
        let (mut parent, mut bindings) = (Meaning::Absent, Vec::new());
        // `[]e0` binds nothing.
        let under_nothing = |cursor: &mut Self| {
            (cursor.family() == Family::Items && cursor.nothing())
                .then(|| cursor.numbered(Series::Environment))?
        };
        if let Some(parent) = self.attempt(under_nothing) {
            return Some((parent, bindings));
        }
        let is_parent_first = self.bindings(&mut parent, &mut bindings).is_none();
        if is_parent_first {
            parent = self.parent()?;
        }
        let is_complete = |parent: &Meaning| !is_parent_first && *parent != Meaning::Absent;
        while !is_complete(&parent) {
            let more = self.attempt(|cursor| {
                // In `(E, (x,y))` the comma ends the environment.
                (!is_parent_first
                    || is_alone
                    || !bindings.is_empty()
                    || cursor.family() == Family::Items
                    || !cursor.is_before(","))
                .then_some(())?;
                cursor.eat_any(&JOINS);
                cursor.bindings(&mut parent, &mut bindings).or_else(|| {
                    (parent == Meaning::Absent).then_some(())?;
                    cursor.parent().map(|found| parent = found)
                })
            });
            if more.is_none() {
                break;
            }
        }
        // A list that grows to the right has its newest binding last.
        if is_parent_first && self.family() == Family::Closures {
            bindings.reverse();
        }
        Some((parent, bindings))
    }

    /// A name that is followed by `=` starts the next definition.
    fn parent(&mut self) -> Option<Meaning> {
        let bare = |cursor: &mut Self| {
            if cursor.word(&PARENT_WORDS) {
                cursor.eat_any(&["=", ":"]);
            }
            let name =
                cursor.environment_name().or_else(|| cursor.nothing().then_some(Meaning::environment(0)));
            name.filter(|_| !cursor.is_before("="))
        };
        self.attempt(bare).or_else(|| self.bracketed(bare))
    }

    /// One binding, or some in brackets. Nothing is added unless all of it is read.
    fn bindings(&mut self, parent: &mut Meaning, bindings: &mut Vec<Meaning>) -> Option<()> {
        if let Some(several) = self.attempt(Self::simultaneous_bindings) {
            bindings.extend(several);
            return Some(());
        }
        // `(x, [ε]1)` could be a closure too, which is a binding with no name.
        let found = match self.family() {
            Family::Closures => self.as_a_pair(Self::known_name).or_else(|| self.binding()),
            _ => self.binding(),
        };
        if let Some(binding) = found.or_else(|| self.as_a_pair(Self::bound_name)) {
            bindings.push(binding);
            return Some(());
        }
        let (inner_parent, inner) = self.bracketed(|cursor| {
            let (inner_parent, inner) = cursor.contents(false)?;
            (!inner.is_empty() && (inner_parent == Meaning::Absent || *parent == Meaning::Absent))
                .then_some((inner_parent, inner))
        })?;
        if inner_parent != Meaning::Absent {
            *parent = inner_parent;
        }
        bindings.extend(inner);
        Some(())
    }

    /// `5,6/x,y` or `(5,6)/(x,y)`.
    fn simultaneous_bindings(&mut self) -> Option<Vec<Meaning>> {
        (self.family() != Family::Closures && !self.is_ours).then_some(())?;
        let mut listed = |item: fn(&mut Self) -> Option<Meaning>, end: &str| {
            let several = |cursor: &mut Self| cursor.separated(item).filter(|items| items.len() > 1);
            let items = self.bracketed(several).or_else(|| several(self))?;
            self.eat(end).then_some(items)
        };
        let value = |cursor: &mut Self| if cursor.is_before("/") { None } else { cursor.value() };
        let (values, names) = (listed(value, "/")?, listed(Self::known_name, "")?);
        let binding = |(name, value)| Meaning::Group(Shape::Binding, vec![name, value]);
        (values.len() == names.len()).then(|| names.into_iter().zip(values).map(binding).collect())
    }

    fn as_a_pair(&mut self, name: fn(&mut Self) -> Option<Meaning>) -> Option<Meaning> {
        self.bracketed(|cursor| {
            let name = name(cursor)?;
            cursor.expect(",")?;
            Some(Meaning::Group(Shape::Binding, vec![name, cursor.value()?]))
        })
    }

    fn binding(&mut self) -> Option<Meaning> {
        let name_first = |cursor: &mut Self| {
            let name = cursor.bound_name()?;
            if cursor.is_before("/") && cursor.family() != Family::Closures {
                cursor.advice = Some("a binding with a stroke has the value first: [value/name]");
            }
            cursor.eat_any(&BINDS).then_some(())?;
            Some(vec![name, cursor.lone_value()?])
        };
        let value_first = |cursor: &mut Self| {
            let value = cursor.lone_value()?;
            match cursor.eat("/") {
                true => Some(vec![cursor.bound_name()?, value]),
                // The de Bruijn machine's bindings have no names.
                false => (cursor.family() == Family::Closures).then(|| vec![Meaning::Absent, value]),
            }
        };
        let parts = self.attempt(name_first).or_else(|| self.attempt(value_first))?;
        Some(Meaning::Group(Shape::Binding, parts))
    }

    fn bound_name(&mut self) -> Option<Meaning> {
        if self.eat("()") {
            return Some(Meaning::Name("()".into()));
        }
        if let Some(name) = self.known_name().or_else(|| self.quoted_name()) {
            return Some(name);
        }
        let start = self.rest;
        let is_environment = self.environment_name().is_some() || self.word(&PARENT_WORDS);
        self.rest = start;
        self.identifier().filter(|_| !is_environment).map(|name| self.name_meant(name))
    }
}

//! Environments, by name or spelled out: `e₁`, `e₁=[4/x]e₀`, `e0[x -> 4]`, `Γ₁ = x=[ε]10, ε`.

use super::Family;
use super::cursor::{BRACKETS, Cursor};
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

const BINDS: [&str; 7] = [":=", "=>", "=", "|->", "->", "<-", ":"];
const JOINS: [&str; 10] = [",", ";", "++", "+", "::", ":", "·", "∪", "->", "∘"];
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
            said.push(self.environment()?);
        }
        if said.iter().filter(|said| said.index_in(Series::Environment).is_some()).count() > 1 {
            self.advice = Some("it names several environments, and does not say which is current");
            return None;
        }
        Some(Meaning::Group(Shape::Sequence, said))
    }

    pub fn environment(&mut self) -> Option<Meaning> {
        let named = self.attempt(|cursor| {
            let name = cursor.environment_name()?;
            cursor.eat_any(&[":=", "=", ":"]).then_some(())?;
            let (parent, bindings) = cursor.contents()?;
            Some(definition(name, parent, &bindings))
        });
        named
            .or_else(|| self.attempt(Self::name_with_bindings))
            .or_else(|| {
                self.attempt(|cursor| {
                    let (parent, bindings) = cursor.contents()?;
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
        let (parent, bindings) = self.contents().filter(|(_, bindings)| !bindings.is_empty())?;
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
            _ => (self.nothing() || self.word(&["nil"])).then_some(Meaning::environment(0)),
        }
    }

    /// The parent, which may come first or last, and the bindings.
    fn contents(&mut self) -> Option<(Meaning, Vec<Meaning>)> {
        let (mut parent, mut bindings) = (Meaning::Absent, Vec::new());
        let is_parent_first = self.bindings(&mut parent, &mut bindings).is_none();
        if is_parent_first {
            parent = self.parent()?;
        }
        let is_complete = |parent: &Meaning| !is_parent_first && *parent != Meaning::Absent;
        while !is_complete(&parent) {
            let more = self.attempt(|cursor| {
                // In `(E, (x,y))` the comma ends the environment.
                (!is_parent_first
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
        Some((parent, bindings))
    }

    /// A name that is followed by `=` starts the next definition.
    fn parent(&mut self) -> Option<Meaning> {
        let bare = |cursor: &mut Self| {
            if cursor.word(&PARENT_WORDS) {
                cursor.eat_any(&["=", ":"]);
            }
            cursor.environment_name().filter(|_| !cursor.is_before("="))
        };
        self.attempt(bare).or_else(|| self.bracketed(bare))
    }

    /// One binding, or some in brackets. Nothing is added unless all of it is read.
    fn bindings(&mut self, parent: &mut Meaning, bindings: &mut Vec<Meaning>) -> Option<()> {
        if let Some(binding) = self.binding() {
            bindings.push(binding);
            return Some(());
        }
        let as_a_pair = self.bracketed(|cursor| {
            let name = cursor.bound_name()?;
            cursor.expect(",")?;
            Some(Meaning::Group(Shape::Binding, vec![name, cursor.value()?]))
        });
        let (inner_parent, inner) = match as_a_pair {
            Some(binding) => (Meaning::Absent, vec![binding]),
            None => self.bracketed(|cursor| {
                let (inner_parent, inner) = cursor.contents()?;
                (!inner.is_empty() && (inner_parent == Meaning::Absent || *parent == Meaning::Absent))
                    .then_some((inner_parent, inner))
            })?,
        };
        if inner_parent != Meaning::Absent {
            *parent = inner_parent;
        }
        bindings.extend(inner);
        Some(())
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

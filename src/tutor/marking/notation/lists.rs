//! Lists of any kind, and what the SECD, Krivine and Eval/Ret machines keep in them.

use super::Family;
use super::cursor::{BRACKETS, Cursor};
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

const SEPARATORS: [&str; 6] = [",", ";", "::", ":", "·", "∘"];
/// Ends a Krivine stack or a continuation. It need not be written.
pub const DONE: Meaning = Meaning::Sign("done");

type Item<'a> = fn(&mut Cursor<'a>) -> Option<Meaning>;

fn sequence(items: Vec<Meaning>) -> Meaning {
    Meaning::Group(Shape::Sequence, items)
}

impl<'a> Cursor<'a> {
    /// Items parted by spaces or by a sign. A sign must have an item on each side.
    pub fn separated(&mut self, item: Item<'a>) -> Option<Vec<Meaning>> {
        let mut items = Vec::new();
        let mut needs_item = false;
        loop {
            let has_ended = self.is_at_end() || self.is_in_angles && self.is_before(">");
            match self.attempt(|cursor| if has_ended { None } else { item(cursor) }) {
                Some(found) => items.push(found),
                None => return (!needs_item).then_some(items),
            }
            needs_item = !self.rest.trim_start().starts_with(char::is_alphanumeric)
                && (self.eat_any(&SEPARATORS)
                    || self.touch(" . ")
                    || self.family() == Family::Items && self.eat("|"));
        }
    }

    /// `ε`, `[]` or `empty`.
    pub fn nothing(&mut self) -> bool {
        self.word(&["ε", "eps", "epsilon", "empty", "none"])
            || self.eat_any(&["∅", "·"])
            || self.bracketed(|cursor| Some(cursor.word(&["empty"]))).is_some()
    }

    /// A cell that is a list, with or without brackets round it.
    pub fn list_cell(&mut self, item: Item<'a>) -> Vec<Meaning> {
        self.rest = self.text;
        let is_in_brackets = BRACKETS.iter().any(|(open, _)| self.is_before(open));
        let mut wrapped = Vec::new();
        if is_in_brackets && (self.family() == Family::Lists || !self.is_ours) {
            wrapped = self.all_of(|cursor| cursor.bracketed(|cursor| cursor.separated(item)).map(sequence));
        }
        let is_plainly_wrapped = self.family() == Family::Lists
            && !wrapped.is_empty()
            && self.text.starts_with('[')
            && self.text.contains(',');
        let bare = if is_plainly_wrapped { Vec::new() } else { self.all_of(|cursor| cursor.bare_list(item)) };
        let empty = self.all_of(|cursor| {
            (cursor.nothing() || cursor.family() != Family::Items && cursor.word(&["nil"]))
                .then(|| sequence(Vec::new()))
        });
        match self.family() {
            Family::Lists => [wrapped, bare, empty].concat(),
            _ => [bare, wrapped, empty].concat(),
        }
    }

    /// `a : b : []` is a list of two.
    fn bare_list(&mut self, item: Item<'a>) -> Option<Meaning> {
        let is_consed = self.family() == Family::Lists && self.rest.contains(':');
        let mut items = self.separated(item)?;
        items.pop_if(|last| is_consed && *last == Meaning::Sign("nil"));
        Some(sequence(items))
    }

    fn list(&mut self, item: Item<'a>) -> Option<Meaning> {
        let items = self.bracketed(|cursor| cursor.separated(item));
        items.or_else(|| (self.nothing() || self.word(&["nil"])).then(Vec::new)).map(sequence)
    }

    /// An item of the SECD machine's control.
    pub fn task(&mut self) -> Option<Meaning> {
        let sign = |cursor: &mut Self| {
            if cursor.is_at_ap() {
                return (cursor.eat("@") || cursor.eat(cursor.next_word())).then_some(Meaning::Sign("ap"));
            }
            cursor.numbered(Series::Gather).or_else(|| cursor.attempt(Self::choice))
        };
        let task = self.one_or_both(sign, Self::term)?;
        // `f x ap` does not say where one item ends.
        let ends = [",", ";", ":", "·", "]", ")", "⟩", ">", "}"].into_iter().any(|end| self.is_before(end));
        (ends || self.is_at_end()).then_some(task)
    }

    pub fn is_at_ap(&self) -> bool {
        self.is_before("@")
            || ["ap", "app", "apply", "γ"].iter().any(|ap| ap.eq_ignore_ascii_case(self.next_word()))
    }

    /// `choose(M | N)`.
    fn choice(&mut self) -> Option<Meaning> {
        self.word(&["choose", "sel", "select"]).then_some(())?;
        self.bracketed(|cursor| {
            let then = cursor.term()?;
            cursor.eat_any(&["|", ","]).then_some(())?;
            Some(Meaning::Group(Shape::Conditional, vec![then, cursor.term()?]))
        })
    }

    /// `(S, E, C, D)`, or a list of `(S, E, C)`.
    pub fn dump(&mut self) -> Option<Meaning> {
        let as_list = |cursor: &mut Self| {
            let state: Item<'a> = |cursor| cursor.bracketed(Self::state).or_else(|| cursor.list(|_| None));
            let mut states =
                cursor.bracketed(|cursor| cursor.separated(state)).filter(|_| cursor.is_at_end());
            if states.is_none() {
                cursor.rest = cursor.text;
                states = cursor.separated(state);
            }
            states.map(|states| {
                states.into_iter().filter(|state| state.parts_of(Shape::State).is_some()).collect()
            })
        };
        self.attempt(Self::nested_states).or_else(|| self.attempt(as_list)).map(sequence)
    }

    fn nested_states(&mut self) -> Option<Vec<Meaning>> {
        let (mut states, mut closers) = (Vec::new(), Vec::new());
        while self.list(|_| None).is_none() {
            closers.push(BRACKETS.iter().find(|(open, _)| self.eat(open))?.1);
            states.push(self.state()?);
            self.expect(",")?;
        }
        closers.iter().rev().all(|close| self.eat(close)).then_some(states)
    }

    fn state(&mut self) -> Option<Meaning> {
        let stack = self.list(Self::value)?;
        self.expect(",")?;
        let environment = self.environment()?;
        self.expect(",")?;
        Some(Meaning::Group(Shape::State, vec![stack, environment, self.list(Self::task)?]))
    }

    /// A term with its environment: `[Γ]M`, `(M, Γ)`, `M[Γ]`, or Landin's `<(E, x), [M]>`.
    pub fn closure(&mut self) -> Option<Meaning> {
        let closure = |environment, term| Meaning::Group(Shape::Closure, vec![environment, term]);
        let in_brackets = |cursor: &mut Self| {
            cursor.is_before("[").then_some(())?;
            cursor.bracketed(|cursor| Some(cursor.environment().unwrap_or(Meaning::environment(0))))
        };
        let in_front = |cursor: &mut Self| Some(closure(in_brackets(cursor)?, cursor.term()?));
        let behind = |cursor: &mut Self| {
            let term = cursor.term()?;
            Some(closure(in_brackets(cursor)?, term))
        };
        if self.family() == Family::Closures {
            return self
                .attempt(in_front)
                .or_else(|| self.attempt(Self::pair))
                .or_else(|| self.attempt(behind));
        }
        self.attempt(|cursor| {
            if !cursor.word(&["η", "eta"]) {
                return cursor.attempt(Self::pair).or_else(|| {
                    let term = cursor.bracketed(Self::closed_term)?;
                    cursor.touch("@");
                    let is_in_brackets = cursor.rest.starts_with('[');
                    let environment =
                        if is_in_brackets { in_brackets(cursor) } else { cursor.environment_name() };
                    Some(closure(environment?, term))
                });
            }
            let parts = [vec![cursor.pair()?], cursor.selectors()].concat();
            Some(Meaning::Group(Shape::Eta, parts))
        })
    }

    /// A closure in brackets, with its environment first or last.
    fn pair(&mut self) -> Option<Meaning> {
        self.word(&["closure", "clos", "clo", "cl", "thunk"]);
        let parts = self.bracketed(|cursor| {
            let environment_last = |cursor: &mut Self| {
                let term =
                    cursor.attempt(Self::closed_term).or_else(|| cursor.bracketed(Self::closed_term))?;
                cursor.eat_any(&[",", ";", "|"]).then_some(())?;
                Some(vec![cursor.environment()?, term])
            };
            let environment_first = |cursor: &mut Self| {
                let environment = cursor.environment()?;
                cursor.eat_any(&[",", ";", "|"]).then_some(())?;
                Some(vec![environment, cursor.closed_term()?])
            };
            let orders = [Self::landins, environment_first, environment_last, Self::environment_between];
            orders.into_iter().find_map(|order| cursor.attempt(order))
        });
        parts.map(|parts| Meaning::Group(Shape::Closure, parts))
    }

    fn landins(&mut self) -> Option<Vec<Meaning>> {
        let (environment, parameter) = self.bracketed(|cursor| {
            let environment = cursor.environment()?;
            cursor.expect(",")?;
            Some((environment, cursor.pattern()?))
        })?;
        self.expect(",")?;
        Some(vec![environment, Meaning::Group(Shape::Lambda, vec![parameter, self.body()?])])
    }

    fn environment_between(&mut self) -> Option<Vec<Meaning>> {
        let parameter = self.pattern()?;
        self.expect(",")?;
        let environment = self.environment()?;
        self.expect(",")?;
        Some(vec![environment, Meaning::Group(Shape::Lambda, vec![parameter, self.body()?])])
    }

    /// On the SECD machine it is a λ, which may be written as its two parts.
    fn closed_term(&mut self) -> Option<Meaning> {
        if self.family() == Family::Closures {
            return self.term();
        }
        let in_parts = self.attempt(|cursor| {
            let parameter = cursor.pattern()?;
            cursor.expect(",")?;
            Some(Meaning::Group(Shape::Lambda, vec![parameter, cursor.body()?]))
        });
        in_parts.or_else(|| self.term().filter(|term| term.parts_of(Shape::Lambda).is_some()))
    }

    /// `[M]` is a control of one expression. Without its brackets, M may be a list itself.
    fn body(&mut self) -> Option<Meaning> {
        self.one_or_both(|cursor| cursor.is_before("[").then(|| cursor.bracketed(Self::term))?, Self::term)
    }

    pub fn pending_closure(&mut self) -> Option<Meaning> {
        self.closure().or_else(|| self.done())
    }

    pub fn frame(&mut self) -> Option<Meaning> {
        self.done().or_else(|| self.term())
    }

    fn done(&mut self) -> Option<Meaning> {
        (self.word(&["done", "halt", "stop", "nil", "mt"])
            || self.attempt(|cursor| (cursor.nothing() && cursor.is_at_end()).then_some(())).is_some())
        .then_some(DONE)
    }

    pub fn state_word(&mut self) -> Option<Meaning> {
        if self.word(&["eval", "evaluate", "ev", "e"]) {
            return Some(Meaning::Sign("Eval"));
        }
        self.word(&["ret", "return", "r"]).then_some(Meaning::Sign("Ret"))
    }
}

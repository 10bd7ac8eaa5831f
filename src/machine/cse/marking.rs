//! What the CSE machine tells the marker.

use std::collections::HashMap;
use std::rc::Rc;

use super::run::Run;
use super::{Cse, Frame, StackItem};
use crate::language::rpal::runtime::Value;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::machine::Machine;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::machine::rpal::Notation;
use crate::machine::rpal::values::{RpalValues, numbered};
use crate::trace::Host;
use crate::trace::value::{self, Form, Value as Meaning};

const CONTROL: usize = 0;
const STACK: usize = 1;
const ENV: usize = 2;

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new("c ctrl ctl controls", Syntax::List(&Syntax::Item), "e0 gamma <lambda 1 x> 4"),
        ColumnVocabulary::new("s stk", Syntax::List(&Syntax::Item), "<0 lambda 1 x> 4 e0"),
        ColumnVocabulary::new(
            "e environment environments envs",
            Syntax::Environment(&Syntax::Item),
            "e1=[4/x]e0",
        ),
    ],
    result: Syntax::Item,
    body: Syntax::Item,
    signs: &[("gamma", "@")],
    rule_words: &[
        ("stack stacking push", "1 2"),
        ("name lookup look constant const literal variable var identifier id number", "1"),
        ("lambda λ closure", "2 4 11"),
        ("apply applying application gamma γ", "3 4 6 7 10 11 12 13"),
        ("rator primitive builtin", "3"),
        ("call enter", "4 11"),
        ("exit leave return", "5"),
        ("op operator operation", "3 6 7"),
        ("binop binary", "6"),
        ("unop unary", "7"),
        ("conditional cond branch beta β", "8"),
        ("tuple", "9 10 11"),
        ("tau τ formation form", "9"),
        ("select selection", "10"),
        ("ary", "11"),
        ("Y Ystar", "12"),
        ("eta η fp", "13"),
    ],
    restating_words: "initial init start load expand",
};

/// An item of the lecture's control.
enum ControlItem {
    At(Position),
    Marker(Meaning),
    /// A δ to the left of a β, with the other name that people give it.
    Branch(DeltaId, &'static str),
}

impl Run {
    fn with_rpal_values<T>(&self, use_them: impl FnOnce(&RpalValues<'_>) -> T) -> T {
        let inheritance = &self.notation().inheritance;
        let body = |id: DeltaId| Meaning::Numbered(Meaning::DELTA, inheritance.delta(id));
        use_them(&RpalValues { inheritance, body: &body })
    }

    /// Adds the item at `position`, from right to left.
    fn add_item(&self, position: Position, items: &mut Vec<ControlItem>) {
        items.push(ControlItem::At(position));
        if let Item::Beta { then, otherwise } = self.cse.code.items[position] {
            items.extend([ControlItem::Branch(otherwise, "δelse"), ControlItem::Branch(then, "δthen")]);
        }
    }

    /// From left to right.
    fn control_items(&self, values: &RpalValues<'_>) -> Vec<ControlItem> {
        let mut items = Vec::new();
        for (position, env) in self.cse.control() {
            match self.cse.code.items[position] {
                Item::Marker => items.push(ControlItem::Marker(values.environment(env))),
                _ => self.add_item(position, &mut items),
            }
        }
        items.reverse();
        items
    }

    fn meaning(&self, item: &ControlItem, values: &RpalValues<'_>) -> Meaning {
        let code = &self.cse.code;
        let position = match item {
            ControlItem::At(position) => *position,
            ControlItem::Marker(marker) => return marker.clone(),
            ControlItem::Branch(id, name) => {
                return Meaning::OneOf(vec![(values.body)(*id), Meaning::Sign(name)]);
            }
        };
        match code.items[position] {
            Item::Name(_) => Meaning::Name(code.name(position).into()),
            Item::Constant(index) => values.value(&code.constants[index as usize]),
            Item::Lambda(body) => values.lambda(body),
            Item::Binary(operator) => Meaning::Sign(operator.label()),
            Item::Unary(unary) => Meaning::Sign(unary.spelling()),
            Item::Tau(order) => numbered("τ", order as usize),
            Item::Beta { .. } => Meaning::Sign("beta"),
            _ => Meaning::Sign("gamma"),
        }
    }

    /// The control may differ from this one only in its constants.
    fn slip_control(&self, cse: &mut Cse, written: &[Meaning], values: &RpalValues<'_>) -> Option<()> {
        let items = self.control_items(values);
        if items.len() != written.len() {
            return None;
        }
        for (item, written) in items.iter().zip(written) {
            if self.meaning(item, values) == *written {
                continue;
            }
            let ControlItem::At(position) = *item else { return None };
            let (Item::Constant(_) | Item::Name(_)) = cse.code.items[position] else { return None };
            let code = Rc::make_mut(&mut cse.code);
            code.items[position] = Item::Constant(code.constants.len() as u32);
            code.constants.push(values.slipped_value(written, &[])?);
        }
        Some(())
    }

    /// The stack must have as many markers as this one.
    fn slip_stack(&self, cse: &mut Cse, written: &[Meaning], values: &RpalValues<'_>) -> Option<()> {
        let mut markers = cse.frames.iter_mut().filter(|frame| frame.height != Frame::NO_MARKER);
        cse.stack.clear();
        for item in written.iter().rev() {
            match item {
                Meaning::Environment(_) => markers.next()?.height = cse.stack.len() as u32,
                _ => cse.stack.push(values.slipped_value(item, &self.cse.stack)?),
            }
        }
        let has_same_shape = markers.next().is_none() && cse.stack.len() == self.cse.stack.len();
        let heights = |cse: &Cse| Vec::from_iter(cse.frames.iter().map(|frame| frame.height));
        (has_same_shape && heights(cse) == heights(&self.cse)).then_some(())
    }
}

impl Markable for Run {
    fn values(&self) -> Vec<Meaning> {
        self.with_rpal_values(|values| {
            let control = self.control_items(values).iter().map(|item| self.meaning(item, values)).collect();
            let stack = self.cse.stack_items().map(|item| match item {
                StackItem::Value(value) => values.value(value),
                StackItem::Marker(env) => values.environment(env),
            });
            vec![Meaning::List(control), Meaning::List(stack.collect()), values.environment(&self.cse.env)]
        })
    }

    fn with_values(&self, slipped: &[Meaning], _: &mut Host) -> Option<Box<dyn Machine>> {
        let mut cse = self.cse.clone();
        self.with_rpal_values(|values| {
            self.slip_control(&mut cse, slipped[CONTROL].parts(), values)?;
            self.slip_stack(&mut cse, slipped[STACK].parts(), values)?;
            if let Meaning::Frame(frame) = &slipped[ENV] {
                cse.env = values.slipped_environment(&cse.env, &cse.frames.last()?.env, frame)?;
            }
            Some(())
        })?;
        // Dynamic scope keeps the values of names in a table of its own.
        self.dynamic.is_none().then(|| Box::new(self.in_state(cse)) as Box<dyn Machine>)
    }

    fn usual_mistakes(&self, column: usize) -> Vec<(Meaning, String)> {
        let items = self.values().swap_remove(column).parts().to_vec();
        let is_marker = |item: &Meaning| matches!(item, Meaning::Environment(_));
        let mut mistakes = Vec::new();
        // Work happens at the ends, so a marker is dropped there.
        for at in (0..items.len()).filter(|&at| at < 24 || items.len() - at <= 24) {
            if let Meaning::Environment(index) = items[at] {
                let marker = index.under("e");
                let mistake = format!(
                    "the marker {marker} was dropped: it stays on the control and on the stack until its call ends"
                );
                mistakes.push(([&items[..at], &items[at + 1..]].concat(), mistake));
            }
        }
        let mistake = "the environment markers were dropped: they belong on both the control and the stack";
        mistakes.push((items.iter().filter(|item| !is_marker(item)).cloned().collect(), mistake.into()));
        let without_environment = |item: &Meaning| match item {
            Meaning::Compound(Form::Closure, parts) => parts[1].clone(),
            other => other.clone(),
        };
        let mistake = "a closure has the number of its environment, in front of its λ or η";
        mistakes.push((items.iter().map(without_environment).collect(), mistake.into()));
        if let (STACK, [first, second, rest @ ..], [.., below, top]) =
            (column, &items[..], &self.cse.stack[..])
            && !is_marker(first)
            && !is_marker(second)
        {
            let [top, below] = [top, below].map(|value: &Value| self.notation().quote(value));
            let mistake = format!(
                "the operands {top} and {below} are swapped: the right one is pushed first, so the left one is on top"
            );
            mistakes.push(([&[second.clone(), first.clone()], rest].concat(), mistake));
        }
        let end = if column == STACK { ": a stack has its top on the left" } else { "" };
        mistakes.push((items.iter().rev().cloned().collect(), format!("it is written backwards{end}")));
        mistakes.into_iter().map(|(items, mistake)| (Meaning::List(items), mistake)).collect()
    }

    fn new_frames(&self) -> Vec<value::Frame> {
        if self.has_entered {
            self.with_rpal_values(|values| values.frames(&self.cse.env))
        } else {
            Vec::new()
        }
    }

    fn control_structures(&self) -> Vec<(Meaning, Vec<Meaning>)> {
        self.with_rpal_values(|values| {
            let mut bodies = Vec::new();
            for &id in &values.inheritance.listed_deltas {
                let mut items = Vec::new();
                self.cse
                    .code
                    .delta(id)
                    .items
                    .clone()
                    .for_each(|position| self.add_item(position, &mut items));
                bodies.push((id, items));
            }
            let mut branches = HashMap::new();
            for item in bodies.iter().flat_map(|(_, items)| items) {
                if let ControlItem::Branch(id, _) = item {
                    branches.insert(*id, self.meaning(item, values));
                }
            }
            let structure = |(id, items): &(DeltaId, Vec<ControlItem>)| {
                let name = branches.get(id).cloned().unwrap_or_else(|| (values.body)(*id));
                (name, items.iter().rev().map(|item| self.meaning(item, values)).collect())
            };
            bodies.iter().map(structure).collect()
        })
    }

    fn latest_value(&self) -> Option<Meaning> {
        self.with_rpal_values(|values| Some(values.value(self.cse.stack.last()?)))
    }
}

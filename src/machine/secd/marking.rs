//! What the SECD machine tells the marker.

use super::{Secd, Task};
use crate::deep;
use crate::language::rpal::runtime::Value;
use crate::language::rpal::runtime::control::{DeltaId, Item, Position};
use crate::machine::Machine;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::machine::rpal::values::{RpalValues, numbered};
use crate::trace::Host;
use crate::trace::value::{Form, Frame, Value as Meaning};

const STACK: Syntax = Syntax::List(&Syntax::Value);
const ENV: Syntax = Syntax::Environment(&Syntax::Value);
const CONTROL: Syntax = Syntax::List(&Syntax::Expression);

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new("s stk", STACK, r"[<(E, x), [x]>, 5]"),
        ColumnVocabulary::new("e environment environments", ENV, "E1=[5/x]E"),
        ColumnVocabulary::new("c ctrl code", CONTROL, r"[5, \x.+ [x 1], ap]"),
        ColumnVocabulary::new("d", Syntax::Dump(&[STACK, ENV, CONTROL]), "([], E, [ap], [])"),
    ],
    result: Syntax::Value,
    body: Syntax::Expression,
    signs: &[("ap", "@ app apply")],
    rule_words: &[
        ("id var variable name lookup constant const", "identifier list"),
        ("λ abs abstraction", "lambda"),
        ("closure", "lambda enter"),
        ("app application split", "combination"),
        ("ap call", "apply enter"),
        ("primitive prim", "apply"),
        ("ret restore exit", "return"),
        ("cond if", "conditional"),
    ],
    restating_words: "",
};

impl Secd {
    fn with_rpal_values<T>(&self, use_them: impl FnOnce(&RpalValues<'_>) -> T) -> T {
        let body = |id: DeltaId| self.expression(self.linked.code.root(id));
        use_them(&RpalValues { inheritance: &self.notation().inheritance, body: &body })
    }

    fn expression(&self, root: Position) -> Meaning {
        let code = &self.linked.code;
        let rands =
            || deep::recurse(|| code.rands(root).map(|rand| self.expression(rand)).collect::<Vec<_>>());
        match self.item(root) {
            Item::Constant(index) => {
                self.with_rpal_values(|values| values.value(&code.constants[index as usize]))
            }
            Item::Lambda(body) => deep::recurse(|| self.with_rpal_values(|values| values.lambda(body))),
            Item::Gamma => Meaning::Compound(Form::Apply, rands()),
            Item::Binary(operator) => Meaning::operation(operator.label(), rands()),
            Item::Unary(unary) => Meaning::operation(unary.spelling(), rands()),
            Item::Beta { .. } => {
                Meaning::Compound(Form::Conditional, [rands(), self.branches(root)].concat())
            }
            Item::Tau(_) => Meaning::tuple(rands()),
            _ => Meaning::Name(code.name(root).into()),
        }
    }

    fn branches(&self, root: Position) -> Vec<Meaning> {
        let (code, branches) = (&self.linked.code, self.linked.code.branches(root));
        deep::recurse(|| branches.into_iter().flatten().map(|id| self.expression(code.root(id))).collect())
    }

    fn task(&self, task: Task) -> Meaning {
        let code = &self.linked.code;
        match task {
            Task::Evaluate(root) => self.expression(root),
            Task::Operator(root) => self.expression(root).parts()[0].clone(),
            Task::List(list) => Meaning::tuple(code.rands(list).map(|rand| self.expression(rand))),
            Task::Ap(_) => Meaning::Sign("ap"),
            Task::Gather(list) => numbered("gather", code.rand_count(list)),
            Task::Choose(root) => Meaning::node("choose", self.branches(root)),
        }
    }
}

impl Markable for Secd {
    fn values(&self) -> Vec<Meaning> {
        self.with_rpal_values(|values| {
            let state = |level: usize, (stack_end, control_end): (usize, usize), env| {
                let (stack_start, control_start) = self.floor(level);
                let stack = self.stack[stack_start..stack_end].iter().rev().map(|value| values.value(value));
                let control =
                    self.control[control_start..control_end].iter().rev().map(|&task| self.task(task));
                vec![
                    Meaning::List(stack.collect()),
                    values.environment(env),
                    Meaning::List(control.collect()),
                ]
            };
            let dump = self.dump.iter().enumerate().rev().map(|(level, saved)| {
                Meaning::Compound(Form::State, state(level, (saved.stack, saved.control), &saved.env))
            });
            let mut columns = state(self.dump.len(), (self.stack.len(), self.control.len()), &self.env);
            columns.push(Meaning::List(dump.collect()));
            columns
        })
    }

    fn with_values(&self, slipped: &[Meaning], _: &mut Host) -> Option<Box<dyn Machine>> {
        let (mut secd, floor) = (self.clone(), self.floor(self.dump.len()).0);
        self.with_rpal_values(|values| {
            let slipped_value = |item: &Meaning| values.slipped_value(item, &self.stack);
            let stack: Vec<Value> =
                slipped[0].parts().iter().rev().map(slipped_value).collect::<Option<_>>()?;
            secd.stack.splice(floor.., stack);
            if let Meaning::Frame(frame) = &slipped[1] {
                secd.env = values.slipped_environment(&self.env, &self.dump.last()?.env, frame)?;
            }
            let has_same_shape = secd.stack.len() == self.stack.len() && slipped[2..] == self.values()[2..];
            has_same_shape.then(|| Box::new(secd) as Box<dyn Machine>)
        })
    }

    fn new_frames(&self) -> Vec<Frame> {
        let is_new = self.has_entered() || self.environments == 0;
        if is_new { self.with_rpal_values(|values| values.frames(&self.env)) } else { Vec::new() }
    }

    fn latest_value(&self) -> Option<Meaning> {
        self.with_rpal_values(|values| Some(values.value(self.stack.last()?)))
    }
}

//! What the environment model tells the marker.

use super::Shown;
use super::notation::Spelling;
use super::run::Run;
use crate::language::scheme::control::Position;
use crate::language::scheme::{BodyId, FrameId};
use crate::language::scheme::{Expr, Label, Value};
use crate::machine::Machine;
use crate::machine::markable::{ColumnVocabulary, Markable, Syntax, Vocabulary};
use crate::trace::Host;
use crate::trace::notation::Index;
use crate::trace::value::{Frame, Value as Meaning};

const CONTROL: usize = 0;
const STACK: usize = 1;
const ENV: usize = 2;

pub(super) static VOCABULARY: Vocabulary = Vocabulary {
    columns: &[
        ColumnVocabulary::new(
            "c ctrl ctl controls",
            Syntax::List(&Syntax::SchemeExpression),
            "GE gamma1 5 (f x)",
        ),
        ColumnVocabulary::new("s stk stash", Syntax::List(&Syntax::SchemeValue), "5 <B1, GE> GE"),
        ColumnVocabulary::new(
            "e environment environments envs",
            Syntax::Environment(&Syntax::SchemeValue),
            "E1=[5/x]GE",
        ),
    ],
    result: Syntax::SchemeValue,
    body: Syntax::SchemeValue,
    signs: &[
        ("β", "beta branch"),
        ("or", ""),
        ("case", ""),
        ("define", "def"),
        ("set", "set!"),
        ("pop", ""),
        ("print", ""),
    ],
    rule_words: &[
        ("number constant literal quote", "value"),
        ("var variable lookup", "name"),
        ("closure λ", "lambda"),
        ("app application", "call"),
        ("gamma γ", "enter primitive apply"),
        ("prim builtin", "primitive"),
        ("beta β", "branch"),
        ("exit leave", "return"),
        ("set! assignment", "set assign"),
        ("let cond derived expand", "rewrite"),
    ],
    restating_words: "initial init start load",
};

impl Run {
    fn environment_meaning(&self, frame: FrameId) -> Meaning {
        Meaning::Environment(self.index(frame))
    }

    fn body_meaning(&self, body: BodyId) -> Meaning {
        match self.label(body) {
            Label::Number(number) => Meaning::Numbered(Meaning::DELTA, Index::plain(number)),
            Label::Name(name) => Meaning::Name(name.into()),
        }
    }

    pub(super) fn value_meaning(&self, value: &Value) -> Meaning {
        self.printer().meaning_with(value, &|closure| {
            Meaning::closure(self.environment_meaning(closure.env), self.body_meaning(closure.body))
        })
    }

    fn item_meaning(&self, position: Position) -> Meaning {
        let code = &self.state.code;
        let meaning = |expr: &Expr| {
            self.printer().expr_meaning(expr, &mut code.scopes(code.origin(position).body, expr))
        };
        match self.spelling(position) {
            Spelling::Expr(expr) => meaning(expr),
            Spelling::Gamma(count) => Meaning::Numbered("γ", Index::plain(count as u32)),
            Spelling::Instruction(name, []) => Meaning::Sign(name),
            Spelling::Instruction(name, parts) => Meaning::node(name, parts.iter().map(meaning)),
        }
    }

    fn frame_meaning(&self, frame: FrameId) -> Frame {
        let parent = self.parent(frame);
        Frame {
            name: Some(self.environment_meaning(frame)),
            parent: parent.map(|parent| self.environment_meaning(parent)),
            bindings: self
                .bindings(frame)
                .into_iter()
                .map(|(name, value)| (name, self.value_meaning(value)))
                .collect(),
            body: parent.map(|_| self.body_meaning(self.state.globals.store.frame(frame).body)),
        }
    }
}

impl Markable for Run {
    fn values(&self) -> Vec<Meaning> {
        let control = self.state.control().map(|shown| match shown {
            Shown::Marker(frame) => self.environment_meaning(frame),
            Shown::Item(position) => self.item_meaning(position),
        });
        let mut control = Vec::from_iter(control);
        control.reverse();
        let stack = self.state.stack_items().map(|shown| match shown {
            Shown::Marker(frame) => self.environment_meaning(frame),
            Shown::Item(value) => self.value_meaning(value),
        });
        vec![Meaning::List(control), Meaning::List(stack.collect()), self.environment_meaning(self.state.env)]
    }

    fn with_values(&self, slipped: &[Meaning], _: &mut Host) -> Option<Box<dyn Machine>> {
        let (right, mut run) = (self.values(), self.clone());
        if slipped[CONTROL] != right[CONTROL] {
            return None;
        }
        self.slip_stack(&mut run.state, slipped[STACK].parts(), right[STACK].parts())?;
        if let Meaning::Frame(frame) = &slipped[ENV] {
            self.slip_frame(&mut run.state, frame)?;
        }
        Some(Box::new(run))
    }

    fn usual_mistakes(&self, column: usize) -> Vec<(Meaning, String)> {
        if column != CONTROL && column != STACK {
            return Vec::new();
        }
        let items = self.values().swap_remove(column).parts().to_vec();
        let unmarked =
            items.iter().filter(|item| !matches!(item, Meaning::Environment(_))).cloned().collect();
        let mistake = "the environment markers were dropped: they belong on both the control and the stack";
        let mut mistakes = vec![(Meaning::List(unmarked), mistake.to_owned())];
        if let (STACK, Some((_, operands @ [_, _, ..]))) = (column, self.state.call()) {
            let mut swapped = items;
            swapped[..operands.len()].reverse();
            let mistake = "the operands are in the wrong order: the left one is pushed first, so the right one is on top";
            mistakes.push((Meaning::List(swapped), mistake.into()));
        }
        mistakes
    }

    fn new_frames(&self) -> Vec<Frame> {
        if !self.has_entered {
            return Vec::new();
        }
        let mut frames = vec![self.state.env];
        if self.made.is_empty() {
            frames.extend(self.inherited.iter().map(|inherited| inherited.frame));
        }
        frames.into_iter().map(|frame| self.frame_meaning(frame)).collect()
    }

    fn changeable_frame(&self, index: Index) -> Option<Frame> {
        Some(self.frame_meaning(self.frame_at(index)?))
    }

    fn latest_value(&self) -> Option<Meaning> {
        Some(self.value_meaning(self.state.stack.last()?))
    }
}

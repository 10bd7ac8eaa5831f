//! Runs the environment model a row at a time, or to its end.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::State;
use super::dynamic::DynamicScope;
use crate::language::rpal::definitions::Scope;
use crate::language::scheme::control::{Action, Variable};
use crate::language::scheme::reachable::Walk;
use crate::language::scheme::{BodyId, Form, FrameId, TopLevel, Value, closures};
use crate::machine::environments::{EnvironmentModel, Event};
use crate::machine::{EndState, Job, Link, Machine, run_by_rule};
use crate::source::{Place, Result};
use crate::trace::environments::Linkage;
use crate::trace::{Cell, Host};

/// A run that is not traced checks its limits and its memory once in this many steps.
const STEPS_IN_A_BATCH: u64 = 256;

#[derive(Clone)]
pub(super) struct Run {
    pub state: State,
    pub dynamic: Option<DynamicScope>,
    /// The frames of earlier lines that can still be reached, oldest first.
    pub inherited: Rc<[InheritedFrame]>,
    /// How many frames the earlier lines made.
    pub frames_before: u64,
    /// The places of E₁, E₂ and so on.
    pub made: Vec<FrameId>,
    /// Which of the code's bodies are this program's.
    pub own_bodies: Range<usize>,
    /// These are found only if a legend asks, because that takes a look at every definition.
    pub inherited_bodies: Rc<OnceCell<Vec<BodyId>>>,
    /// Whether this is the first row that shows the current environment.
    pub has_entered: bool,
    /// What the last step did to the environments.
    pub event: Option<Event>,
    deepest_stack: usize,
}

pub(super) struct InheritedFrame {
    /// The number that the store gave it. Its place is given to another frame if it is freed.
    pub number: u64,
    pub frame: FrameId,
}

pub(super) fn start(job: &Job, _: &mut Host) -> Result<Box<dyn Machine>> {
    let (program, mut globals) = job.scheme_program()?;
    closures::for_environments(&mut globals)?;
    let bodies_before = globals.code().body_ids().len();
    let at = globals.add_code(&program)?;
    let mut inherited = Vec::new();
    if globals.store.frames_made > 0 {
        let marks = Walk::from_globals(&globals).finish();
        inherited.extend(
            marks.frames().map(|frame| InheritedFrame { number: globals.store.frame(frame).number, frame }),
        );
        inherited.sort_by_key(|inherited| inherited.number);
    }
    let (code, top) = (globals.code(), TopLevel::new(program, &globals));
    Ok(Box::new(Run {
        dynamic: (job.semantics.dialect.scope == Scope::Dynamic).then(|| DynamicScope::new(&code)),
        inherited: inherited.into(),
        inherited_bodies: Rc::default(),
        frames_before: globals.store.frames_made,
        made: Vec::new(),
        own_bodies: bodies_before..code.body_ids().len(),
        has_entered: true,
        event: None,
        deepest_stack: 1,
        state: State {
            code,
            at,
            markers: Vec::new(),
            stack: Vec::new(),
            env: FrameId::GLOBAL,
            globals,
            top,
            spread: None,
        },
    }))
}

impl State {
    /// Fires the rules until the control is empty, and keeps only what the rest of the run needs.
    fn run_to_end(&mut self, host: &mut Host) -> Result<()> {
        let code = self.code.clone();
        // The rules that expand an expression only move along the code, and those moves were made beforehand.
        let items = &code.expanded[..];
        while !matches!(self.action(), Action::Halt) {
            for _ in 0..STEPS_IN_A_BATCH {
                if let Err(error) = self.fire(&items[self.at as usize], host) {
                    while let &Action::Expand(parts) = self.action() {
                        self.at = parts;
                    }
                    return Err(self.placed(error));
                }
            }
            host.count(STEPS_IN_A_BATCH)?;
            if self.globals.store.needs_collection() {
                self.drop_tail_markers();
                self.collect();
            }
        }
        Ok(())
    }
}

impl Run {
    /// The frame that binds a variable of the item at the right end of the control, and the value there.
    pub fn binding(&self, variable: &Variable) -> (FrameId, Option<Value>) {
        let state = &self.state;
        match self.dynamic.as_ref().map(|scope| scope.search(state, variable)) {
            Some((frame, Variable::Local { up: 0, index })) => {
                (frame, state.globals.store.frame(frame).values[index as usize].clone())
            }
            Some((_, found)) => (state.frame_of(&found), state.globals.value_in(state.env, &found).cloned()),
            None => (state.frame_of(variable), state.globals.value_in(state.env, variable).cloned()),
        }
    }

    pub fn binding_frame(&self, variable: &Variable) -> FrameId {
        let (frame, _) = self.binding(variable);
        frame
    }

    /// How the parent is chosen for the frame that the γ at the right end makes.
    pub fn linkage(&self) -> Linkage {
        let call = &self.state.code.origin(self.state.at).expr;
        match call.parts.first().map(|operator| &operator.form) {
            Some(Form::Lambda(_)) => Linkage::Current,
            _ if self.dynamic.is_some() => Linkage::Caller,
            _ => Linkage::Closure,
        }
    }

    /// What the rule about to fire will do to the environments, unless it changes a pair.
    fn coming_event(&self) -> Option<Event> {
        match self.state.action() {
            Action::Apply(_) if self.rule() == Some("enter") => Some(Event::Called(self.linkage())),
            Action::Return => Some(Event::Returned),
            Action::Define(variable) => Some(Event::Assigned(self.index(self.state.frame_of(variable)))),
            Action::Set(variable) => Some(Event::Assigned(self.index(self.binding_frame(variable)))),
            _ => None,
        }
    }
}

impl Machine for Run {
    fn rule(&self) -> Option<&'static str> {
        let state = &self.state;
        Some(match state.action() {
            Action::Value(_) => "value",
            Action::Name(_) => "name",
            Action::Lambda(_) => "lambda",
            Action::Expand(_) => match state.code.origin(state.at).expr.form {
                Form::Apply => "call",
                Form::If => "if",
                Form::Or => "or",
                Form::Case => "case",
                Form::Begin => "begin",
                Form::Define | Form::DefineProcedure => "define",
                Form::Set => "set",
                _ => "rewrite",
            },
            Action::Apply(_) => match state.call()?.0 {
                Value::Primitive(primitive) if primitive.is_apply() => "apply",
                Value::Primitive(primitive) if !primitive.is_in_library() => "primitive",
                _ => "enter",
            },
            Action::Branch { .. } | Action::Or(_) | Action::Case(_) => "branch",
            Action::Define(_) => "bind",
            Action::Set(_) => "assign",
            Action::Pop => "pop",
            Action::Print => "print",
            Action::Return | Action::Finish => "return",
            Action::Halt => return None,
        })
    }

    fn step(&mut self, host: &mut Host) -> Result<()> {
        let (event, code) = (self.coming_event(), self.state.code.clone());
        let state = &mut self.state;
        if state.globals.store.needs_collection() {
            state.collect();
        }
        let (item, spread, pairs_changed) =
            (code.item(state.at), state.spread, state.globals.store.pairs_changed);
        let fired = match &self.dynamic {
            Some(scope) => scope.fire(state, item, host),
            None => state.fire(item, host),
        };
        if let Err(error) = fired {
            state.spread = spread;
            return Err(state.placed(error));
        }
        self.event =
            if state.globals.store.pairs_changed > pairs_changed { Some(Event::Mutated) } else { event };
        self.has_entered = matches!(event, Some(Event::Called(_)));
        if self.has_entered {
            self.made.push(state.env);
        }
        self.deepest_stack = self.deepest_stack.max(state.stack.len() + state.markers.len() + 1);
        Ok(())
    }

    fn run_unobserved(&mut self, host: &mut Host) -> Result<()> {
        // A step limit must stop at the very step, and dynamic scope needs every caller's frame.
        if host.step_limit().is_some() || self.dynamic.is_some() {
            return run_by_rule(self, host);
        }
        self.state.run_to_end(host)
    }

    fn fork(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn cells(&self, room: usize) -> Vec<Cell> {
        vec![self.control_cell(room), self.stack_cell(room), self.environment_cell(room)]
    }

    fn explain(&self) -> Cell {
        self.sentence()
    }

    fn place(&self) -> Option<Place> {
        if self.rule().is_some() { Some(self.state.place()) } else { None }
    }

    fn result(&self, host: &mut Host) -> Result<Option<Cell>> {
        self.state.top.written_result(&self.state.globals, host)
    }

    fn depth(&self) -> usize {
        self.state.markers.len() + usize::from(self.rule().is_some())
    }

    fn bound_value(&self, name: &str) -> Option<Cell> {
        let frame = match self.event? {
            Event::Called(_) => self.state.env,
            Event::Assigned(index) => self.frame_at(index)?,
            _ => return None,
        };
        self.bindings(frame).iter().find(|(bound, _)| bound == name).map(|(_, value)| self.quote(value))
    }

    fn returned_value(&self) -> Option<Cell> {
        Some(self.quote(self.state.stack.last()?))
    }

    fn running_line(&self) -> Option<usize> {
        let code = &self.state.code;
        let label = code.body(code.origin(self.state.at).body).scope.label;
        self.listed_bodies().iter().position(|&body| code.body(body).scope.label == label)
    }

    fn legend(&self, room: usize) -> Vec<Cell> {
        self.listed_bodies().into_iter().map(|body| self.legend_line(body, room)).collect()
    }

    fn measures(&self) -> Vec<(&'static str, u64)> {
        let made = self.state.globals.store.frames_made - self.frames_before;
        vec![("environments", made + 1), ("deepest stack", self.deepest_stack as u64)]
    }

    fn environments(&self) -> Option<&dyn EnvironmentModel> {
        Some(self)
    }

    fn current_link(&self) -> Option<Link> {
        let parent = self.parent(self.state.env).map(|parent| self.index(parent));
        Some(Link { index: self.index(self.state.env), parent, is_new: self.has_entered })
    }

    fn end_state(&self) -> EndState {
        EndState::Globals(Box::new(self.state.top.final_globals(self.state.globals.clone())))
    }
}

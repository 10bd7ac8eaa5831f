//! The CSE machine's rules, on a state that a student supposed and that no program need ever reach.

use super::key::Key;
use crate::language::rpal::flatten::RuleSet;
use crate::machine::{Job, Tracer, Workspace};
use crate::source::Source;
use crate::trace::notation::Index;
use crate::trace::{Host, Row, cell};
use crate::tutor::marking::judge::State;
use crate::tutor::marking::meaning::Meaning::{self, Absent, Group, Name, Number, Numbered, Sign, Text};
use crate::tutor::marking::meaning::{Series, Shape};
use crate::tutor::marking::notation::primitive_called;
use crate::tutor::marking::sameness::{Frame, Frames, ROOT};
use crate::tutor::marking::spelling::{quoted, spelled};
use crate::tutor::marking::task::Task;

/// A student's environments may be linked in a circle.
const LONGEST_CHAIN: usize = 10_000;
const LONGEST_VALUE: usize = 4096;

pub struct Supposed<'a> {
    control: Vec<Meaning>,
    /// Its top comes last.
    stack: Vec<Meaning>,
    /// The environment that has just been opened.
    opened: Option<Meaning>,
    frames: Frames,
    newest: u32,
    key: &'a Key,
    host: &'a Host,
}

impl<'a> Supposed<'a> {
    pub fn starting(cells: Vec<Meaning>, task: Task<'_>, key: &'a Key, host: &'a Host) -> Option<Self> {
        let Ok([Group(_, control), Group(_, mut stack), Group(_, said)]) = <[Meaning; 3]>::try_from(cells)
        else {
            return None;
        };
        stack.reverse();
        let mut frames = task.supposed.cloned().unwrap_or_default();
        frames.retain(|index, _| index.number <= task.right.newest_environment);
        let current = task.right.row.environment?;
        if let Some([_, parent, bindings @ ..]) =
            said.last().and_then(|said| said.parts_of(Shape::Definition))
            && current != ROOT
        {
            let parent = parent.index_in(Series::Environment).or(task.comparison().frame(current)?.parent);
            frames.insert(current, Frame { parent, bindings: bindings.to_vec() });
        }
        Some(Self { control, stack, opened: None, frames, newest: task.right.newest_environment, key, host })
    }

    /// At most `count` states, the first of which is the one that it stands on.
    pub fn run(mut self, count: usize) -> (Vec<State>, Frames) {
        let mut states: Vec<State> = Vec::new();
        while states.len() < count {
            let mut state = self.state();
            if let Some(before) = states.last_mut() {
                before.lead_to(&mut state);
            }
            let rule = self.step();
            if let Some(rule) = rule {
                state.row.rule = rule.into();
                state.row.why = cell!["rule ", rule, ", from the answer's own earlier rows"];
            }
            states.push(state);
            if rule.is_none() {
                break;
            }
        }
        (states, self.frames)
    }

    fn current(&self) -> Index {
        self.control.iter().rev().find_map(|item| item.index_in(Series::Environment)).unwrap_or(ROOT)
    }

    fn state(&mut self) -> State {
        let opened: Vec<Meaning> = self.opened.take().into_iter().collect();
        let opens_environment = !opened.is_empty();
        let cells = [self.control.clone(), self.stack.iter().rev().cloned().collect(), opened];
        let meanings = cells.map(|items| Group(Shape::Sequence, items));
        let cells = meanings.iter().map(spelled).collect();
        let row = Row { cells, environment: Some(self.current()), opens_environment, ..Row::default() };
        State::new(row, meanings.map(Some).into(), self.newest)
    }

    /// The rule that fires, or `None` if none can.
    fn step(&mut self) -> Option<&'static str> {
        let is_basic = self.key.job.semantics.style.rules == RuleSet::Basic;
        let current = Numbered(Series::Environment, self.current());
        let (rule, value) = match self.control.pop()? {
            Name(name) => ("1", self.look_up(&name)?),
            Group(Shape::Function, mut parts) => {
                parts[1] = current;
                ("2", Group(Shape::Function, parts))
            }
            Sign("γ") => return self.apply(is_basic),
            marker @ Numbered(Series::Environment, _) => {
                let value = self.stack.pop()?;
                self.stack.pop_if(|under| *under == marker)?;
                ("5", value)
            }
            Sign(sign) if !is_basic && is_operator(sign) => {
                let rands = self.pop(arity(sign))?;
                (if rands.len() == 2 { "6" } else { "7" }, self.compute(sign, &rands)?)
            }
            Sign("β") => {
                let (otherwise, then) = (self.control.pop()?, self.control.pop()?);
                let kept = if truth(&self.stack.pop()?)? { then } else { otherwise };
                self.load(&kept)?;
                return Some("8");
            }
            Numbered(Series::Tau, order) => ("9", Group(Shape::Tuple, self.pop(order.number as usize)?)),
            constant => ("1", constant),
        };
        self.stack.push(value);
        Some(rule)
    }

    fn apply(&mut self, is_basic: bool) -> Option<&'static str> {
        let (rule, value) = match (self.stack.pop()?, self.stack.pop()?) {
            (Group(Shape::Function, parts), rand) if parts[0] == Sign("λ") => {
                return self.enter(&parts, rand);
            }
            (Group(Shape::Function, parts), rand) if parts.len() == 4 => {
                let closure = Group(Shape::Function, [&[Sign("λ")], &parts[1..]].concat());
                self.stack.extend([rand, Group(Shape::Function, parts)]);
                self.control.extend([Sign("γ"), Sign("γ")]);
                ("13", closure)
            }
            (Sign("Y*"), Group(Shape::Function, parts)) => {
                ("12", Group(Shape::Function, [&[Sign("η")], &parts[1..]].concat()))
            }
            (Group(Shape::Tuple, elements), Number(place)) => {
                let element = elements.get(place.parse::<usize>().ok()?.checked_sub(1)?)?;
                (if is_basic { "3" } else { "10" }, element.clone())
            }
            (Group(Shape::Partial, parts), rand) => ("3", self.with_rands([parts, vec![rand]].concat())?),
            (primitive, rand) => ("3", self.with_rands(vec![primitive, rand])?),
        };
        self.stack.push(value);
        Some(rule)
    }

    fn enter(&mut self, closure: &[Meaning], rand: Meaning) -> Option<&'static str> {
        let [_, parent, body, Group(_, names)] = closure else { return None };
        let (rule, names, values) = match (&names[..], rand) {
            ([], rand) => ("4", vec![Name("()".into())], vec![rand]),
            ([_], rand) => ("4", names.clone(), vec![rand]),
            (_, Group(Shape::Tuple, values)) if values.len() == names.len() => ("11", names.clone(), values),
            _ => return None,
        };
        self.newest += 1;
        let marker = Meaning::environment(self.newest);
        let bindings =
            names.into_iter().zip(values).map(|(name, value)| Group(Shape::Binding, vec![name, value]));
        let definition =
            Group(Shape::Definition, [marker.clone(), parent.clone()].into_iter().chain(bindings).collect());
        self.frames.extend([Frame::defined_by(&definition)?]);
        self.opened = Some(definition);
        self.control.push(marker.clone());
        self.stack.push(marker);
        self.load(body).map(|()| rule)
    }

    fn load(&mut self, delta: &Meaning) -> Option<()> {
        self.control.extend_from_slice(self.key.judge.deltas.get(&delta.index_in(Series::Delta)?)?);
        Some(())
    }

    /// The top comes first.
    fn pop(&mut self, count: usize) -> Option<Vec<Meaning>> {
        Some(self.stack.drain(self.stack.len().checked_sub(count)?..).rev().collect())
    }

    fn look_up(&self, name: &str) -> Option<Meaning> {
        let comparison = self.key.judge.comparison(Some(&self.frames));
        let chain =
            std::iter::successors(comparison.frame(self.current()), |frame| comparison.frame(frame.parent?));
        let mut bindings = chain.take(LONGEST_CHAIN).flat_map(|frame| &frame.bindings);
        let bound = bindings.find_map(|binding| match binding.parts_of(Shape::Binding)? {
            [Name(own), value] if own == name => Some(value.clone()),
            _ => None,
        });
        bound.or_else(|| primitive_called(name).map(Sign))
    }

    fn with_rands(&self, parts: Vec<Meaning>) -> Option<Meaning> {
        let [Sign(sign), rands @ ..] = &parts[..] else { return None };
        if rands.len() < arity(sign) { Some(Group(Shape::Partial, parts)) } else { self.compute(sign, rands) }
    }

    /// The real machine does the arithmetic, on the operation written as a program.
    fn compute(&self, sign: &str, rands: &[Meaning]) -> Option<Meaning> {
        let program = match (sign, rands) {
            ("Cond", [test, then, otherwise]) => {
                return Some(if truth(test)? { then } else { otherwise }.clone());
            }
            ("aug", [Sign("nil"), last]) => return Some(Group(Shape::Tuple, vec![last.clone()])),
            ("aug", [Group(Shape::Tuple, others), last]) => {
                return Some(Group(Shape::Tuple, others.iter().chain([last]).cloned().collect()));
            }
            ("neg", [rand]) => format!("-{}", typed(rand)?),
            (_, [left, right]) if is_operator(sign) => format!("{} {sign} {}", typed(left)?, typed(right)?),
            _ => format!("{sign} {}", rands.iter().map(typed).collect::<Option<Vec<_>>>()?.join(" ")),
        };
        let source = Source::new("", &program).ok()?;
        let job = Job { source, workspace: Workspace::default(), ..self.key.job.clone() };
        let mut tracer = Tracer::start(&job, self.host.clone()).ok()?;
        tracer.finish().ok()?;
        let stack = self.key.judge.reader.ours("STACK", tracer.machine.cells(LONGEST_VALUE)[1].text())?;
        stack.parts_of(Shape::Sequence)?.first().cloned()
    }
}

fn is_operator(sign: &str) -> bool {
    !sign.starts_with(char::is_alphabetic) || ["eq", "ne", "or", "aug", "neg", "not"].contains(&sign)
}

fn arity(sign: &str) -> usize {
    match sign {
        "Cond" => 3,
        "neg" | "not" => 1,
        _ => 1 + usize::from(sign == "Conc" || is_operator(sign)),
    }
}

fn truth(value: &Meaning) -> Option<bool> {
    [false, true].into_iter().find(|truth| matches!(value, Sign(sign) if *sign == truth.to_string()))
}

/// As an operand in RPAL. No primitive looks inside a function, so any will do for one.
fn typed(value: &Meaning) -> Option<String> {
    Some(match value {
        Number(number) => format!("({number})"),
        Text(text) => quoted(text),
        Sign(constant @ ("true" | "false" | "nil" | "dummy")) => (*constant).into(),
        Group(Shape::Tuple, elements) => {
            format!("(nil aug {})", elements.iter().map(typed).collect::<Option<Vec<_>>>()?.join(" aug "))
        }
        Absent | Numbered(..) => return None,
        _ => "(fn x.x)".into(),
    })
}

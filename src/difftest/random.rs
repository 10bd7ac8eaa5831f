//! Random programs. They are well typed, and have brackets only where the grammar needs them.

use oorandom::Rand32;

use crate::language::rpal::format::{USUAL_WIDTH, format};
use crate::language::rpal::syntax::{self, TopLevel};
use crate::source::{Result, Source};
use Type::{Function, Integer, Text, Truth, Tuple};

const DEPTH: u32 = 4;
/// There are few names, so that one often hides another.
const NAMES: [&str; 4] = ["x", "y", "z", "u"];
const COMPARISONS: [&str; 10] = ["gr", "ge", "ls", "le", "eq", "ne", ">", ">=", "<", "<="];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Integer,
    Truth,
    Text,
    /// A tuple of two integers or more.
    Tuple,
    /// A function from an integer to an integer.
    Function,
}

type Binding = (&'static str, Type);

pub struct Generator {
    random: Rand32,
    /// The names that are bound here, innermost last.
    scope: Vec<Binding>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { random: Rand32::new(seed), scope: Vec::new() }
    }

    /// The program may still divide by zero, or overflow.
    pub fn program(&mut self) -> Result<String> {
        let parts = [Integer, Truth, Text, Tuple].map(|wanted| self.phrase(wanted, DEPTH));
        let text = format!("Print ({})", parts.join(", "));
        // The formatter takes the needless brackets out, and keeps the lines short.
        let expr = syntax::parse_program(&Source::new("<random>", &text)?)?;
        format(&TopLevel::Expression(expr), &text, USUAL_WIDTH)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A phrase in brackets.
    fn phrase(&mut self, wanted: Type, depth: u32) -> String {
        let text = match self.below(5) {
            _ if depth == 0 => self.leaf(wanted),
            0 => self.leaf(wanted),
            1 | 2 => self.of_any_type(wanted, depth - 1),
            _ => self.operation(wanted, depth - 1),
        };
        format!("({text})")
    }

    fn phrase_under(&mut self, bindings: &[Binding], wanted: Type, depth: u32) -> String {
        self.scope.extend(bindings);
        let text = self.phrase(wanted, depth);
        self.scope.truncate(self.scope.len() - bindings.len());
        text
    }

    fn type_of(&self, name: &str) -> Option<Type> {
        self.scope.iter().rfind(|(bound, _)| *bound == name).map(|(_, its_type)| *its_type)
    }

    fn leaf(&mut self, wanted: Type) -> String {
        let names: Vec<&str> = NAMES.into_iter().filter(|name| self.type_of(name) == Some(wanted)).collect();
        match wanted {
            _ if !names.is_empty() && self.below(4) > 0 => self.pick(&names).into(),
            Integer => self.below(10).to_string(),
            Truth => self.pick(&["true", "false"]).into(),
            Text => self.pick(&["''", "'a'", "'bc'", "'Def'"]).into(),
            Tuple => format!("{}, {}", self.leaf(Integer), self.leaf(Integer)),
            Function => self.operation(Function, 0),
        }
    }

    fn operation(&mut self, wanted: Type, depth: u32) -> String {
        let comparison = self.pick(&COMPARISONS);
        let name = self.pick(&NAMES);
        let choice = self.below(8);
        let mut part = |wanted: Type| self.phrase(wanted, depth);
        match (wanted, choice) {
            (Integer, 0) => format!("{} + {}", part(Integer), part(Integer)),
            (Integer, 1) => format!("{} - {}", part(Integer), part(Integer)),
            (Integer, 2) => format!("{} * {}", part(Integer), part(Integer)),
            (Integer, 3) => format!("{} / {}", part(Integer), part(Integer)),
            (Integer, 4) => format!("- {} ** 2", part(Integer)),
            (Integer, 5) => format!("{} 2", part(Tuple)),
            (Integer, 6) => format!("Order {}", part(Tuple)),
            (Integer, _) => format!("{} {}", part(Function), part(Integer)),
            (Truth, 0 | 1) => format!("{} or {}", part(Truth), part(Truth)),
            (Truth, 2) => format!("{} & {}", part(Truth), part(Truth)),
            (Truth, 3) => format!("not {}", part(Truth)),
            (Truth, 4) => format!("{} {comparison} {}", part(Text), part(Text)),
            (Truth, _) => format!("{} {comparison} {}", part(Integer), part(Integer)),
            (Text, 0 | 1) => format!("Conc {} {}", part(Text), part(Text)),
            (Text, 2 | 3) => format!("{} @Conc {}", part(Text), part(Text)),
            (Text, 4) => format!("Stem {}", part(Text)),
            (Text, 5) => format!("Stern {}", part(Text)),
            (Text, _) => format!("ItoS {}", part(Integer)),
            (Tuple, 0..4) => format!("{} aug {}", part(Tuple), part(Integer)),
            (Tuple, _) => format!("{}, {}", part(Integer), part(Integer)),
            (Function, _) => format!("fn {name} . {}", self.phrase_under(&[(name, Integer)], Integer, depth)),
        }
    }

    /// A conditional, or one of the ways to bind a name.
    fn of_any_type(&mut self, wanted: Type, depth: u32) -> String {
        let first = self.below(NAMES.len());
        let (x, y) = (NAMES[first], NAMES[(first + 1) % NAMES.len()]);
        let x_type = self.pick(&[Integer, Integer, Function, wanted]);
        let (only_x, only_y, both) = ([(x, x_type)], [(y, Integer)], [(x, x_type), (y, Integer)]);
        let choice = self.below(9);
        let mut part = |bindings: &[Binding], wanted: Type| self.phrase_under(bindings, wanted, depth);
        match choice {
            0 => format!("{} -> {} | {}", part(&[], Truth), part(&[], wanted), part(&[], wanted)),
            1 => format!("let {x} = {} in {}", part(&[], x_type), part(&only_x, wanted)),
            2 => format!("{} where {x} = {}", part(&only_x, wanted), part(&[], x_type)),
            3 => {
                let definition = format!("{x} = {} and {y} = {}", part(&[], x_type), part(&[], Integer));
                format!("let {definition} in {}", part(&both, wanted))
            }
            4 => {
                let definition =
                    format!("{y} = {} within {x} = {}", part(&[], Integer), part(&only_y, x_type));
                format!("let {definition} in {}", part(&only_x, wanted))
            }
            5 => {
                let rand = format!("({}, {})", part(&[], x_type), part(&[], Integer));
                format!("(fn ({x}, {y}) . {}) {rand}", part(&both, wanted))
            }
            6 => format!("let {x} {y} = {} in {}", part(&only_y, Integer), part(&[(x, Function)], wanted)),
            7 => {
                let (base, step) = (part(&only_y, Integer), part(&only_y, Integer));
                let definition = format!("rec f {y} = {y} le 0 -> {base} | f ({y} - 1) - {step}");
                format!("let {definition} within {x} = f 3 in {}", part(&[(x, Integer)], wanted))
            }
            _ => format!("(Print {}, {}) 2", part(&[], Integer), part(&[], wanted)),
        }
    }
}

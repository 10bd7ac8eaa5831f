//! Random programs. They are well typed, and have brackets only where the grammar needs them.

use oorandom::Rand32;

const DEPTH: u32 = 4;
/// Few names, so that one often hides another.
const NAMES: [&str; 4] = ["x", "y", "z", "u"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Integer,
    Truth,
    Text,
    /// Of two integers or more.
    Tuple,
    /// From an integer to an integer.
    Function,
}

/// The grammar's levels, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    E,
    T,
    Ta,
    Tc,
    B,
    Bt,
    Bs,
    Bp,
    A,
    At,
    Af,
    Ap,
    R,
    Rn,
}

use Level::*;
use Type::*;

pub struct Generator {
    random: Rand32,
    /// The names that are bound here, innermost last.
    scope: Vec<(&'static str, Type)>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { random: Rand32::new(seed), scope: Vec::new() }
    }

    /// It may still divide by zero, or overflow.
    pub fn program(&mut self) -> String {
        let parts = [Integer, Truth, Text, Tuple].map(|wanted| self.phrase(wanted, Ta, DEPTH));
        format!("Print ({})", parts.join(", "))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A phrase that can stand where the grammar asks for that level.
    fn phrase(&mut self, wanted: Type, place: Level, depth: u32) -> String {
        let (level, text) = match self.below(5) {
            _ if depth == 0 => self.leaf(wanted),
            0 => self.leaf(wanted),
            1 | 2 => self.of_any_type(wanted, depth - 1),
            _ => self.operation(wanted, depth - 1),
        };
        if level < place { format!("({text})") } else { text }
    }

    fn under(&mut self, names: &[(&'static str, Type)], wanted: Type, place: Level, depth: u32) -> String {
        self.scope.extend(names);
        let text = self.phrase(wanted, place, depth);
        self.scope.truncate(self.scope.len() - names.len());
        text
    }

    fn leaf(&mut self, wanted: Type) -> (Level, String) {
        let fits = |name: &&str| self.scope.iter().rfind(|bound| bound.0 == *name) == Some(&(*name, wanted));
        let names: Vec<&str> = NAMES.into_iter().filter(fits).collect();
        match wanted {
            _ if !names.is_empty() && self.below(4) > 0 => (Rn, self.pick(&names).into()),
            Integer => (Rn, self.below(10).to_string()),
            Truth => (Rn, self.pick(&["true", "false"]).into()),
            Text => (Rn, self.pick(&["''", "'a'", "'bc'", "'Def'"]).into()),
            Tuple => (T, format!("{}, {}", self.leaf(Integer).1, self.leaf(Integer).1)),
            Function => self.operation(Function, 0),
        }
    }

    fn operation(&mut self, wanted: Type, depth: u32) -> (Level, String) {
        let comparison = self.pick(&["gr", "ge", "ls", "le", "eq", "ne", ">", ">=", "<", "<="]);
        let (name, choice) = (self.pick(&NAMES), self.below(8));
        if wanted == Function {
            return (E, format!("fn {name} . {}", self.under(&[(name, Integer)], Integer, E, depth)));
        }
        let mut part = |wanted, place| self.phrase(wanted, place, depth);
        match (wanted, choice) {
            (Integer, 0) => (A, format!("{} + {}", part(Integer, A), part(Integer, At))),
            (Integer, 1) => (A, format!("{} - {}", part(Integer, A), part(Integer, At))),
            (Integer, 2) => (At, format!("{} * {}", part(Integer, At), part(Integer, Af))),
            (Integer, 3) => (At, format!("{} / {}", part(Integer, At), part(Integer, Af))),
            (Integer, 4) => (A, format!("- {} ** 2", part(Integer, Ap))),
            (Integer, 5) => (R, format!("{} 2", part(Tuple, R))),
            (Integer, 6) => (R, format!("Order {}", part(Tuple, Rn))),
            (Integer, _) => (R, format!("{} {}", part(Function, R), part(Integer, Rn))),
            (Truth, 0 | 1) => (B, format!("{} or {}", part(Truth, B), part(Truth, Bt))),
            (Truth, 2) => (Bt, format!("{} & {}", part(Truth, Bt), part(Truth, Bs))),
            (Truth, 3) => (Bs, format!("not {}", part(Truth, Bp))),
            (Truth, 4) => (Bp, format!("{} {comparison} {}", part(Text, A), part(Text, A))),
            (Truth, _) => (Bp, format!("{} {comparison} {}", part(Integer, A), part(Integer, A))),
            (Text, 0 | 1) => (R, format!("Conc {} {}", part(Text, Rn), part(Text, Rn))),
            (Text, 2 | 3) => (Ap, format!("{} @Conc {}", part(Text, Ap), part(Text, R))),
            (Text, 4) => (R, format!("Stem {}", part(Text, Rn))),
            (Text, 5) => (R, format!("Stern {}", part(Text, Rn))),
            (Text, _) => (R, format!("ItoS {}", part(Integer, Rn))),
            (_, 0..4) => (Ta, format!("{} aug {}", part(Tuple, Ta), part(Integer, Tc))),
            _ => (T, format!("{}, {}", part(Integer, Ta), part(Integer, Ta))),
        }
    }

    /// A conditional, or one of the ways to bind a name.
    fn of_any_type(&mut self, wanted: Type, depth: u32) -> (Level, String) {
        let first = self.below(NAMES.len());
        let (x, y) = (NAMES[first], NAMES[(first + 1) % NAMES.len()]);
        let bound = self.pick(&[Integer, Integer, Function, wanted]);
        let (only_x, both, integer_y) = ([(x, bound)], [(x, bound), (y, Integer)], [(y, Integer)]);
        let choice = self.below(9);
        let mut part = |names: &[_], wanted, place| self.under(names, wanted, place, depth);
        match choice {
            0 => {
                let test = part(&[], Truth, B);
                (Tc, format!("{test} -> {} | {}", part(&[], wanted, Tc), part(&[], wanted, Tc)))
            }
            1 => (E, format!("let {x} = {} in {}", part(&[], bound, E), part(&only_x, wanted, E))),
            2 => (E, format!("{} where {x} = {}", part(&only_x, wanted, T), part(&[], bound, E))),
            3 => {
                let definition = format!("{x} = {} and {y} = {}", part(&[], bound, T), part(&[], Integer, T));
                (E, format!("let {definition} in {}", part(&both, wanted, E)))
            }
            4 => {
                let (hidden, shown) = (part(&[], Integer, T), part(&integer_y, bound, T));
                (E, format!("let {y} = {hidden} within {x} = {shown} in {}", part(&only_x, wanted, E)))
            }
            5 => {
                let rand = format!("({}, {})", part(&[], bound, Ta), part(&[], Integer, Ta));
                (R, format!("(fn ({x}, {y}) . {}) {rand}", part(&both, wanted, E)))
            }
            6 => {
                let body = part(&integer_y, Integer, E);
                (E, format!("let {x} {y} = {body} in {}", part(&[(x, Function)], wanted, E)))
            }
            7 => {
                let (base, step) = (part(&integer_y, Integer, Tc), part(&integer_y, Integer, At));
                let definition = format!("rec f {y} = {y} le 0 -> {base} | f ({y} - 1) - {step}");
                (E, format!("let {definition} within {x} = f 3 in {}", part(&[(x, Integer)], wanted, E)))
            }
            _ => (R, format!("(Print {}, {}) 2", part(&[], Integer, Rn), part(&[], wanted, Ta))),
        }
    }
}

//! The stepper's moves, and how they are typed.

use crate::machine::Kind;
use crate::source::{Diagnostic, Result, parse_grouped};
use crate::tutor::rule_named;

#[derive(Clone, Copy, Debug)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Debug)]
pub enum Move {
    Next(u64),
    Back(u64),
    GoTo(u64),
    Over,
    Out,
    UntilRule(&'static str),
    UntilBound {
        name: String,
        value: Option<String>,
    },
    SameRule(Direction),
    Search(Direction, String),
    /// Folds the call that starts here, or else the one that this row is in. Unfolds a folded one.
    Fold,
    /// Folds each call that the current one makes. Opens a folded call by one level.
    FoldInside,
    /// Makes this redex, counted from 0, the one to fire.
    Choose(usize),
    /// Makes the redex beside the marked one the one to fire.
    ChooseOther(Direction),
}

pub enum StepperCommand {
    Move(Move),
    Environments,
    Legend,
    Rules,
    Help,
    Quit,
}

pub const HELP: &str = "\
Enter, next [N]  go forward 1 row, or N  until rule R  until that rule is next
back [N]         go back one row, or N   until NAME    until the name is bound
goto ROW         go to a row             until n = 1   until it is bound to 1
over             finish the next call    redex N       on beta, pick that redex
out              finish the current one  env           the environments so far
end              go to the last row      deltas        the control structures
quit             leave the stepper       rules         the rule sheet
";
const WORDS: [&str; 13] = [
    "next", "back", "goto", "over", "out", "until", "end", "env", "help", "quit", "redex", "deltas", "rules",
];

impl StepperCommand {
    pub fn read(line: &str, kind: &Kind) -> Result<Self> {
        let words = Vec::from_iter(line.trim().trim_start_matches(':').split_whitespace());
        let first = words.first().map_or("next".into(), |word| word.to_lowercase());
        let candidates = Vec::from_iter(WORDS.into_iter().filter(|word| word.starts_with(&first)));
        let command = if let [only] = candidates[..] { only } else { &first };
        Ok(Self::Move(match (command, &words[words.len().min(1)..]) {
            ("quit" | "exit", _) => return Ok(Self::Quit),
            ("help" | "?", _) => return Ok(Self::Help),
            ("env", []) => return Ok(Self::Environments),
            ("deltas", []) => return Ok(Self::Legend),
            ("rules", []) => return Ok(Self::Rules),
            (row, []) if let Ok(row) = number(row) => Move::GoTo(row),
            ("next", []) => Move::Next(1),
            ("next", [count]) => Move::Next(number(count)?),
            ("back", []) => Move::Back(1),
            ("back", [count]) => Move::Back(number(count)?),
            ("goto", [row] | ["row", row]) => Move::GoTo(number(row)?),
            ("end", []) => Move::GoTo(u64::MAX),
            ("over", []) => Move::Over,
            ("out", []) => Move::Out,
            ("redex", [place]) if let Ok(place @ 1..) = place.parse::<usize>() => Move::Choose(place - 1),
            ("redex", _) => return Err(Diagnostic::usage("`redex` takes a number: 1 is the leftmost redex")),
            ("until", rest) if let Some((name, value)) = rest.join(" ").split_once('=') => {
                let (name, value) = (name.trim(), value.trim_start_matches('=').trim());
                if name.is_empty()
                    || name.contains(' ')
                    || name.ends_with(['<', '>', '!'])
                    || value.is_empty()
                {
                    return Err(Diagnostic::usage(
                        "`until` takes one name and its value, as in `until n = 1`",
                    ));
                }
                Move::UntilBound { name: name.into(), value: Some(value.into()) }
            }
            ("until", [rule] | ["rule", rule]) if words.len() > 2 || rule.parse::<u8>().is_ok() => {
                Move::UntilRule(rule_named(rule, kind)?)
            }
            ("until", [name] | [name, "bound"] | [name, "is", "bound"]) => {
                Move::UntilBound { name: (*name).into(), value: None }
            }
            _ => {
                let error = Diagnostic::usage(format!("`{}` is not a command of the stepper", line.trim()));
                return Err(error.suggest(&first, WORDS).hint("`help` lists its commands"));
            }
        }))
    }
}

fn number(word: &str) -> Result<u64> {
    parse_grouped(word).ok_or_else(|| Diagnostic::usage(format!("`{word}` is not a number of rows")))
}

//! What the result of a reduction stands for, and why it may not be what was meant.

use std::cell::LazyCell;

use super::settings::Settings;
use crate::language::lambda::print::Printer;
use crate::language::lambda::{NodeKind, Operation, Program, Term};
use crate::language::printer::TermPrinter;
use crate::language::rpal::definitions::{Binding, IT};
use crate::language::rpal::syntax::Level;
use crate::language::rpal::term::{Term as Tree, TermKind};
use crate::machine::{EndState, Job, Machine, Strategy};
use crate::trace::{Cell, Printing, Role, cell};

/// A defined name is reduced for this many steps at most, so that one with no normal form costs little.
const STEPS_FOR_A_NAME: u64 = 2000;
const MOST_NAMES_TRIED: usize = 200;
const LARGEST_SEARCHED: u32 = 100_000;

/// The result, followed by `= 5` and `= K` if that is wanted. Gives the notes on it too.
pub fn with_meanings(result: Cell, machine: &dyn Machine, job: &Job, settings: &Settings) -> Cell {
    let EndState::Reduced(program) = machine.end_state() else { return result };
    if program.term.size > LARGEST_SEARCHED {
        return result;
    }
    note_misplaced(&program.term, settings);
    note_misspellings(&program, job, settings);
    if !settings.options.read_back.unwrap_or(settings.console.window(&settings.options).is_some()) {
        return result;
    }
    let (form, mut meanings) =
        (nameless(&program), Vec::from_iter(program.term.numeral().map(|number| number.to_string())));
    for binding in job.workspace.rpal.bindings().into_iter().rev().take(MOST_NAMES_TRIED).rev() {
        let name = binding.name.to_string();
        if name != IT
            && !meanings.contains(&name)
            && normal_form(binding, job, settings).as_ref() == Some(&form)
        {
            meanings.push(name);
        }
    }
    meanings.iter().fold(result, |result, meaning| cell![result, "  = ", Cell::of(Role::Name, meaning)])
}

/// Two terms have the same de Bruijn form just if they differ only in their bound names.
fn nameless(Program { term, names, .. }: &Program) -> String {
    Cell::written(usize::MAX, |cell| Printer::nameless(names, &|_| None).write(term, Level::Expression, cell))
        .to_string()
}

fn normal_form(binding: &Binding, job: &Job, settings: &Settings) -> Option<String> {
    let name = Tree::new(TermKind::Name(binding.name.clone()), &job.source.place(0..0));
    let mut job = Job { read: Some(name.into()), ..job.clone() };
    job.semantics.strategy = Some(Strategy::Normal);
    let mut host = settings.host(Printing::Silenced).aside(Some(STEPS_FOR_A_NAME));
    let mut machine = job.start(&mut host).ok()?;
    machine.run_unobserved(&mut host).ok()?;
    let EndState::Reduced(program) = machine.end_state() else { return None };
    (program.term.size <= LARGEST_SEARCHED).then(|| nameless(&program))
}

/// Gives a note if a number stands in the place of a function, or a function in the place of a number.
fn note_misplaced(term: &Term, settings: &Settings) {
    let mut unvisited = vec![term];
    while let Some(term) = unvisited.pop() {
        if let NodeKind::Apply([rator, _]) = &term.kind
            && let Some(number) = rator.constant().and_then(|value| value.integer())
        {
            let advice = "`--numerals church` reads numbers as Church numerals";
            return settings.console.note(&format!("the number {number} is applied to something; {advice}"));
        }
        if let NodeKind::Operate(Operation::Binary(operator), rands) = &term.kind
            && rands.iter().any(|rand| rand.numeral().is_some())
        {
            let note = format!(
                "`{}` is for plain numbers; define it to use it on Church numerals",
                operator.spelling()
            );
            return settings.console.note(&note);
        }
        unvisited.extend(term.children().iter().rev());
    }
}

fn note_misspellings(Program { term, names, .. }: &Program, job: &Job, settings: &Settings) {
    let definitions = &job.workspace.rpal;
    let defined = LazyCell::new(|| definitions.bindings());
    let free_names = term.free.iter().map(|name| names.spelling(name));
    // A name of one letter is one edit away from too many others, so it gets no suggestion.
    let words = free_names.filter(|free| free.chars().count() > 1 && definitions.get(free).is_none());
    for free in words.take(MOST_NAMES_TRIED) {
        let is_near = |name: &str| {
            name != IT && name.chars().count() > 1 && strsim::damerau_levenshtein(name, free) == 1
        };
        if let Some(near) = defined.iter().find(|binding| is_near(&binding.name)) {
            settings.console.note(&format!("`{free}` is a free variable; did you mean `{}`?", near.name));
        }
    }
}

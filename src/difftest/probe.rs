//! Tries the simplest program, to learn how the interpreter is called and how it writes.

use super::comparison::Comparison;
use super::convention::{self, Convention, NUMBER};
use super::program::Program;
use super::tester::Tester;
use super::trial::{Exit, FlagPlace, Stage};
use crate::source::Result;
use crate::trace::Host;

const MOST_STEPS: u64 = 100;

/// What the simplest program shows of one stage.
pub enum Support {
    /// The stage can be tested once these conventions are undone. Each comes with a run that shows it.
    Works(Vec<(Convention, Comparison)>),
    /// The interpreter works, but prints no tree for this flag.
    LacksFlag(Comparison),
    Fails(Comparison),
}

pub struct Probe {
    printing: Program,
    silent: Program,
}

impl Probe {
    pub fn new(host: &Host) -> Result<Self> {
        let printing = Program::new(&format!("Print {NUMBER}"), MOST_STEPS, host)?;
        Ok(Self { printing, silent: Program::new(NUMBER, MOST_STEPS, host)? })
    }

    /// Moves the flag to the end of the command, if only there it gives a tree.
    pub fn place_flag(&self, stages: &[Stage], tester: &mut Tester<'_>) -> Result<()> {
        for &stage in stages.iter().filter(|&&stage| stage != Stage::Run) {
            for place in [FlagPlace::AsGiven, FlagPlace::Last] {
                tester.flag_place = place;
                if shows_a_tree(&tester.strict_comparison(self.printing.trial(stage))?) {
                    return Ok(());
                }
            }
        }
        tester.flag_place = FlagPlace::AsGiven;
        Ok(())
    }

    /// Finds whether a stage can be tested. From now on, the tester undoes the stage's conventions.
    pub fn support(&self, stage: Stage, tester: &mut Tester<'_>) -> Result<Support> {
        let comparison = tester.strict_comparison(self.printing.trial(stage))?;
        if comparison.is_right() {
            return Ok(Support::Works(Vec::new()));
        }
        if comparison.outcome.exit.was_killed() {
            return Ok(Support::Fails(comparison));
        }
        let conventions =
            convention::learn(&comparison, &tester.strict_comparison(self.silent.trial(stage))?);
        tester.conventions.insert(stage, conventions.clone());
        if tester.failure(&self.printing, stage)?.is_none() {
            return Ok(Support::Works(self.own_conventions(conventions, comparison, tester)?));
        }
        let ended_by_itself = matches!(comparison.outcome.exit, Exit::Finished | Exit::Error(_));
        if stage != Stage::Run
            && ended_by_itself
            && !shows_a_tree(&comparison)
            && self.works_at_all(tester)?
        {
            return Ok(Support::LacksFlag(comparison));
        }
        Ok(Support::Fails(comparison))
    }

    /// The conventions of this stage alone. Extra text after a tree belongs to the stage `Run`, if it is
    /// there without the flag too.
    fn own_conventions(
        &self,
        conventions: Vec<Convention>,
        mut comparison: Comparison,
        tester: &mut Tester<'_>,
    ) -> Result<Vec<(Convention, Comparison)>> {
        let mut own = Vec::new();
        for convention in conventions {
            let is_of_the_run = comparison.trial.stage != Stage::Run
                && matches!(convention, Convention::TextAfter(_) | Convention::Exit(_))
                && !tester.strict_comparison(self.printing.trial(Stage::Run))?.is_right();
            if !is_of_the_run {
                own.push((convention.clone(), comparison.clone()));
            }
            convention.undo(&mut comparison);
        }
        Ok(own)
    }

    /// Whether the interpreter prints the program's output, or one of its trees.
    fn works_at_all(&self, tester: &mut Tester<'_>) -> Result<bool> {
        for stage in [Stage::Run, Stage::Ast, Stage::St] {
            if tester.strict_comparison(self.printing.trial(stage))?.outcome.printed.contains(NUMBER) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether both leaves of the simplest program's tree were printed, in whatever form.
fn shows_a_tree(comparison: &Comparison) -> bool {
    let printed = &comparison.outcome.printed;
    printed.contains("Print") && printed.contains(NUMBER)
}

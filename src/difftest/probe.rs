//! Tries the simplest program, to learn how the interpreter is called and how it writes.

use super::convention::{self, Convention, NUMBER};
use super::program::Program;
use super::tester::Tester;
use super::trial::{Ending, FlagPlace, Stage};
use super::verdict::Verdict;
use crate::source::Result;
use crate::trace::Host;

const MOST_STEPS: u64 = 100;

/// What the simplest program shows of one stage.
pub enum Support {
    /// The stage can be tested, once these conventions are allowed for. Each has a verdict that shows it.
    Works(Vec<(Convention, Verdict)>),
    /// The interpreter works, but prints no tree for this flag.
    LacksFlag(Verdict),
    Fails(Verdict),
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
                if shows_a_tree(&tester.strict_verdict(self.printing.trial(stage))?) {
                    return Ok(());
                }
            }
        }
        tester.flag_place = FlagPlace::AsGiven;
        Ok(())
    }

    /// From now on the tester allows for the stage's conventions.
    pub fn support(&self, stage: Stage, tester: &mut Tester<'_>) -> Result<Support> {
        let verdict = tester.strict_verdict(self.printing.trial(stage))?;
        if verdict.is_right() {
            return Ok(Support::Works(Vec::new()));
        }
        if verdict.outcome.ending.is_forced() {
            return Ok(Support::Fails(verdict));
        }
        let conventions = convention::learn(&verdict, &tester.strict_verdict(self.silent.trial(stage))?);
        tester.conventions.insert(stage, conventions.clone());
        if tester.failure(&self.printing, stage)?.is_none() {
            return Ok(Support::Works(self.own_conventions(conventions, verdict, tester)?));
        }
        let is_orderly = matches!(verdict.outcome.ending, Ending::Finished | Ending::Error(_));
        if stage != Stage::Run && is_orderly && !shows_a_tree(&verdict) && self.works_at_all(tester)? {
            return Ok(Support::LacksFlag(verdict));
        }
        Ok(Support::Fails(verdict))
    }

    /// What follows a tree is a convention of the run, if the run is wrong without the flag as well.
    fn own_conventions(
        &self,
        conventions: Vec<Convention>,
        mut verdict: Verdict,
        tester: &mut Tester<'_>,
    ) -> Result<Vec<(Convention, Verdict)>> {
        let mut own = Vec::new();
        for convention in conventions {
            let is_of_the_run = verdict.trial.stage != Stage::Run
                && matches!(convention, Convention::TextAfter(_) | Convention::Ending(_))
                && !tester.strict_verdict(self.printing.trial(Stage::Run))?.is_right();
            if !is_of_the_run {
                own.push((convention.clone(), verdict.clone()));
            }
            convention.allow_for(&mut verdict);
        }
        Ok(own)
    }

    /// Whether the interpreter prints the program's output, or one of its trees.
    fn works_at_all(&self, tester: &mut Tester<'_>) -> Result<bool> {
        for stage in [Stage::Run, Stage::Ast, Stage::St] {
            if tester.strict_verdict(self.printing.trial(stage))?.outcome.printed.contains(NUMBER) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether both leaves of the simplest program's tree were printed, in whatever form.
fn shows_a_tree(verdict: &Verdict) -> bool {
    let printed = &verdict.outcome.printed;
    printed.contains("Print") && printed.contains(NUMBER)
}

//! The programs of one test: ours, random ones, and the student's.

use super::program::{Program, unapplied};
use super::random::Generator;
use super::topics::Topic;
use super::trial::Stage;
use crate::source::{Diagnostic, Result, Source, Status};
use crate::trace::{Host, interrupt};

const MOST_STEPS_OF_OURS: u64 = 20_000;
const MOST_STEPS_OF_THEIRS: u64 = 20_000_000;

pub enum Origin {
    /// The index of its topic.
    Topic(usize),
    Random,
    File(String),
}

pub struct Case {
    pub origin: Origin,
    pub program: Program,
}

pub struct Suite {
    pub(super) topics: Vec<Topic>,
    pub(super) cases: Vec<Case>,
    pub(super) host: Host,
}

impl Suite {
    pub fn new(host: Host) -> Result<Self> {
        let topics = Topic::all();
        let mut cases = Vec::new();
        for (index, topic) in topics.iter().enumerate() {
            for text in &topic.programs {
                let program = Program::new(text, MOST_STEPS_OF_OURS, &host)?;
                if let Some(disagreement) = program.disagreement {
                    return Err(Diagnostic::bug(&format!("the program `{text}` {disagreement}")));
                }
                if !topic.applies_to(&program) {
                    return Err(Diagnostic::bug(&format!("the program `{text}` is not about its topic")));
                }
                cases.push(Case { origin: Origin::Topic(index), program });
            }
        }
        Ok(Self { topics, cases, host })
    }

    pub fn add_random(&mut self, count: usize, seed: u64) -> Result<()> {
        let mut generator = Generator::new(seed);
        let wanted = self.cases.len() + count;
        while self.cases.len() < wanted {
            interrupt::check()?;
            self.host.spend(size_of::<Case>())?;
            if let Ok(program) = Program::new(&generator.program()?, MOST_STEPS_OF_OURS, &self.host)
                && program.disagreement.is_none()
            {
                self.cases.push(Case { origin: Origin::Random, program });
            }
        }
        Ok(())
    }

    /// Gives a note for the user if the program cannot be used whole, or if the course's interpreter may
    /// disagree about it.
    pub fn add_file(&mut self, source: &Source) -> Result<Option<String>> {
        let name = &source.name;
        let read = |text: &str| Program::new(text, MOST_STEPS_OF_THEIRS, &self.host);
        let (program, note) = match read(&source.text) {
            Ok(program) => {
                let warning = |disagreement| {
                    format!("{name} {disagreement}; on this point the course's interpreter differs from ours")
                };
                let note = program.disagreement.map(warning);
                (program, note)
            }
            Err(error) if error.status() == Status::Interrupted => return Err(error),
            Err(error) => match read(&unapplied(&source.text)) {
                Ok(program) => (program, Some(format!("only the trees of {name} are compared: {error}"))),
                Err(_) => {
                    interrupt::check()?;
                    return Ok(Some(format!("{name} is left out: {error}")));
                }
            },
        };
        self.cases.push(Case { origin: Origin::File(name.clone()), program });
        Ok(note)
    }

    pub(super) fn topic_of(&self, case: usize) -> Option<&Topic> {
        match self.cases[case].origin {
            Origin::Topic(index) => Some(&self.topics[index]),
            Origin::Random | Origin::File(_) => None,
        }
    }

    /// The cases to try at one of the tested stages, with those written for it first. To save runs, a topic
    /// has only one of its trees compared, and none if it is about running.
    pub(super) fn cases_for(&self, stage: Stage, tested: &[Stage]) -> Vec<usize> {
        let written_for = |case: usize| self.topic_of(case).map(|topic| topic.stage);
        let is_due = |&case: &usize| match written_for(case) {
            Some(Stage::Ast) => stage != Stage::St || !tested.contains(&Stage::Ast),
            Some(own) => stage >= own,
            None => true,
        };
        let mut due: Vec<usize> = (0..self.cases.len()).filter(is_due).collect();
        due.sort_by_key(|&case| written_for(case) != Some(stage));
        due
    }

    /// Of the possible topics that apply to a program, the one that applies to the fewest other programs.
    pub(super) fn likeliest_topic(
        &self,
        program: &Program,
        is_possible: impl Fn(&Topic) -> bool,
    ) -> Result<&Topic> {
        let programs_affected =
            |topic: &&Topic| self.cases.iter().filter(|case| topic.applies_to(&case.program)).count();
        let topics = self.topics.iter().filter(|topic| is_possible(topic) && topic.applies_to(program));
        topics.min_by_key(programs_affected).ok_or_else(|| Diagnostic::bug("no rule applies to a program"))
    }
}

//! `quiz`: predict each step, of your expression or of a made-up exercise.

use std::ops::RangeInclusive;

use clap::Args;

use super::papers::wanted;
use super::trace::row_range;
use super::usage::example;
use crate::machine::{Job, Kind, Language, STANDARDIZER};
use crate::marking::verdict::Grade;
use crate::marking::{Question, Stage};
use crate::session::dialogue::Dialogue;
use crate::session::input::Lines;
use crate::session::options::Options;
use crate::session::subject::Subject;
use crate::session::{Session, Settings};
use crate::source::Result;
use crate::trace::Printing;
use crate::tutor::quiz::{EnvironmentQuiz, StageQuiz};
use crate::tutor::{exercise, quiz};

/// Predict each step of your expression, or of a new exercise
#[derive(Args)]
#[command(after_help = example("quiz --seed 7 --using 8,11", ""))]
pub struct Quiz {
    #[command(flatten)]
    subject: Subject,
    /// Which exercise to make; the same seed gives the same one
    #[arg(long, conflicts_with_all = ["file", "expression"])]
    seed: Option<u64>,
    /// The rules that the exercise must use
    #[arg(long, value_name = "RULES", value_delimiter = ',', conflicts_with_all = ["file", "expression"])]
    using: Vec<String>,
    /// Ask for a tree, the control structures or the environments, in place of the steps
    #[arg(long)]
    question: Option<Stage>,
    /// How many rows the exercise has: 18..22 or 20
    #[arg(long, value_name = "FROM..TO", value_parser = row_range, conflicts_with_all = ["file", "expression"])]
    length: Option<RangeInclusive<u64>>,
    /// Use plain lines of text, and not the full screen
    #[arg(long)]
    plain: bool,
}

impl Quiz {
    pub fn run(&self, session: &mut Session, given: &Options, lines: &mut Lines) -> Result<()> {
        let (mut job, settings) = if self.subject.is_given() {
            session.job(&self.subject, given)?
        } else {
            session.empty_job(given)?
        };
        if let Some(stage) = self.question.filter(|&stage| stage != Stage::Env) {
            settings.refuse_l3("quiz --question")?;
            let kind = if stage == Stage::Deltas { Kind::default_for(Language::Rpal) } else { STANDARDIZER };
            job = job.on(kind);
        }
        if self.question == Some(Stage::Env) {
            job = job.with_environments();
        }
        let mut title = String::new();
        if !self.subject.is_given() {
            let wanted = wanted(&self.using, self.length.clone(), job.kind, &settings)?;
            let seed = self.seed.unwrap_or_else(|| exercise::any_seed(&*session.files.surroundings));
            let host = settings.host(Printing::Silenced);
            job = match self.question {
                Some(Stage::Env) => exercise::about_environments(&job, seed, 1, &wanted, host)?.remove(0),
                _ => exercise::for_quiz(&job, seed, &wanted, host)?,
            };
            session.remember(&job);
            title = format!("The exercise for --seed {seed}:\n\n");
        }
        let mut dialogue = Dialogue::new(session, &settings, given, lines)?;
        if let Some(stage) = self.question {
            dialogue.say(&title)?;
            return match stage {
                Stage::Env => ask_for_environments(&job, &settings, &mut dialogue),
                _ => ask_for(stage, job, &settings, &mut dialogue),
            };
        }
        let mut quiz = quiz::Quiz::new(&job, settings.table_host(Printing::Silenced))?;
        dialogue.say(&title)?;
        if let Some(screen) = dialogue.screen(self.plain)? {
            let Some(done) = screen.quiz(quiz, settings.look)? else { return Ok(()) };
            dialogue.show_source(&job.source.text)?;
            return dialogue.show_scores(&done);
        }
        let asked = dialogue.quiz(&mut quiz);
        dialogue.show_scores(&quiz).and(asked)
    }
}

/// What was not understood is not marked, but asked for again.
fn ask_for(stage: Stage, job: Job, settings: &Settings, dialogue: &mut Dialogue<'_>) -> Result<()> {
    let (source, host) = (job.source.clone(), settings.table_host(Printing::Silenced));
    let mut quiz = StageQuiz::new(Question::new(job, settings.left_open(&settings.options), host), stage)?;
    dialogue.show_source(&source.text)?;
    dialogue.tell("", &quiz.task())?;
    loop {
        let line = dialogue.ask(quiz.prompt())?;
        if matches!(line.as_deref().and_then(quiz::Request::read), Some(quiz::Request::Quit)) {
            return Ok(());
        }
        if line.as_deref().is_some_and(quiz::is_skip) {
            return show_solution(&quiz, dialogue);
        }
        let verdict = quiz.add_line(line.as_deref().unwrap_or(""))?;
        verdict.iter().try_for_each(|verdict| dialogue.say(&verdict.in_full(dialogue.look)))?;
        match verdict.map(|verdict| verdict.grade()) {
            Some(Grade::Correct) => return dialogue.say("\nscore: 1 of 1\n"),
            Some(Grade::Wrong | Grade::Unfinished) => return show_solution(&quiz, dialogue),
            _ if line.is_none() => return Ok(()),
            Some(_) => dialogue.say("Write it again.\n")?,
            None => {}
        }
    }
}

fn show_solution(quiz: &StageQuiz, dialogue: &Dialogue<'_>) -> Result<()> {
    dialogue.say("\nThe answer:\n")?;
    quiz.solution.iter().try_for_each(|line| dialogue.tell("  ", line))?;
    dialogue.say("\nscore: 0 of 1\n")
}

fn ask_for_environments(job: &Job, settings: &Settings, dialogue: &mut Dialogue<'_>) -> Result<()> {
    let mut quiz = EnvironmentQuiz::new(job, settings.table_host(Printing::Silenced))?;
    dialogue.show_source(&job.source.text)?;
    quiz.legend().iter().try_for_each(|line| dialogue.tell("", line))?;
    dialogue.say("\nGive each new environment's parent, and then its bindings, as in `x=4`.\nType `skip` to see the answer, or `quit` to stop.\n")?;
    while let Some(prompt) = quiz.prompt() {
        if let Some(introduction) = quiz.introduction() {
            dialogue.say("\n")?;
            dialogue.tell("", &introduction)?;
        }
        let is_answer = |line: &String| !matches!(quiz::Request::read(line), Some(quiz::Request::Quit));
        let Some(line) = dialogue.ask(prompt)?.filter(is_answer) else { break };
        let written = if quiz::is_skip(&line) { "" } else { &line };
        quiz.answer(written).iter().try_for_each(|said| dialogue.tell("", said))?;
    }
    dialogue.say(&format!("\nscore: {} of {}\n", quiz.score.earned, quiz.score.out_of))
}

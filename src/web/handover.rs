//! The `Screen` of the playground. A worker cannot wait for a key, so `step` and `quiz` are handed over to
//! the page.

use std::cell::RefCell;

use crate::machine::Job;
use crate::render::Look;
use crate::source::Result;
use crate::tutor::quiz::Quiz;
use crate::tutor::screen::Screen;
use crate::tutor::stepper::Stepper;

#[derive(Default)]
pub struct Handover {
    pub stepped: RefCell<Option<Job>>,
    pub quiz: RefCell<Option<Quiz>>,
}

impl Screen for Handover {
    fn step(&self, stepper: Stepper, _: Look) -> Result<()> {
        self.stepped.replace(Some(stepper.job));
        Ok(())
    }

    fn quiz(&self, quiz: Quiz, _: Look) -> Result<Option<Quiz>> {
        self.quiz.replace(Some(quiz));
        Ok(None)
    }
}

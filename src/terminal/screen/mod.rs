//! The stepper and the quiz on a full screen.

mod board;
mod display;
mod input;
mod layout;
mod paint;
mod panes;
mod quiz;
mod rows;
mod step;
mod table;

use std::io::{self, IsTerminal};
use std::rc::Rc;

use crate::render::Look;
use crate::source::Result;
use crate::tutor::quiz::Quiz;
use crate::tutor::screen::Screen;
use crate::tutor::stepper::Stepper;
use display::Display;

struct FullScreen;

/// `None` unless a person is at a terminal that can show one.
pub fn full_screen() -> Option<Rc<dyn Screen>> {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    (io::stdin().is_terminal() && io::stdout().is_terminal() && !is_dumb)
        .then(|| Rc::new(FullScreen) as Rc<dyn Screen>)
}

impl Screen for FullScreen {
    fn step(&self, stepper: Stepper, look: Look) -> Result<()> {
        step::run(stepper, look, &mut Display::open()?)
    }

    fn quiz(&self, mut quiz: Quiz, look: Look) -> Result<Option<Quiz>> {
        quiz::run(&mut quiz, look, &mut Display::open()?)?;
        Ok(Some(quiz))
    }
}

//! The stepper and the quiz on a full screen.

use std::rc::Rc;

use crate::tutor::screen::Screen;

/// `None` unless a person is at a terminal that can show one.
pub fn full_screen() -> Option<Rc<dyn Screen>> {
    None
}

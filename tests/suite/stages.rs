//! The stages before a run: tokens, standardization, `fmt`, and the questions about them.

mod fmt;
mod standardize;
mod tokens;

//! The stages before a run: tokens, standardization and `fmt`.

mod fmt;
mod standardize;
mod tokens;

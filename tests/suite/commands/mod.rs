//! A file for each command. `check` and `difftest` have folders of their own.

mod binders;
mod compare;
mod env;
mod examples;
mod fmt;
mod help;
mod load_and_save;
mod nameless;
mod papers;
mod quiz;
mod standardize;
mod step;
mod subst;
mod tokens;
mod trace;

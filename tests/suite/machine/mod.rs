//! What each machine does.

mod arith;
mod beta;
mod cse;
mod env;
mod krivine;
mod lectures;
mod subst;

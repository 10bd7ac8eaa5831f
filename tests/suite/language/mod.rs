//! How each language is read, and what its programs give.

mod l3;
mod lambda;
mod rpal;
mod scheme;

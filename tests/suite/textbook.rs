//! The λ-calculus as textbooks write it.

//! Marks a chain of λ-terms, and Elsa's files.

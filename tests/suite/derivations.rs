//! Chains of λ-terms, and Elsa's files.

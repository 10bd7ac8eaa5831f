//! Marks a syntax tree, a standardized tree or a list of δs.

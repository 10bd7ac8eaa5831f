//! Tokens, standardization, `fmt` and the tree questions.

//! The parser that pest makes of the grammar, and its `Rule`s.

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/lambda.pest"]
pub struct Grammar;

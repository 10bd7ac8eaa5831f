//! Each language's parser, trees and values.

pub mod integer;
pub mod l3;
pub mod lambda;
pub mod parsing;
pub mod rpal;

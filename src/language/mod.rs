//! Each language's parser, trees and values.

pub mod integer;
pub mod lambda;
pub mod parsing;
pub mod rpal;
pub mod scheme;

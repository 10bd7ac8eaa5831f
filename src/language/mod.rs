//! Each language's parser, trees and values.

mod binder_tree;
pub mod integer;
pub mod lambda;
pub mod parsing;
pub mod printer;
pub mod renaming;
pub mod rpal;
pub mod scheme;

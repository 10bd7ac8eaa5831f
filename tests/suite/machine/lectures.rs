//! The lectures' worked examples, cell for cell.

use std::fs;

use crate::support::*;

/// Each table of `tests/tables`, and the example that it belongs to.
const LECTURES: [(&str, &str); 15] = [
    ("cse-operators", "operators"),
    ("cse-example-1", "example-1"),
    ("cse-example-2", "example-2"),
    ("cse-example-3", "example-3"),
    ("cse-example-3-breadth", "example-3-breadth"),
    ("cse-conditional", "conditional"),
    ("cse-tuple-parameter", "tuple-parameter"),
    ("cse-selection", "selection"),
    ("cse-factorial", "factorial"),
    ("secd", "secd"),
    ("krivine", "krivine"),
    ("debruijn", "debruijn"),
    ("arith", "arith"),
    ("beta", "beta"),
    ("subst", "square"),
];

#[test]
fn the_lectures_tables_are_reproduced() {
    for_each(LECTURES, |(table, example)| {
        let expected = fs::read_to_string(in_project(&format!("tests/tables/{table}.tsv"))).unwrap();
        assert_eq!(cse(&format!("examples {example} --format tsv")).ok(), expected, "{table}");
    });
}

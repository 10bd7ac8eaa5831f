//! `fmt` and `standardize` keep the meaning of any program that parses.

use super::dice::Dice;
use super::{enter, for_any};

/// In a template, `E` is an expression, `D` a definition and `V` a parameter.
const EXPRESSIONS: [&str; 24] = [
    "let D in E",
    "E E",
    "E where D",
    "fn V . E",
    "λ V V . E",
    "E , E",
    "E , E , E",
    "E aug E",
    "E -> E | E",
    "E or E",
    "E & E",
    "not E",
    "E > E",
    "E le E",
    "E + E",
    "E - E",
    "- E",
    "+ E",
    "E * E",
    "E / E",
    "E ** E",
    "E @ f E",
    "E E E",
    "let D in E",
];
const DEFINITIONS: [&str; 7] =
    ["x = E", "f V = E", "f V V = E", "x , y = E", "rec D", "D and D", "D within D"];
const PARAMETERS: [&str; 4] = ["x", "( y )", "( )", "( x , Temp )"];
const LEAVES: [&str; 7] = ["x", "007", "'a // b'", "nil", "true", "Temp", "a_rather_long_name"];

/// The words of a program that has brackets round every phrase.
fn words(dice: &mut Dice, template: &'static str, depth: u32) -> Vec<&'static str> {
    let part = |word| {
        let inner = match word {
            "E" if depth == 0 || dice.roll(6) == 0 => return vec![dice.pick(&LEAVES)],
            "E" => dice.pick(&EXPRESSIONS),
            "D" => dice.pick(if depth == 0 { &DEFINITIONS[..4] } else { &DEFINITIONS }),
            "V" => return dice.pick(&PARAMETERS).split(' ').collect(),
            _ => return vec![word],
        };
        [vec!["("], words(dice, inner, depth.saturating_sub(1)), vec![")"]].concat()
    };
    template.split(' ').flat_map(part).collect()
}

fn output(command: &str, program: &str) -> String {
    let file = tempfile::Builder::new().suffix(".rpal").tempfile().unwrap();
    std::fs::write(&file, program).unwrap();
    let reply = enter(&format!(":{command} {}", file.path().display()));
    assert_eq!(reply.errors, "", "{command} of\n{program}");
    reply.output
}

fn comments(text: &str) -> Vec<&str> {
    text.lines().filter_map(|line| line.split_once("//#")).map(|(_, comment)| comment).collect()
}

#[test]
fn fmt_keeps_the_tree_and_the_comments_and_then_changes_nothing() {
    for_any(|dice| {
        let (fmt, rarity) = (dice.pick(&["fmt", "fmt --width 30"]), dice.pick(&[40, 12, 5]));
        let mut program = String::new();
        for (index, word) in words(&mut dice.clone(), "E", 4).into_iter().chain([""]).enumerate() {
            program += &match dice.roll(rarity) {
                1 => format!(" //#{index}\n{word}"),
                2 => format!("\n//#{index}\n\n//#{index}'\n{word}"),
                3 => format!("\n\n{word}"),
                _ => format!(" {word}"),
            };
        }
        let tidy = output(fmt, &program);
        assert_eq!(output("ast", &tidy), output("ast", &program), "{tidy}");
        assert_eq!(comments(&tidy), comments(&program), "{program}");
        assert_eq!(output(fmt, &tidy), tidy);
        assert!(tidy.lines().all(|line| line.contains("//") || line.chars().count() <= 80), "{tidy}");
        !comments(&program).is_empty()
    });
}

#[test]
fn fmt_leaves_no_bracket_that_could_go() {
    for_any(|dice| {
        // A λ that is an operand keeps the brackets that the lectures give it.
        let tidy = output("fmt --width 0", &words(dice, "E", 3).join(" ").replace('λ', "fn"));
        let (tree, mut open) = (enter(&format!(":ast {tidy}")).output, Vec::new());
        for (at, bracket) in tidy.match_indices(['(', ')']) {
            if bracket == "(" {
                open.push(at);
                continue;
            }
            let start = open.pop().unwrap();
            let without = [&tidy[..start], &tidy[start + 1..at], &tidy[at + 1..]].join(" ");
            assert_ne!(enter(&format!(":ast {without}")).output, tree, "{tidy}");
        }
        tidy.contains('(')
    });
}

/// What only a standardized tree has: as a row writes it, as `st` labels it, and a name to stand in for it.
fn stand_ins() -> impl Iterator<Item = (String, String, String)> {
    let operators =
        "aug or & not > le + - neg * / **".split(' ').map(|op| (format!("({op})"), op.to_owned()));
    let all = operators.chain([("Y*".into(), "<Y*>".into()), ("Cond".into(), "Cond".into())]);
    all.enumerate().map(|(index, (written, label))| (written, label, format!("builtin{index}")))
}

#[test]
fn standardizing_starts_from_the_syntax_tree_and_ends_in_the_tree_of_st() {
    for_any(|dice| {
        let (program, rules) = (words(dice, "E", 4).join(" "), dice.pick(&["full", "basic"]));
        let table = output(&format!("standardize --format tsv --rules {rules}"), &program);
        let rows: Vec<&str> = table.lines().skip(1).map(|row| row.split_once('\t').unwrap().1).collect();
        assert_eq!(output("ast", rows[0]), output("ast", &program), "{program}");

        let last = stand_ins()
            .fold(rows[rows.len() - 1].to_owned(), |row, (written, _, name)| row.replace(&written, &name));
        // No program can say `λ((a, b), c)`, so such a row cannot be read back.
        let has_nested_names = |head: &str| head.split('.').next().unwrap().matches('(').count() > 1;
        if last.split('λ').skip(1).any(has_nested_names) {
            return false;
        }
        let tree = stand_ins().fold(output("ast", &last), |tree, (_, label, name)| {
            tree.replace(&format!("<ID:{name}>"), &label)
        });
        assert_eq!(tree, output(&format!("st --rules {rules}"), &program), "{program}");
        rows.len() > 1
    });
}

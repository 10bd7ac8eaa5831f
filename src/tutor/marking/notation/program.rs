//! A program on its way to the standardized tree. It means its syntax tree, so only its brackets, its
//! spellings and the names that a rule makes up are the writer's to choose.
//!
//! RPAL's own parser reads it, once a name stands in for each thing that no program can say: `Y*`, `(+)`.

use std::collections::HashSet;

use crate::language::rpal::syntax::{self, Token, TokenKind};
use crate::source::Source;
use crate::trace::Tree;
use crate::trace::notation::Index;
use crate::tutor::marking::meaning::{Meaning, Series, Shape};

/// What a standardized tree may apply, with its other spelling.
const FUNCTIONS: [(&str, &str); 17] = [
    ("Y*", "Ystar"),
    ("aug", ""),
    ("or", ""),
    ("&", ""),
    ("not", ""),
    ("gr", ">"),
    ("ge", ">="),
    ("ls", "<"),
    ("le", "<="),
    ("eq", ""),
    ("ne", ""),
    ("+", ""),
    ("-", ""),
    ("neg", ""),
    ("*", ""),
    ("/", ""),
    ("**", ""),
];
const STAND_IN: &str = "function__";

/// `names` are the program's own. A leading `-` or `not` may be the operator, or the function.
pub fn read(text: &str, names: &HashSet<String>) -> Result<Meaning, String> {
    let [as_operators, as_functions] = [false, true].map(|are_functions| {
        let tree = tree_of(&respelled(text, names, are_functions)?)?;
        Ok(Meaning::Group(Shape::Tree, nodes(&tree, names)))
    });
    match (as_operators, as_functions) {
        (Ok(one), Ok(other)) if one != other => Ok(Meaning::Either(vec![one, other])),
        (Err(_), Ok(only)) => Ok(only),
        (first, _) => first,
    }
}

fn respelled(text: &str, names: &HashSet<String>, prefixes_are_functions: bool) -> Result<String, String> {
    let source = Source::new("", text).map_err(|error| error.to_string())?;
    let (tokens, scanned) = syntax::scan(&source);
    scanned.map_err(|error| error.to_string())?;
    let (mut words, mut follows_operand, mut tokens) = (Vec::new(), false, tokens.iter().peekable());
    while let Some(token) = tokens.next() {
        let is_foreign = !names.contains(token.text);
        let is_star = |next: &&Token<'_>| next.text == "*" && next.column == token.column + 1;
        let word = match token.text {
            "Y" if tokens.next_if(is_star).is_some() || is_foreign => "Y*",
            "lambda" if is_foreign => "λ",
            word => word,
        };
        let is_function = match word {
            "Y*" | "neg" => true,
            "-" | "not" if tokens.peek().is_none_or(|next| next.text != ")") => {
                prefixes_are_functions && !follows_operand
            }
            _ => is_foreign && (!follows_operand || word == "Ystar"),
        };
        let function =
            FUNCTIONS.iter().position(|&(name, other)| word == name || word == other).filter(|_| is_function);
        follows_operand = function.is_some()
            || matches!(token.kind, TokenKind::Identifier | TokenKind::Integer | TokenKind::String)
            || matches!(word, ")" | "]" | "}" | "true" | "false" | "nil" | "dummy");
        words.push(function.map_or(word.into(), |index| format!("{STAND_IN}{index}")));
    }
    Ok(words.join(" "))
}

/// It may be a definition alone.
fn tree_of(text: &str) -> Result<Tree, String> {
    let (source, mut tree) = (Source::new("", text).map_err(|error| error.to_string())?, Tree::default());
    match (syntax::parse_program(&source), syntax::parse_define_option(&source)) {
        (Ok(expr), _) => expr.draw(0, &mut tree),
        (_, Ok(def)) => def.draw(0, &mut tree),
        (Err(error), _) if error.to_string().contains(STAND_IN) => {
            return Err("a function stands where it cannot".into());
        }
        (Err(error), _) => return Err(error.to_string()),
    }
    Ok(tree)
}

/// The depth and the label of each node. A made-up name becomes the number of the node that binds it.
fn nodes(tree: &Tree, names: &HashSet<String>) -> Vec<Meaning> {
    let (mut meanings, mut scopes): (_, Vec<(usize, &str, usize)>) = (Vec::new(), Vec::new());
    for (at, node) in tree.nodes.iter().enumerate() {
        while scopes.pop_if(|(inside, ..)| *inside > node.depth).is_some() {}
        let label = node.label.text();
        let name = label.strip_prefix("<ID:").and_then(|name| name.strip_suffix('>'));
        let meaning = match name
            .filter(|name| !names.contains(*name) && !name.starts_with(STAND_IN) && *name != "Cond")
        {
            None => Meaning::Name(label.into()),
            Some(name) => {
                if at > 0 && tree.nodes[at - 1].label.text() == "lambda" {
                    scopes.push((node.depth, name, at));
                }
                match scopes.iter().rfind(|(_, bound, _)| *bound == name) {
                    Some(&(.., binder)) => Meaning::Numbered(Series::Variable, Index::plain(binder as u32)),
                    None => Meaning::Stranger(name.into()),
                }
            }
        };
        meanings.extend([Meaning::Number(node.depth.to_string()), meaning]);
    }
    meanings
}

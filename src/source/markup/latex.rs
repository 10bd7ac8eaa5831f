//! What a text in LaTeX prints.

use super::commands::{Command, command};
use super::macros::Macros;
use super::tokens::{Rule, Token, Unread, joined, tokens};

/// The environments that set a table, each with how many arguments it takes.
const TABLES: [(&str, usize); 10] = [
    ("tabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tabulary", 2),
    ("longtable", 1),
    ("xltabular", 2),
    ("supertabular", 1),
    ("xtabular", 1),
    ("tblr", 1),
    ("array", 1),
];

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// A command that is not known, with its backslash. Outside LaTeX's own files, `\x` is a λ.
    Unknown(String),
    OpenGroup,
    CloseGroup,
    /// `&`.
    NextCell,
    /// `\\`.
    NextRow,
    /// The end of a line of the file.
    Newline,
    /// `\par`, `\item`, or the start or the end of an environment.
    Paragraph,
    /// `\section` and the like.
    Heading,
    BeginDocument,
    BeginTable,
    EndTable,
    /// `\multicolumn`.
    Columns(usize),
    /// `\multirow`.
    Rows(usize),
}

/// A backslash is a λ, unless the text has a command that no λ-term could be taken for.
pub fn has_command(text: &str) -> bool {
    let is_latex = |pair: pest::iterators::Pair<'_, Rule>| {
        let token = Token { rule: pair.as_rule(), text: pair.as_str(), offset: 0 };
        let is_binder = text[pair.as_span().end()..].starts_with('.');
        token.command_name().is_some_and(|name| {
            let is_word = (name.len() > 2 || name == "to") && !is_binder;
            matches!(name, "," | ";" | "lambda" | "begin") || is_word && command(name).is_some()
        })
    };
    text.contains("{}^") || text.contains('\\') && tokens(Rule::latex, text).any(is_latex)
}

/// Each piece comes with the offset of the LaTeX that prints it.
pub fn pieces(text: &str) -> Vec<(usize, Piece)> {
    let mut printer =
        Printer { unread: Unread::of(text), macros: Macros::for_text(text), pieces: Vec::new(), offset: 0 };
    while let Some(token) = printer.unread.take() {
        printer.offset = token.offset;
        printer.print(token);
    }
    printer.pieces
}

/// A formula, or one cell, as plain text.
pub fn plain(text: &str) -> String {
    let printed = |(_, piece): (usize, Piece)| match piece {
        Piece::Text(text) | Piece::Unknown(text) => text,
        Piece::NextCell => "&".into(),
        Piece::OpenGroup | Piece::CloseGroup => String::new(),
        _ => " ".into(),
    };
    pieces(text).into_iter().map(printed).collect()
}

struct Printer<'a> {
    unread: Unread<'a>,
    macros: Macros<'a>,
    pieces: Vec<(usize, Piece)>,
    offset: usize,
}

impl<'a> Printer<'a> {
    fn add(&mut self, piece: Piece) {
        self.pieces.push((self.offset, piece));
    }

    fn add_text(&mut self, text: &str) {
        self.add(Piece::Text(text.into()));
    }

    /// Makes these tokens the next to be read, between two texts that are printed as they are.
    fn read_between(&mut self, before: &'static str, inside: Vec<Token<'a>>, after: &'static str) {
        let offset = self.offset;
        let literal = |text: &'static str| Token { rule: Rule::letters, text, offset };
        self.unread.put_back([literal(before)].into_iter().chain(inside).chain([literal(after)]));
    }

    fn print(&mut self, token: Token<'a>) {
        match token.rule {
            Rule::comment | Rule::joint | Rule::dollar => {}
            Rule::open => self.add(Piece::OpenGroup),
            Rule::close => self.add(Piece::CloseGroup),
            Rule::tab => self.add(Piece::NextCell),
            Rule::newline => self.add(Piece::Newline),
            Rule::script => self.script(token.text),
            Rule::command if self.macros.expand(&token, &mut self.unread) => {}
            Rule::command => self.command(token),
            _ if token.text == "~" => self.add_text(" "),
            _ => self.add_text(token.text),
        }
    }

    fn script(&mut self, sign: &str) {
        let has_braces = self.unread.peek().is_some_and(|next| next.rule == Rule::open);
        if !has_braces && self.unread.peek().is_none_or(|next| next.rule != Rule::command) {
            return self.add_text(sign);
        }
        let mut script = self.unread.argument();
        if !has_braces && self.unread.peek().is_some_and(|next| next.rule == Rule::open) {
            // The script is a command with its argument, as in `_\text{then}`.
            script.extend(self.unread.argument());
        }
        match joined(&script).as_str() {
            "" => {}
            r"\prime" | "'" => self.add_text("'"),
            word if sign == "_" && word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
                let is_run_on =
                    self.unread.peek().is_some_and(|next| next.text.starts_with(char::is_alphanumeric));
                self.add_text(&format!("_{word}{}", if is_run_on { " " } else { "" }));
            }
            _ => self.read_between(if sign == "_" { "_{" } else { "^{" }, script, "}"),
        }
    }

    fn command(&mut self, token: Token<'a>) {
        let name = token.command_name().unwrap_or_default();
        match name {
            "\\" | "tabularnewline" | "cr" => self.add(Piece::NextRow),
            "par" => self.add(Piece::Paragraph),
            "item" => {
                self.unread.option();
                self.add(Piece::Paragraph);
            }
            "section" | "subsection" | "subsubsection" | "paragraph" => self.add(Piece::Heading),
            "begin" => self.begin(),
            "end" => {
                let name = joined(&self.unread.argument());
                let is_table = TABLES.iter().any(|table| table.0 == name);
                self.add(if is_table { Piece::EndTable } else { Piece::Paragraph });
            }
            "newcommand" | "renewcommand" | "providecommand" | "def" | "DeclareMathOperator" => {
                self.macros.define(&mut self.unread);
            }
            "multicolumn" | "multirow" => {
                let count = joined(&self.unread.argument()).parse().unwrap_or(1);
                self.unread.skip_arguments(1);
                self.add(if name == "multirow" { Piece::Rows(count) } else { Piece::Columns(count) });
            }
            // The label of an arrow becomes its subscript.
            "xrightarrow" => {
                let label = [self.unread.option().unwrap_or_default(), self.unread.argument()].concat();
                self.read_between("→_{", label, "}");
            }
            "overset" | "underset" | "stackrel" => {
                let (label, arrow) = (self.unread.argument(), self.unread.argument());
                self.read_between("_{", label, "}");
                self.read_between("", arrow, "");
            }
            "underbrace" | "overbrace" => {
                let braced = self.unread.argument();
                if self.unread.peek().is_some_and(|next| next.rule == Rule::script) {
                    self.unread.take();
                    self.unread.argument();
                }
                self.read_between("", braced, "");
            }
            "tag" => {
                let tag = self.unread.argument();
                self.read_between("  (", tag, ")");
            }
            // A box round nothing but rules is how our own LaTeX draws a hole.
            "fbox" => match self.unread.argument() {
                boxed if joined(&boxed).starts_with(r"\rule") => self.add_text("□"),
                boxed => self.read_between("", boxed, ""),
            },
            "prescript" => {
                let (raised, _lowered) = (self.unread.argument(), self.unread.argument());
                self.read_between("^{", raised, "}");
            }
            "hspace" => {
                self.unread.skip_arguments(1);
                self.add_text(" ");
            }
            "symbol" => {
                let code = joined(&self.unread.argument()).parse().ok().and_then(char::from_u32);
                self.add_text(&String::from_iter(code));
            }
            "verb" => {
                let mut text = token.text[r"\verb".len()..].chars();
                text.next();
                text.next_back();
                self.add_text(text.as_str());
            }
            _ => self.plain_command(name),
        }
    }

    fn plain_command(&mut self, name: &str) {
        match command(name) {
            Some(Command::Prints(sign)) => self.add(Piece::Text(sign)),
            Some(Command::Layout { unprinted }) => self.unread.skip_arguments(unprinted),
            Some(Command::Accent(mark)) if let Some(letter) = self.unread.between("{", "}") => {
                self.add_text(&format!("{}{mark}", joined(&letter)));
            }
            // With an argument, it cannot be a λ and its binder.
            _ if name.len() > 2 && self.unread.peek().is_some_and(|next| next.rule == Rule::open) => {
                self.add_text(&super::not_text(&format!("the unknown LaTeX command {name}")));
            }
            _ => self.add(Piece::Unknown(format!("\\{name}"))),
        }
    }

    fn begin(&mut self) {
        let name = joined(&self.unread.argument());
        if let Some((_, arguments)) = TABLES.iter().find(|table| table.0 == name) {
            self.unread.skip_arguments(*arguments);
            return self.add(Piece::BeginTable);
        }
        match name.as_str() {
            "document" => return self.add(Piece::BeginDocument),
            "frame" | "minipage" | "alignat" | "alignat*" => self.unread.skip_arguments(1),
            _ => drop(self.unread.option()),
        }
        self.add(Piece::Paragraph);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_is_what_it_prints() {
        for (latex, printed) in [
            (r"${}^{0}\lambda_{1}^{x}\ 4\,e_0$", "^{0}λ_1^{x} 4 e_0"),
            (r"\biggl(\lambda x\ldotp x\biggr)", "(λ x. x)"),
            (r"\xrightarrow{\beta}", "→_{β}"),
            (r"\overset{*}{\to}", "→_{*}"),
            (r"\sout{9}\textbf{5} % a comment", "5 "),
            (r"\underbrace{(a)}_{\text{redex}} b", "(a) b"),
            (r"\newcommand{\two}[2][a]{#1#2}\two{b}\two[c]{d}", "abcd"),
            (r"\def\loop{\loop\loop}\yes", r"\yes"),
        ] {
            assert_eq!(plain(latex), printed, "{latex}");
        }
    }

    #[test]
    fn a_backslash_alone_is_a_lambda() {
        assert!(!has_command(r"\x y.x") && !has_command(r"\eta.eta") && !has_command(r"\a -> a"));
        assert!(has_command(r"\lambda x.x") && has_command(r"a \to b"));
    }
}

//! A machine's rule sheet, as text and as a table.

use crate::machine::{Kind, RuleCard};
use crate::render::{Heading, Look};
use crate::trace::{Align, Cell, Column, Keep, cell};

pub fn text(kind: &Kind, look: Look) -> String {
    let prose = Look { width: look.width.or(Some(100)), ..look };
    let mut text = prose.paragraph(&introduction(kind), "", "") + "\n";
    let cards = kind.sheet.rules;
    let width = cards.iter().map(|card| look.say(card.name).chars().count()).max().unwrap_or(0) + 2;
    let margin = " ".repeat(width);
    for card in cards {
        let title = look.paragraph(&cell![card.title], &format!("{:width$}", look.say(card.name)), &margin);
        text += &look.strong(title.trim_end());
        text += "\n";
        text += &look.paragraph(
            &cell![card.before, "  →  ", card.after],
            &format!("{margin}  "),
            &format!("{margin}    "),
        );
    }
    text + "\n" + &symbols(kind, prose)
}

/// What each sign stands for, in two columns.
fn symbols(kind: &Kind, look: Look) -> String {
    let signs = kind.sheet.symbols.iter().map(|(sign, _)| look.say(sign).chars().count());
    let width = signs.max().unwrap_or(0) + 2;
    let line = |(sign, meaning): &(&str, &str)| {
        look.paragraph(&cell![meaning], &format!("{:width$}", look.say(sign)), &" ".repeat(width))
    };
    kind.sheet.symbols.iter().map(line).collect()
}

fn introduction(kind: &Kind) -> Cell {
    cell![kind.name, ": ", kind.summary, ". ", kind.sheet.legend]
}

pub fn table(kind: &Kind) -> (Heading, Vec<Vec<Cell>>) {
    let columns = ["RULE", "DOES", "FROM", "TO"].map(|name| Column::new(name, Align::Left, Keep::Lines));
    // A narrow column may break between two bindings.
    let state = |text: &str| Cell::written(usize::MAX, |cell| cell.punctuate(&text.replace("][", "] [")));
    let row =
        |card: &RuleCard| vec![cell![card.name], cell![card.title], state(card.before), state(card.after)];
    let title = format!("{}: the rules", kind.title);
    let mut legend = vec![introduction(kind)];
    legend.extend(kind.sheet.symbols.iter().map(|(sign, meaning)| cell![sign, ": ", meaning]));
    (Heading { title, ..Heading::plain(columns.into(), legend) }, kind.sheet.rules.iter().map(row).collect())
}

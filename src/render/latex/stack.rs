//! Stacks a table that is too wide: a row's cells go under one another, each after its label.

use super::columns::NARROW;
use super::records::{MeasuredCell, Record, Records};
use super::text::Text;
use crate::render::Heading;
use crate::trace::{Align, Column};

/// How many of the first columns may stay beside the stack: a row's number, its rule, a word such as its depth.
pub fn most_unstacked_columns(table: &Records, heading: &Heading) -> usize {
    let stays = |&(column, name): &(usize, &str)| {
        let mut entries = table.records.iter().map(|record| &record[0][column]);
        if column == 0 || name == Column::RULE.name {
            entries.all(|entry| entry.text.width() <= NARROW)
        } else {
            entries.all(|entry| entry.width() <= NARROW / 3.0)
        }
    };
    heading.column_names().enumerate().take(2).take_while(stays).count()
}

/// `None` if fewer than two columns are left to stack.
pub fn stacked(table: &Records, heading: &Heading, beside: usize) -> Option<Records> {
    let names = Vec::from_iter(heading.column_names().skip(beside));
    if names.len() < 2 {
        return None;
    }
    // A machine's columns are labelled by their initials, which the header explains.
    let is_new_initial = |(at, name): (usize, &&str)| names[..at].iter().all(|other| other[..1] != name[..1]);
    let has_initials = heading.source.is_some() && names.iter().enumerate().all(is_new_initial);
    let record = |record: &Record| {
        let (first, rest) = record[0].split_at(beside);
        let (mut first, mut lines) = (first.to_vec(), Vec::new());
        for (name, entry) in names.iter().zip(rest) {
            if !entry.text.is_empty() || entry.writing_room.is_some() {
                let mut line = std::mem::replace(&mut first, vec![MeasuredCell::default(); beside]);
                line.push(MeasuredCell::of(Text::header(if has_initials { &name[..1] } else { name })));
                line.push(entry.clone());
                lines.push(line);
            }
        }
        if lines.is_empty() {
            lines.push([first, vec![MeasuredCell::default(); 2]].concat());
        }
        lines
    };
    let explanation =
        MeasuredCell::of(Text::header(&if has_initials { names.join(", ") } else { String::new() }));
    Some(Records {
        header: [&table.header[..beside], &[MeasuredCell::default(), explanation]].concat(),
        aligns: [&table.aligns[..beside], &[Align::Left; 2]].concat(),
        records: table.records.iter().map(record).collect(),
    })
}

/// Lets the short cells of a stack share a line of `width` ems, with a dot between them.
pub fn pack(stack: &mut Records, width: f64) {
    for record in &mut stack.records {
        record.dedup_by(|next, line| {
            let ([.., label, cell], [.., last]) = (&next[..], &mut line[..]) else { return false };
            let parts = [last.text.clone(), Text::dot(), label.text.clone(), cell.text.clone()];
            let joined = parts.into_iter().fold(Text::default(), Text::followed_by);
            let is_for_writing = cell.writing_room.is_some() || last.writing_room.is_some();
            // An indented cell must start its line, or its indent would not show.
            let fits = last.indent + joined.width() <= width && !is_for_writing && cell.indent == 0.0;
            if fits {
                last.text = joined;
            }
            fits
        });
    }
}

//! Lays a diagnostic out, with the source line and the place marked.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Excerpt, printable, with_tabs_expanded};

/// A longer message quotes a huge name or value, and loses its middle.
const LONGEST_MESSAGE: usize = 400;

impl Diagnostic {
    /// `spell` may change our own words to ASCII. It is not applied to the user's source line.
    pub fn report(&self, colored: bool, width: usize, spell: impl Fn(&str) -> String) -> String {
        let details = &self.0;
        let say = |text: &str| spell(&printable(&shortened(text, LONGEST_MESSAGE)));
        let mut group = Group::with_title(Level::ERROR.primary_title(say(&details.message)));
        // The renderer sees only part of a long line, so the column that it counts is corrected afterwards.
        let mut columns = None;
        if let Some(place) = &details.place {
            let (excerpt, name) = (place.excerpt(), printable(&place.source.name).into_owned());
            let [before, marked, after] = excerpt.fitted(width.saturating_sub(8));
            let origin = |before: &str| format!("{name}:{}:{}\n", excerpt.line, before.chars().count() + 1);
            columns = Some((origin(&before), origin(excerpt.before)));
            let span = before.len()..before.len() + marked.len();
            let snippet = Snippet::source(before + &marked + &after).path(name).line_start(excerpt.line);
            group = group.element(snippet.annotation(AnnotationKind::Primary.span(span)));
        }
        let footer = |text: &String| wrapped(&say(text), width.saturating_sub(12));
        let group = group
            .elements(details.notes.iter().map(|note| Level::NOTE.message(footer(note))))
            .elements(details.hints.iter().map(|hint| Level::HELP.message(footer(hint))));
        let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
        let report = renderer.term_width(usize::from(u16::MAX)).render(&[group]) + "\n";
        if let Some((counted, real)) = columns { report.replacen(&counted, &real, 1) } else { report }
    }
}

impl Excerpt<'_> {
    /// The text before, in and after the place: safe to print, and about `width` characters in all.
    pub fn fitted(&self, width: usize) -> [String; 3] {
        let length = |text: &str| text.chars().count();
        let width = width.max(24);
        let fits = length(self.before) + length(self.marked) + length(self.after) <= width;
        let marked = if fits { self.marked.into() } else { shortened(self.marked, width / 2) };
        let spare = width.saturating_sub(length(&marked));
        let kept_after = length(self.after).min(spare - length(self.before).min(spare / 2));
        let before = match length(self.before).saturating_sub(spare - kept_after) {
            0 => self.before.to_owned(),
            lost => "...".chars().chain(self.before.chars().skip(lost + 3)).collect(),
        };
        let after = if kept_after < length(self.after) {
            self.after.chars().take(kept_after.saturating_sub(3)).chain("...".chars()).collect()
        } else {
            self.after.to_owned()
        };
        [before, marked, after].map(|part| with_tabs_expanded(&part))
    }
}

fn shortened(text: &str, most: usize) -> String {
    let length = text.chars().count();
    if length <= most {
        return text.to_owned();
    }
    let half = (most - 3) / 2;
    text.chars().take(half).chain("...".chars()).chain(text.chars().skip(length - half)).collect()
}

fn wrapped(text: &str, width: usize) -> String {
    textwrap::fill(text, textwrap::Options::new(width.max(24)).break_words(false))
}

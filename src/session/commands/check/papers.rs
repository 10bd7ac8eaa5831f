//! Marks each answer against its own question, from the folder that `papers` made.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::Path;

use super::Check;
use super::question::Question;
use crate::marking::blocks::Document;
use crate::marking::verdict::Verdict;
use crate::render::question_of_sheet;
use crate::session::Session;
use crate::session::commands::papers::PapersFolder;
use crate::session::subject::Subject;
use crate::source::{Diagnostic, Result};

pub struct Papers<'a> {
    check: &'a Check,
    folder: &'a PapersFolder,
    /// Those that have been needed so far, by their numbers.
    questions: HashMap<u64, Question>,
}

impl<'a> Papers<'a> {
    pub fn new(check: &'a Check, folder: &'a PapersFolder) -> Self {
        Self { check, folder, questions: HashMap::new() }
    }

    /// Of the questions that the file offers, the one that its rows fit best is taken.
    pub fn mark(&mut self, path: &Path, document: &Document, session: &mut Session) -> Result<Verdict> {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        let mut offered =
            Vec::from_iter(document.sheet_names.iter().filter_map(|sheet| question_of_sheet(sheet)));
        if offered.is_empty() {
            offered = numbers_offered(path);
        }
        let known = Vec::from_iter(
            offered.iter().copied().filter(|number| self.folder.questions.contains_key(number)),
        );
        let Some(verdict) = self.best(&known, document, session)? else {
            return Ok(Verdict::unmarked(match offered.first() {
                Some(number) => Diagnostic::usage(format!(
                    "{} has no question {number:02} for {name}",
                    self.folder.path.display()
                )),
                None => Diagnostic::usage(format!("the name {name} does not start with a question's number"))
                    .hint(format!("an answer to question 7 is named like 07-{name}")),
            }));
        };
        // The first rows differ from question to question, so only a fault there can mean another one.
        if !verdict.faults.is_empty() && verdict.right_from_top <= 1 {
            let others = Vec::from_iter(
                self.folder.questions.keys().copied().filter(|number| !known.contains(number)),
            );
            if let Some(other) =
                self.best(&others, document, session)?.filter(|other| is_plainly_better(other, &verdict))
            {
                let [own, other] = [verdict, other].map(|verdict| verdict.question.unwrap_or_default());
                let error =
                    Diagnostic::usage(format!("{name} answers question {other}, and not question {own}"));
                return Ok(Verdict::unmarked(error.hint(format!(
                    "if that was its writer's question, mark it with `--program` and the file in {other}"
                ))));
            }
        }
        Ok(verdict)
    }

    fn best(
        &mut self,
        numbers: &[u64],
        document: &Document,
        session: &mut Session,
    ) -> Result<Option<Verdict>> {
        let mut best: Option<Verdict> = None;
        for &number in numbers {
            let file = &self.folder.questions[&number];
            let question = match self.questions.entry(number) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let subject = Subject { file: Some(file.clone()), expression: None };
                    new.insert(
                        Question::new(self.check, subject, session, &self.folder.options)?
                            .in_exam(self.folder),
                    )
                }
            };
            let name =
                file.parent().and_then(Path::file_name).map(|name| name.to_string_lossy().into_owned());
            let verdict = Verdict { question: name, ..question.mark(document)? };
            best = Verdict::best(best.into_iter().chain([verdict]));
        }
        Ok(best)
    }
}

/// It has more rows right, fewer than half as many faults, and is mostly right.
fn is_plainly_better(other: &Verdict, own: &Verdict) -> bool {
    let faults = other.faults.len();
    other.right_in_all > own.right_in_all && 2 * faults < own.faults.len() && other.right_in_all > faults
}

/// The number that starts a file's name, the name of its folder, and the number after a `Q` in either.
fn numbers_offered(path: &Path) -> Vec<u64> {
    let text = |path: Option<&Path>| {
        path.and_then(Path::file_name).map(|name| name.to_string_lossy().into_owned()).unwrap_or_default()
    };
    let (name, folder) = (text(Some(path)), text(path.parent()));
    let leading =
        |text: &str| text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())].parse().ok();
    let words = [&name, &folder].into_iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    let after_q = words.filter_map(|word| word.strip_prefix(['Q', 'q'])?.parse().ok());
    let mut numbers: Vec<u64> =
        leading(&name).into_iter().chain(folder.parse().ok()).chain(after_q).collect();
    numbers.dedup();
    numbers
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_name_and_the_folder_each_offer_a_number() {
        for (path, numbers) in [
            ("07/21-12-2026.xlsx", &[21, 7][..]),
            ("in/ada_Q07.md", &[7]),
            ("Q3/faq2.md", &[3]),
            ("a/b", &[]),
        ] {
            assert_eq!(numbers_offered(Path::new(path)), numbers, "{path}");
        }
    }
}

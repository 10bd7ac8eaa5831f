//! Marks each answer against its own question, from the folder that `papers` made.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::Path;

use super::Check;
use super::question::Question;
use crate::marking::blocks::Document;
use crate::marking::verdict::Verdict;
use crate::session::Session;
use crate::session::commands::papers::PapersFolder;
use crate::session::subject::Subject;
use crate::source::Result;

pub struct Papers<'a> {
    check: &'a Check,
    folder: &'a PapersFolder,
    /// Those that have been answered so far, by their files.
    questions: HashMap<&'a Path, Question>,
}

impl<'a> Papers<'a> {
    pub fn new(check: &'a Check, folder: &'a PapersFolder) -> Self {
        Self { check, folder, questions: HashMap::new() }
    }

    pub fn mark(&mut self, answer: &Path, document: &Document, session: &mut Session) -> Result<Verdict> {
        let file = match self.folder.question_of(answer) {
            Ok(file) => file,
            Err(no_question) => return Ok(Verdict::unmarked(no_question)),
        };
        let question = match self.questions.entry(file) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let subject = Subject { file: Some(file.to_owned()), expression: None };
                new.insert(Question::new(self.check, subject, session, &self.folder.options)?)
            }
        };
        question.mark(document)
    }
}

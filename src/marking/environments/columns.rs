//! Judges what is said of one environment in one column: its parent, its bindings, and so on.

use crate::machine::Kind;
use crate::machine::markable::{ColumnVocabulary, Syntax};
use crate::marking::judge::{Comparison, Judge};
use crate::marking::values::{is_blank, plain};
use crate::marking::verdict::Finding;
use crate::trace::Cell;
use crate::trace::environments::Frame;
use crate::trace::notation::Index;
use crate::trace::value::Value;

/// The positions of `Environments::COLUMNS`.
pub const NAME: usize = 0;
pub const PARENT: usize = 1;
const CALLER: usize = 2;
const BODY: usize = 3;
pub const BINDINGS: usize = 4;
const RETURNS: usize = 5;

/// How a machine's environments are written. `None` if it has none.
pub fn notation(kind: &Kind) -> Option<&'static ColumnVocabulary> {
    kind.vocabulary.columns.iter().find(|column| matches!(column.syntax, Syntax::Environment(_)))
}

/// The environment that a text names.
pub fn named(text: &str, judge: &Judge) -> Option<Index> {
    let cell = judge.read(text, notation(judge.key.job.kind)?.syntax);
    let [name] = cell.value().ok()?.readings()[0].parts() else { return None };
    judge.renumbered(name).environment()
}

/// `None` if the text is right for this column of the environment's row.
pub fn finding(frame: &Frame, column: usize, text: &str, judge: &Judge) -> Option<Finding> {
    let (index, right, kind) = (frame.name.index, frame.cells()[column].clone(), judge.key.job.kind);
    let (is_empty, named) = (is_blank(&plain(text)), named(text, judge));
    // Nothing need be said of the root, and it may be called primitive.
    let is_right_for_root = frame.parent.is_none() && (is_empty || named == Some(index));
    if plain(text) == plain(right.text()) || is_empty && right.is_empty() || is_right_for_root {
        return None;
    }
    let syntax = match column {
        BODY => kind.vocabulary.body,
        RETURNS => kind.vocabulary.result,
        _ => notation(kind)?.syntax,
    };
    let written = match judge.understand(&judge.read(text, syntax)) {
        Ok(written) => judge.renumbered(written),
        Err(reason) => return Some(Finding::unreadable(reason, "the notation of `env`")),
    };
    let environments = judge.key.environments();
    let comparison = Comparison::new(&environments.frames);
    let means = |right: Option<&Value>| right.is_some_and(|right| comparison.is_same(&written, right));
    let is_right = match column {
        PARENT => frame.parent.as_ref().is_some_and(|parent| named == Some(parent.index)),
        CALLER => frame.caller.as_ref().is_some_and(|caller| named == Some(caller.index)),
        BODY => means(environments.frames.get(&index).and_then(|frame| frame.body.as_ref())),
        RETURNS => means(environments.returned.get(&index)),
        _ => match written.readings()[0].parts() {
            [only] => only.frame().is_some() && comparison.is_environment(only, index),
            _ => false,
        },
    };
    match column {
        _ if is_right => None,
        PARENT => {
            let mistake = named.and_then(|parent| environments.under_caller(index, parent));
            Some(Finding::Wrong { right, why: frame.why(), mistake })
        }
        _ => Some(Finding::Wrong { right, why: Cell::default(), mistake: None }),
    }
}

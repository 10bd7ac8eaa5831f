//! Tab completion of commands, options, settings, names and paths.

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};

use super::EditorHelper;
use crate::session::commands::set::{lasting_options, setting_values};
use crate::session::commands::usage::command_named;
use crate::session::commands::with_definitions;
use crate::session::examples::example_names;

impl Completer for EditorHelper {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        let (earlier, word) = typed.split_at(typed.trim_end_matches(|c: char| !c.is_whitespace()).len());
        let (word, candidates) = match expected_after(earlier, word) {
            Expected::Path => return FilenameCompleter::new().complete_path(line, cursor),
            Expected::OneOf(words) => (word, words),
            Expected::Name => {
                let vocabulary = self.language.vocabulary().into_iter().map(str::to_owned);
                let last = self.language.lexemes(word).pop().map_or("", |last| &word[last.range.start..]);
                let name = if last.starts_with(char::is_alphabetic) { last } else { "" };
                (name, vocabulary.chain(self.names.iter().cloned()).collect())
            }
        };
        let mut matching: Vec<String> =
            candidates.into_iter().filter(|candidate| candidate.starts_with(word)).collect();
        matching.sort();
        matching.dedup();
        let pair = |display: String| Pair { replacement: display.clone(), display };
        Ok((cursor - word.len(), matching.into_iter().map(pair).collect()))
    }
}

enum Expected {
    Path,
    OneOf(Vec<String>),
    Name,
}

fn expected_after(earlier: &str, word: &str) -> Expected {
    let (commands, words) = (with_definitions(Clone::clone), Vec::from_iter(earlier.split_whitespace()));
    let names = |mark: &str| {
        commands.get_subcommands().map(|command| format!("{mark}{}", command.get_name())).collect()
    };
    if words.is_empty() && word.starts_with(':') {
        return Expected::OneOf(names(":"));
    }
    let command = words.first().and_then(|first| command_named(&commands, first.strip_prefix(':')?).ok());
    let (Some(command), Some(&previous)) = (command, words.last()) else { return Expected::Name };
    let is_previous = |option: &&clap::Arg| {
        let spellings = [
            option.get_long().map(|long| format!("--{long}")),
            option.get_short().map(|short| format!("-{short}")),
        ];
        spellings.contains(&Some(previous.to_owned()))
            && !option.is_require_equals_set()
            && option.get_action().takes_values()
    };
    match (command.get_name(), command.get_arguments().find(is_previous)) {
        (_, Some(option)) if option.get_value_hint() == clap::ValueHint::FilePath => Expected::Path,
        (_, Some(option)) if option.get_id() != "expression" => Expected::OneOf(setting_values(option)),
        _ if word.starts_with("--") => Expected::OneOf(
            command.get_arguments().filter_map(clap::Arg::get_long).map(|long| format!("--{long}")).collect(),
        ),
        ("load" | "save" | "check", None) => Expected::Path,
        ("help", _) => Expected::OneOf(names("")),
        ("examples", _) => Expected::OneOf(example_names().map(str::to_owned).collect()),
        ("set", _) if words.len() == 1 => Expected::OneOf(
            lasting_options(&commands).filter_map(clap::Arg::get_long).map(str::to_owned).collect(),
        ),
        ("set", _) => {
            let setting = lasting_options(&commands).find(|option| option.get_long() == Some(previous));
            Expected::OneOf(setting.map(setting_values).unwrap_or_default())
        }
        _ => Expected::Name,
    }
}

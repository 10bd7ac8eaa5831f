//! Runs each `console` block of the README and the manual in an 80-column terminal.
//!
//! A block holds `$ ` commands, or starts at a REPL's prompt. Lines that start with a prompt are typed, and
//! the rest must be what comes back. `UPDATE_MANUAL=1 cargo test manual` writes what came back instead.

use std::fs;
use std::path::PathBuf;

use crate::support::*;

const FENCE: &str = "```console\n";
const PROMPTS: [&str; 12] = [
    "cse> ",
    "secd> ",
    "krivine> ",
    "beta> ",
    "subst> ",
    "scheme> ",
    "...> ",
    "step> ",
    "rule? ",
    "next CONTROL? ",
    "next STACK? ",
    "next ENV? ",
];

fn pages() -> Vec<PathBuf> {
    let in_docs =
        files_in(&in_project("docs")).into_iter().filter(|path| path.parent().unwrap().ends_with("docs"));
    in_docs.filter(|path| path.extension().unwrap() == "md").chain([in_project("README.md")]).collect()
}

/// The prompt and what was typed at it.
fn typed(line: &str) -> Option<(&str, &str)> {
    let prompt = PROMPTS.into_iter().find(|prompt| format!("{} ", line.trim_start()).starts_with(prompt))?;
    Some((prompt, line.trim_start().get(prompt.len()..).unwrap_or_default()))
}

fn converse(folder: &Folder, command: &str, lines: &str) -> String {
    let (mut terminal, mut shown) =
        (Terminal::start(folder, &format!("export TERM=dumb; {command}")), String::new());
    for (prompt, text) in lines.lines().filter_map(typed) {
        shown += &format!("{}{prompt}{text}\n", terminal.until(prompt));
        terminal.press(text).press("\n");
    }
    if !shown.is_empty() {
        terminal.press("\x04");
    }
    shown += &terminal.finish().1;
    let mut lines: Vec<_> = shown.trim_end().lines().map(str::trim_end).collect();
    lines.pop_if(|last| typed(last).is_some_and(|(_, text)| text.is_empty()));
    lines.iter().map(|line| format!("{line}\n")).collect()
}

fn replayed(folder: &Folder, block: &str) -> String {
    let Some(commands) = block.strip_prefix("$ ") else {
        let shown = converse(folder, "cse", block);
        return shown[shown.find("cse> ").unwrap()..].to_owned();
    };
    let replay = |part: &str| {
        let (command, lines) = part.split_once('\n').unwrap_or((part, ""));
        format!("$ {command}\n{}", converse(folder, command, lines))
    };
    commands.split("\n$ ").map(replay).collect()
}

#[test]
fn every_transcript_is_true() {
    let (is_updating, mut untrue) = (std::env::var_os("UPDATE_MANUAL").is_some(), Vec::new());
    for path in pages() {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), Folder::new());
        std::os::unix::fs::symlink(in_project("docs"), folder.path("docs")).unwrap();
        let mut parts = page.split(FENCE);
        let mut updated = parts.next().unwrap().to_owned();
        for (block, prose) in parts.map(|part| part.split_once("```").unwrap()) {
            let shown = replayed(&folder, block);
            updated += &format!("{FENCE}{shown}```{prose}");
            if shown != block {
                let line = page[..block.as_ptr().addr() - page.as_ptr().addr()].lines().count();
                untrue.push(format!("{}:{line} has\n{block}but cse shows\n{shown}", path.display()));
            }
        }
        if is_updating && updated != page {
            fs::write(&path, updated).unwrap();
        }
    }
    assert!(is_updating || untrue.is_empty(), "{}", untrue.join("\n"));
}

#[test]
fn every_link_leads_to_a_file() {
    for_each(pages(), |path| {
        for_each(pulldown_cmark::Parser::new(&fs::read_to_string(&path).unwrap()), |event| {
            use pulldown_cmark::{Event::Start, Tag};
            if let Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
                let target = path.parent().unwrap().join(dest_url.split('#').next().unwrap());
                assert!(target.exists(), "{}: {dest_url}", path.display());
            }
        });
    });
}

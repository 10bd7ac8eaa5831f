//! The shell's `--help` and the man page.

use std::io::{self, Write};

use crate::session::commands::help::{FIRST_COMMANDS, later_groups};

/// Lists the commands in groups, with those that a newcomer needs first.
pub fn with_grouped_help(command: clap::Command) -> clap::Command {
    let first = FIRST_COMMANDS.iter().filter_map(|name| command.find_subcommand(name)).collect();
    let style = *command.get_styles().get_header();
    let mut listing = String::new();
    for (heading, members) in [("Start here", first)].into_iter().chain(later_groups(&command)) {
        listing += &format!("{style}{heading}:{style:#}\n");
        for member in members {
            let about = member.get_about().map_or(String::new(), ToString::to_string);
            listing += &format!("  {:13}{about}\n", member.get_name());
        }
        listing += "\n";
    }
    let template =
        format!("{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{listing}{{all-args}}{{after-help}}");
    command
        .mut_subcommands(|listed| listed.hide(true))
        .override_usage("cse [OPTIONS] [FILE]\n       cse COMMAND [OPTIONS] [FILE]\n       cse help COMMAND")
        .help_template(template)
}

/// One page, with a section for each command.
pub fn write_man_page(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        let mut section = Vec::new();
        let part = clap_mangen::Man::new(subcommand.clone().disable_help_flag(true));
        part.render_description_section(&mut section)?;
        part.render_options_section(&mut section)?;
        part.render_extra_section(&mut section)?;
        writeln!(out, ".SH \"CSE {}\"", subcommand.get_name().to_uppercase())?;
        for line in String::from_utf8_lossy(&section).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
    }
    page.render_extra_section(out)
}

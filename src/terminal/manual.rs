//! The shell's `--help` and the man page.

use std::io::{self, Write};

use clap::Command;

use crate::render::Look;
use crate::session::commands::help::{FIRST_COMMANDS, later_commands};
use crate::session::commands::option_help;
use crate::session::commands::usage::described;
use crate::source::{Diagnostic, Result};
use crate::trace::cell;

const USAGE: &str = "\
Usage: cse                  starts the REPL
       cse FILE             runs a program; -e EXPR runs an expression
       cse COMMAND FILE     also with -e EXPR in place of FILE
";

const EXAMPLES: &str = r"For example: cse trace -e '(\x.x-1)4 * 2'
             cse quiz -m secd
";

/// The width of help that goes to a pipe.
const USUAL_WIDTH: usize = 80;

/// Help on a command or on `options`. With no topic, it is an overview that fits one screen.
pub fn help(mut program: Command, topic: Option<&str>, look: Look) -> Result<String> {
    program.build();
    let look = Look { width: look.width.or(Some(USUAL_WIDTH)), ..look };
    let Some(topic) = topic else { return Ok(overview(&program, look)) };
    match program.find_subcommand_mut(topic) {
        Some(command) => Ok(of_command(command, look)),
        None if topic == "options" => Ok(all_options(&program, look)),
        None => Err(Diagnostic::usage(format!("there is no command `{topic}`"))
            .suggest(topic, program.get_subcommands().map(Command::get_name).chain(["options"]))
            .hint("`cse help` lists the commands")),
    }
}

/// Makes `-h` and `--help` print what `help` does.
pub fn with_own_help(program: Command, look: Look) -> Command {
    let text = |topic: Option<&str>| help(program.clone(), topic, look).unwrap_or_default();
    program.clone().override_help(text(None)).mut_subcommands(|command| {
        let own = text(Some(command.get_name()));
        command.override_help(own)
    })
}

fn overview(program: &Command, look: Look) -> String {
    let about = look.paragraph(&described(program.get_about()), "", "");
    let line = |command: &Command| {
        look.paragraph(
            &described(command.get_about()),
            &format!("  {:10}", command.get_name()),
            &" ".repeat(12),
        )
    };
    let first: String =
        FIRST_COMMANDS.iter().filter_map(|name| program.find_subcommand(name)).map(line).collect();
    let (heading, later) = (look.strong("Start here:"), later_commands(program, "", look));
    let more = cell!["`cse help trace` explains one command. `cse help options` lists all options."];
    format!("{about}\n{USAGE}\n{heading}\n{first}\n{later}\n{EXAMPLES}\n{}", look.paragraph(&more, "", ""))
}

fn of_command(command: &mut Command, look: Look) -> String {
    let about = look.paragraph(&described(command.get_about()), "", "");
    let options = option_help::of_command(command, |_| true, "cse help options", look);
    let examples =
        command.get_after_help().map_or(String::new(), |text| format!("\n{}\n", text.to_string().trim_end()));
    format!("{about}\n{}\n\n{options}{examples}", command.render_usage())
}

fn all_options(program: &Command, look: Look) -> String {
    let own = program.get_arguments().filter(|option| !option.is_global_set() && option.get_id() != "help");
    let own: String = own.map(|option| option_help::in_full(option, look)).collect();
    let (first, second) = (look.strong("To run a program:"), look.strong("Settings:"));
    let exit_codes = look.paragraph(&described(program.get_after_help()), "", "");
    format!("{first}\n{own}\n{second}\n{}\n{exit_codes}", option_help::of_settings(look))
}

/// One page, with a section for each command.
pub fn write_man_page(command: &Command, out: &mut dyn Write) -> io::Result<()> {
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

//! `examples`: list the lectures' worked examples, or trace one.

use clap::Args;

use super::trace::{TraceView, trace};
use super::usage::example;
use crate::render::{Format, OutputKind};
use crate::session::define::with_defined;
use crate::session::examples::{EXAMPLES, Example};
use crate::session::options::Options;
use crate::session::{Session, Settings, output};
use crate::source::{Diagnostic, Result, Source};
use crate::trace::{Cell, cell};

/// List the lectures' worked examples, or trace one
#[derive(Args)]
#[command(after_help = example("examples factorial", ""))]
pub struct Examples {
    /// The example to trace
    name: Option<String>,
    #[command(flatten)]
    view: TraceView,
}

impl Examples {
    pub fn run(&self, session: &mut Session, given: &Options) -> Result<()> {
        match &self.name {
            Some(name) => trace_example(session, name, given, &self.view),
            None => list_examples(session, given),
        }
    }
}

/// Lists the examples of the machine that the command names, or else all of them.
fn list_examples(session: &Session, given: &Options) -> Result<()> {
    let settings = session.settings(given, None)?;
    settings.format(OutputKind::PlainText)?;
    let (look, mut text, mut heading) = (settings.look, String::new(), "");
    for example in EXAMPLES {
        let machine = example.options()?.machine.map_or("", |kind| kind.name);
        if given.language().is_some() && machine != settings.kind.name {
            continue;
        }
        if machine != std::mem::replace(&mut heading, machine) {
            text += &format!("{}\n", look.strong(machine));
        }
        text += &look.paragraph(&cell![example.about], &format!("  {:19}", example.name), &" ".repeat(21));
    }
    text += &format!("\n{}", look.paragraph(&cell!["`examples NAME` traces one."], "", ""));
    output::write(&settings, |out| out.write_all(text.as_bytes()))
}

fn trace_example(session: &mut Session, name: &str, given: &Options, view: &TraceView) -> Result<()> {
    let example = EXAMPLES.iter().find(|example| example.name == name).ok_or_else(|| {
        let error = Diagnostic::usage(format!("there is no example `{name}`"));
        error.suggest(name, EXAMPLES.iter().map(|example| example.name)).hint("`examples` alone lists them")
    })?;
    let own = example.options()?;
    let mut options =
        Options { define: [own.define.clone(), given.define.clone()].concat(), ..own.overlaid(given) };
    // An example's strategy or scope need not suit another machine that it is tried on.
    if given.machine.is_some() {
        (options.strategy, options.scope) = (given.strategy, given.scope);
    }
    let settings = session.settings(&options, own.language())?;
    let source = Source::new(name, example.text)?;
    let workspace = with_defined(Default::default(), &settings)?;
    let job = settings.job(source, workspace);
    session.remember(&job);
    introduce(example, &settings)?;
    trace(&job, &settings, view)
}

fn introduce(example: &Example, settings: &Settings) -> Result<()> {
    if settings.options.output.is_some() || settings.format(OutputKind::Trace)? != Format::Table {
        return Ok(());
    }
    let look = settings.look;
    let options = example
        .options
        .iter()
        .map(|word| if word.contains(' ') { format!("'{word}'") } else { word.replace('=', " ") });
    let about = cell![example.name, ": ", example.about, " (", options.collect::<Vec<_>>().join(" "), ")"];
    let lines =
        example.text.lines().map(|line| look.paragraph(&Cell::words(&look.say_source(line)), "  ", "    "));
    settings.console.say(&format!("{}\n{}\n", look.paragraph(&about, "", "  "), lines.collect::<String>()))
}

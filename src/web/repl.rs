//! The REPL pane's session, and what the page keeps of it in case it has to be stopped.

use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::rc::Rc;

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::browser::Browser;
use super::handover::Handover;
use crate::session::Session;
use crate::session::console::{Console, Stream, Window};
use crate::session::input::{LineSource, Lines};
use crate::session::options::Options;
use crate::session::script::{self, Script};
use crate::source::{Diagnostic, Result};
use crate::trace::{Host, Printing};

/// `:save` writes the definitions of each language to one of these.
const KEPT_FILES: [&str; 2] = [".kept.rpal", ".kept.l3"];
const LINES_IN_THE_PANE: usize = 40;

thread_local! {
    static COLUMNS: Cell<usize> = const { Cell::new(80) };
}

#[wasm_bindgen]
extern "C" {
    /// The worker defines this function. A call with no bytes lets it send on the text that it holds.
    #[wasm_bindgen(js_namespace = globalThis)]
    fn show(bytes: &[u8]);
}

#[derive(Clone, Default)]
struct PaneOutput {
    is_muted: Rc<Cell<bool>>,
}

impl Write for PaneOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_muted.get() {
            show(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.write(&[]).map(drop)
    }
}

/// What a person has typed.
struct TypedLine {
    text: Option<String>,
    settings: Rc<RefCell<Vec<String>>>,
}

impl LineSource for TypedLine {
    fn read(&mut self, _prompt: &str) -> Result<Option<String>> {
        Ok(self.text.take())
    }

    fn is_interactive(&self) -> bool {
        true
    }

    fn accept(&mut self, entry: &str) {
        if entry.trim_start().starts_with(":set ") {
            self.settings.borrow_mut().push(entry.to_owned());
        }
    }
}

pub struct Repl {
    session: Session,
    browser: Rc<Browser>,
    pane: PaneOutput,
    /// Every `:set` so far.
    settings: Rc<RefCell<Vec<String>>>,
}

impl Repl {
    pub fn new(browser: &Rc<Browser>, handover: &Rc<Handover>) -> Self {
        let window = Window { size: || (COLUMNS.get(), LINES_IN_THE_PANE), has_unicode: true };
        let pane = PaneOutput::default();
        let (out, err) = (
            Stream::new(pane.clone(), Some(window)).with_color(),
            Stream::new(pane.clone(), None).with_color(),
        );
        let mut session = Session::new(Console::new(out, err, browser.clone()));
        session.screen = Some(handover.clone());
        Self { session, browser: browser.clone(), pane, settings: Rc::default() }
    }

    pub fn enter(&mut self, text: String, columns: usize) {
        COLUMNS.set(columns);
        let typed = TypedLine { text: Some(text), settings: self.settings.clone() };
        Script::new(Lines::new("<input>", typed)).run(&mut self.session);
    }

    pub fn prompt(&self) -> String {
        script::prompt(&self.session)
    }

    pub fn table_host(&self) -> Result<Host> {
        Ok(self.session.settings(&Options::default(), None)?.table_host(Printing::Kept))
    }

    /// The definitions and the settings, as a text for `restore`.
    pub fn memento(&mut self) -> String {
        let mut memento = json!({ "settings": *self.settings.borrow() });
        for name in KEPT_FILES {
            self.enter_muted(format!(":save {name}"));
            memento[name] = self.browser.remove(name.as_ref()).into();
        }
        memento.to_string()
    }

    pub fn restore(&mut self, memento: &str) -> Result<()> {
        let memento: Value = serde_json::from_str(memento)
            .map_err(|_| Diagnostic::usage("the definitions that this browser kept cannot be read"))?;
        for name in KEPT_FILES {
            if let Some(definitions) = memento[name].as_str() {
                self.browser.put(name.as_ref(), definitions.into());
                self.enter_muted(format!(":load {name}"));
                self.browser.remove(name.as_ref());
            }
        }
        for setting in memento["settings"].as_array().into_iter().flatten().filter_map(Value::as_str) {
            self.enter_muted(setting.to_owned());
        }
        Ok(())
    }

    fn enter_muted(&mut self, line: String) {
        self.pane.is_muted.set(true);
        self.enter(line, COLUMNS.get());
        self.pane.is_muted.set(false);
    }
}

//! What the diagram shows, and in which words: the frames, and under each the closures that were made in it.

use std::collections::HashMap;

use super::Lifetime;
use crate::render::{Look, fit};
use crate::trace::environments::{Binding, Closure, Current, Environments, Frame, WrittenValue};
use crate::trace::notation::Index;
use crate::trace::{Cell, Keep, cell};

/// The most characters on a line. A longer value takes several lines, and a longer body is cut.
const LONGEST_LINE: usize = 26;
/// A closure whose text is longer than this is shown by its drawing alone, which says the same.
const LONGEST_CLOSURE_TEXT: usize = 12;

#[derive(Clone, Copy)]
pub enum NodeKind<'a> {
    Frame(&'a Frame),
    Closure(&'a Closure),
    /// The environments below this frame that were only counted.
    Counted(&'a Frame),
}

pub struct Node<'a> {
    pub kind: NodeKind<'a>,
    /// An earlier node: a frame's parent, or a closure's environment.
    pub parent: Option<usize>,
    pub lifetime: Lifetime,
    pub is_current: bool,
}

pub struct Graph<'a> {
    pub nodes: Vec<Node<'a>>,
    /// The node of each closure, by its identity.
    closures: HashMap<(Index, u64), usize>,
    look: Look,
}

fn lifetime_of(frame: &Frame) -> Lifetime {
    Lifetime { from: frame.born, until: None, unreachable: frame.unreachable }
}

impl<'a> Graph<'a> {
    pub fn new(environments: &'a Environments, look: Look) -> Self {
        let mut graph = Self { nodes: Vec::new(), closures: HashMap::new(), look };
        for (frame, parent) in environments.frames.iter().zip(environments.parents()) {
            let is_current = environments.is_current(frame);
            graph.nodes.push(Node {
                kind: NodeKind::Frame(frame),
                parent,
                lifetime: lifetime_of(frame),
                is_current,
            });
        }
        let positions = environments.positions();
        for (row, value) in environments.frames.iter().flat_map(Frame::values) {
            for closure in &value.closures {
                // A closure whose environment is not drawn is only written, like any other value.
                if let Some(&environment) = positions.get(&closure.environment.index) {
                    graph.add_closure(closure, environment, row);
                }
            }
        }
        for (position, frame) in environments.frames.iter().enumerate() {
            graph.add_counted(frame, position, environments.current.as_ref());
        }
        graph
    }

    /// A closure is drawn once, from the first row on which a frame holds or returns it.
    fn add_closure(&mut self, closure: &'a Closure, environment: usize, row: u64) {
        let node = *self.closures.entry(closure.identity()).or_insert(self.nodes.len());
        if let Some(known) = self.nodes.get_mut(node) {
            known.lifetime.from = known.lifetime.from.min(row);
            return;
        }
        let lifetime = Lifetime { from: row, ..self.nodes[environment].lifetime };
        let (kind, parent) = (NodeKind::Closure(closure), Some(environment));
        self.nodes.push(Node { kind, parent, lifetime, is_current: false });
    }

    fn add_counted(&mut self, above: &'a Frame, position: usize, current: Option<&'a Current>) {
        if above.counted_below == 0 {
            return;
        }
        let lifetime = Lifetime { from: above.counted_since, ..lifetime_of(above) };
        let (kind, parent) = (NodeKind::Counted(above), Some(position));
        self.nodes.push(Node { kind, parent, lifetime, is_current: false });
        if let Some(Current::Counted { below, frame }) = current
            && *below == above.name.index
        {
            let (kind, parent) = (NodeKind::Frame(frame), Some(self.nodes.len() - 1));
            self.nodes.push(Node { kind, parent, lifetime: lifetime_of(frame), is_current: true });
        }
    }

    /// The drawn closures in a value, each once, with their nodes.
    pub fn closures_in(&self, value: &'a WrittenValue) -> Vec<(usize, &'a Closure)> {
        let node_of = |closure: &'a Closure| Some((*self.closures.get(&closure.identity())?, closure));
        let mut closures: Vec<_> = value.closures.iter().filter_map(node_of).collect();
        closures.sort_by_key(|&(node, _)| node);
        closures.dedup_by_key(|&mut (node, _)| node);
        closures
    }

    pub fn title(&self, frame: &Frame) -> Cell {
        self.line(frame.caption.clone().unwrap_or_else(|| frame.name.text.clone()))
    }

    pub fn body_label(&self, frame: &Frame) -> Option<Cell> {
        frame.body.as_ref().map(|body| self.line(body.label.clone()))
    }

    pub fn binding_lines(&self, binding: &'a Binding) -> Vec<Cell> {
        match self.closures_in(&binding.value)[..] {
            [(_, closure)] if binding.value.is_just(closure) && !has_short_text(closure) => {
                self.lines(binding.name.clone())
            }
            _ => self.lines(binding.joined_by(" = ")),
        }
    }

    pub fn caller_line(&self, frame: &Frame) -> Option<Cell> {
        frame.caller.as_ref().map(|caller| self.line(cell!["caller ", caller.text]))
    }

    pub fn returned_lines(&self, frame: &Frame) -> Vec<Cell> {
        frame.returned.as_ref().map_or(Vec::new(), |value| self.lines(cell!["returns ", value.what.text]))
    }

    /// What stands beside a closure's circles. It may be empty.
    pub fn closure_title(&self, closure: &Closure) -> Cell {
        let mut title = if has_short_text(closure) { closure.text.clone() } else { Cell::default() };
        if closure.is_recursive {
            title.separate();
            title = cell![title, "recursive"];
        }
        self.line(title)
    }

    /// What stands under a closure's circles.
    pub fn closure_lines(&self, Closure { parameters, body, .. }: &Closure) -> Vec<Cell> {
        let mut lines = Vec::new();
        if !parameters.is_empty() {
            lines.push(self.line(cell!["params: ", parameters]));
        }
        lines.push(self.line(if body.has_label() {
            cell![body.label, ": ", body.text]
        } else {
            cell!["body: ", body.label]
        }));
        lines
    }

    pub fn line(&self, text: Cell) -> Cell {
        let text = self.look.spell(text);
        let line = fit::one_line(&text, LONGEST_LINE, Keep::Left, self.look.elision());
        // If even its first word is too long, the line has the start of that word.
        if line.tokens().len() > 1 || text.tokens().len() == 0 || line.text() == text.text() {
            return line;
        }
        fit::wrap(&text, LONGEST_LINE)[0].tokens().chain([self.look.elision()]).collect()
    }

    fn lines(&self, text: Cell) -> Vec<Cell> {
        fit::fit(&self.look.spell(text), LONGEST_LINE, Keep::Lines, self.look.elision())
    }
}

fn has_short_text(closure: &Closure) -> bool {
    fit::columns(closure.text.text()) <= LONGEST_CLOSURE_TEXT
}

//! What each pane says.

use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::paint::{carets, cut, faint, is_marked, pointer, spans, wrapped};
use super::table;
use crate::machine::RuleCard;
use crate::render::{self, Format, Look, fit};
use crate::source::with_tabs_expanded;
use crate::trace::environments::Remarks;
use crate::trace::{Cell, Keep, Node, Part, Role, Tree, cell};
use crate::tutor::rule_sheet;
use crate::tutor::view::View;

/// A pane that shares the screen has no more of a long list than this.
const MOST_LINES: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum PaneKind {
    Source,
    Legend,
    Environments,
    Printed,
    Rules,
    Row,
    Calls,
    Keys,
}

/// How much of the screen a pane has. With the whole screen, it leaves nothing out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Shared,
    WholeScreen,
}

pub struct Pane {
    pub kind: PaneKind,
    pub title: &'static str,
    pub lines: Vec<Line<'static>>,
    /// The line to keep in sight.
    pub focus: usize,
}

/// All that the panes are made of.
#[derive(Clone, Copy)]
pub struct PaneData<'a> {
    pub view: &'a View,
    pub calls: &'a Tree,
    pub keys: &'a str,
    pub look: Look,
}

impl PaneData<'_> {
    /// `None` if there is nothing to show.
    pub fn pane(&self, kind: PaneKind, width: u16, space: Space) -> Option<Pane> {
        let (view, look) = (self.view, self.look);
        let has_deltas = view.legend.first().is_some_and(|line| line.text().starts_with('δ'));
        let (title, (lines, focus)) = match kind {
            PaneKind::Source => ("source", self.source(width)),
            PaneKind::Legend => {
                (if has_deltas { "control structures" } else { "definitions" }, self.legend(width, space))
            }
            PaneKind::Environments => {
                ("environments", self.tree(&view.environments.tree(Remarks::Calls), width, space))
            }
            PaneKind::Printed => ("printed", self.printed(width)),
            PaneKind::Rules if space == Space::WholeScreen => {
                let sheet =
                    rule_sheet::text(view.kind, Look { colored: false, width: Some(width.into()), ..look });
                ("rules", (plain(&sheet), 0))
            }
            PaneKind::Rules => ("rules", self.rule_cards(width)),
            PaneKind::Row => ("the whole row", (table::whole_row(view, width.into(), look), 0)),
            PaneKind::Calls => ("calls", self.tree(self.calls, width, space)),
            PaneKind::Keys => ("keys", (plain(&look.say(self.keys)), 0)),
        };
        (!lines.is_empty()).then_some(Pane { kind, title, lines, focus })
    }

    fn source(&self, width: u16) -> (Vec<Line<'static>>, usize) {
        let cells = render::source_lines(&self.view.source, self.view.row().place.as_ref(), self.look);
        let mut lines: Vec<Line<'_>> =
            cells.iter().flat_map(|line| wrapped(line, ["", "  "], width, self.look)).collect();
        let Some(focus) = lines.iter().position(|line| line.iter().any(is_marked)) else { return (lines, 0) };
        if !self.look.colored
            && let Some(under) = carets(&lines[focus])
        {
            lines.insert(focus + 1, under);
        }
        (lines, focus)
    }

    fn legend(&self, width: u16, space: Space) -> (Vec<Line<'static>>, usize) {
        let (running, most) =
            (self.view.running_line, if space == Space::WholeScreen { usize::MAX } else { MOST_LINES });
        let (first, mut lines, mut focus) =
            (running.map_or(0, |running| running.saturating_sub(most / 2)), Vec::new(), 0);
        for (index, line) in self.view.legend.iter().enumerate().skip(first).take(most) {
            if running == Some(index) {
                focus = lines.len();
                lines.extend(strong(wrapped(line, [pointer(self.look), "       "], width, self.look)));
            } else {
                lines.extend(wrapped(line, ["  ", "       "], width, self.look));
            }
        }
        (lines, focus)
    }

    /// Only the current node takes more than a line, unless the pane has the whole screen.
    fn tree(&self, tree: &Tree, width: u16, space: Space) -> (Vec<Line<'static>>, usize) {
        let (look, mut lines, mut focus) = (self.look, Vec::new(), 0);
        for (node, branch) in tree.nodes.iter().zip(branches(tree, width, look)) {
            let stems = branch.replace('├', "│").replace(['└', '─', '`', '-'], " ");
            let (first, rest) = (if node.is_current { pointer(look) } else { "  " }, format!("  {stems}  "));
            let (first, mut texts) = (format!("{first}{branch}"), node_texts(node).into_iter());
            let first_line = lines.len();
            let mut shown = |text: Cell, start: &str| {
                let room = usize::from(width).saturating_sub(fit::columns(start));
                if node.is_current {
                    lines.extend(strong(wrapped(&text, [start, &rest], width, look)));
                } else if space == Space::WholeScreen {
                    lines.extend(wrapped(&text, [start, &rest], width, look));
                } else {
                    lines.push(
                        [vec![Span::raw(start.to_owned())], spans(&cut(&text, room, Keep::Left, look), look)]
                            .concat()
                            .into(),
                    );
                }
                lines.len() - 1
            };
            if let Some(text) = texts.next()
                && let line = shown(text, &first)
                && node.is_current
            {
                focus = line;
            }
            for text in texts {
                shown(text, &rest);
            }
            if node.is_faint {
                for line in &mut lines[first_line..] {
                    line.style = line.style.add_modifier(Modifier::DIM);
                }
            }
        }
        (lines, focus)
    }

    fn printed(&self, width: u16) -> (Vec<Line<'static>>, usize) {
        let line = |text: &str| {
            wrapped(&Cell::of(Role::Text, &with_tabs_expanded(text)), ["", ""], width, self.look)
        };
        let lines: Vec<Line<'_>> = self.view.printed.lines().flat_map(line).collect();
        let last = lines.len();
        (lines, last)
    }

    pub fn is_rule_named(&self) -> bool {
        self.view.kind.sheet.rules.iter().any(|card| card.name == self.view.row().rule)
    }

    /// All the rules in a few lines, to choose from.
    pub fn rule_titles(&self, width: u16) -> Pane {
        let mut lines = vec![Line::default()];
        for card in self.view.kind.sheet.rules {
            let name = Span::styled(self.look.say(card.name) + ":", Modifier::BOLD);
            let gist = card.title.split([';', '(']).next().map_or(card.title, str::trim_end);
            let entry = Line::from(vec![name, Span::raw(format!(" {}  ", self.look.text(&cell![gist])))]);
            match lines.last_mut() {
                Some(line) if line.width() + entry.width() <= usize::from(width) + 2 => line.extend(entry),
                _ => lines.push(entry),
            }
        }
        Pane { kind: PaneKind::Rules, title: "rules", lines, focus: 0 }
    }

    /// The rule of the current row is pointed at, once it has been named.
    fn rule_cards(&self, width: u16) -> (Vec<Line<'static>>, usize) {
        let (cards, mut lines, mut focus) = (self.view.kind.sheet.rules, Vec::new(), 0);
        let margin = cards.iter().map(|card| fit::columns(&self.look.say(card.name))).max().unwrap_or(0) + 2;
        for RuleCard { name, title, before, after } in cards {
            let is_named = *name == self.view.row().rule;
            let first = format!(
                "{}{:margin$}",
                if is_named { pointer(self.look) } else { "  " },
                self.look.say(name)
            );
            let mut card = wrapped(
                &cell![*before, "  →  ", *after],
                [&first, &" ".repeat(margin + 4)],
                width,
                self.look,
            );
            if let [line] = &mut card[..]
                && let title = faint(format!("   {}", self.look.say(title)))
                && line.width() + title.width() <= width.into()
            {
                line.push_span(title);
            }
            if is_named {
                (focus, card) = (lines.len(), strong(card).collect());
            }
            lines.extend(card);
        }
        (lines, focus)
    }
}

/// What stands before each node when the tree is drawn.
fn branches(tree: &Tree, width: u16, look: Look) -> Vec<String> {
    let nodes = tree.nodes.iter().map(|node| Node { depth: node.depth, ..Node::default() }).collect();
    let (bare, mut drawn) = (Tree { nodes }, Vec::new());
    // The levels get half the width at most. Writing to memory cannot fail.
    let look = Look { colored: false, width: Some(usize::from(width) * 2 / 3), ..look };
    let _ = render::write_tree(Format::Table, &bare, look, &mut drawn);
    String::from_utf8_lossy(&drawn).lines().map(str::to_owned).collect()
}

/// A root has a line for each of its bindings, which may be many.
fn node_texts(node: &Node) -> Vec<Cell> {
    if node.depth == 0 {
        return [&node.label].into_iter().chain(&node.details).cloned().collect();
    }
    let mut text = node.label_with_details();
    if !node.remark.is_empty() {
        cell!["  ", node.remark].add_to(&mut text);
    }
    vec![text]
}

fn strong(lines: Vec<Line<'static>>) -> impl Iterator<Item = Line<'static>> {
    lines.into_iter().map(|line| line.style(Modifier::BOLD))
}

fn plain(text: &str) -> Vec<Line<'static>> {
    text.lines().map(|line| Line::raw(line.to_owned())).collect()
}

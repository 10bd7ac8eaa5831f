//! Divides the window between the table and the panes.

use ratatui::layout::{Constraint, Layout, Rect};

use super::panes::{Pane, PaneData, PaneKind, Space};
use crate::render::fit;

/// In a window smaller than this there is only the table.
const NARROWEST_WITH_PANES: u16 = 40;
const LOWEST_WITH_PANES: u16 = 13;
const WIDE: u16 = 120;
const SPACING: u16 = 2;

/// A quiz also shows the rules, and a line to answer on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Stepper,
    Quiz,
}

/// Where everything goes.
pub struct ScreenLayout {
    /// For the table and what is said under it.
    pub main: Rect,
    pub panes: Vec<(Pane, Rect)>,
}

/// `tallest` is the most lines that the panes below have had, which they keep so that the table stays still.
pub fn plan(area: Rect, data: &PaneData<'_>, mode: Mode, tallest: &mut u16) -> ScreenLayout {
    if area.width < NARROWEST_WITH_PANES || area.height < LOWEST_WITH_PANES {
        return ScreenLayout { main: area, panes: Vec::new() };
    }
    let panes = |kinds: &[PaneKind], width: u16| -> Vec<Pane> {
        kinds.iter().filter_map(|&kind| data.pane(kind, width, Space::Shared)).collect()
    };
    let (mut main, mut placed) = (area, Vec::new());
    let groups = groups(data, area.width);
    if mode == Mode::Quiz {
        let (mut rules, most) = (panes(&[PaneKind::Rules], area.width), area.height * 3 / 10);
        let below = cut_off_bottom(&mut main, height_of(&rules).min(most));
        if height_of(&rules) > most && !data.is_rule_named() {
            rules = vec![data.rule_titles(area.width)];
        }
        placed = stack(rules, below);
    }
    // A wide and low window has no lines to spare.
    if area.width >= WIDE && area.height < 30 {
        let side;
        [main, side] =
            Layout::horizontal([Constraint::Fill(2), Constraint::Fill(1)]).spacing(SPACING).areas(main);
        placed.extend(stack(panes(&groups.concat(), side.width), side));
        return ScreenLayout { main, panes: placed };
    }

    let columns =
        Layout::horizontal(groups.iter().map(|group| width_of(group, data, area.width, groups.len())));
    let columns = columns.spacing(SPACING).split(area);
    let groups: Vec<Vec<Pane>> =
        groups.iter().zip(&*columns).map(|(group, column)| panes(group, column.width)).collect();
    let most = main.height * 9 / 20;
    let has_growing_tree = data.view.row().environment.is_some();
    let wanted = groups.iter().map(|group| height_of(group)).fold(*tallest, u16::max);
    *tallest = wanted.min(most);
    let below =
        cut_off_bottom(&mut main, if has_growing_tree { (*tallest).max(most.min(16)) } else { *tallest });
    for (group, column) in groups.into_iter().zip(&*columns) {
        placed.extend(stack(group, Rect { y: below.y, height: below.height, ..*column }));
    }
    ScreenLayout { main, panes: placed }
}

/// The panes that share a column below the table.
fn groups(data: &PaneData<'_>, width: u16) -> Vec<Vec<PaneKind>> {
    use PaneKind::{Environments, Legend, Printed, Source};
    match (!data.view.legend.is_empty(), !data.view.environments.frames.is_empty()) {
        (true, true) if width >= WIDE => vec![vec![Source, Printed], vec![Legend], vec![Environments]],
        (true, true) => vec![vec![Legend, Printed], vec![Source, Environments]],
        (true, false) => vec![vec![Source, Printed], vec![Legend]],
        (false, true) => vec![vec![Source, Printed], vec![Environments]],
        (false, false) => vec![vec![Source, Printed]],
    }
}

/// Control structures are often short, and then leave more to the others.
fn width_of(group: &[PaneKind], data: &PaneData<'_>, width: u16, columns: usize) -> Constraint {
    const TITLE: usize = 28;
    match group[0] {
        PaneKind::Legend => {
            let widths =
                data.view.legend.iter().take(100).map(|line| 2 + fit::columns(&data.look.text(line)));
            Constraint::Length(widths.fold(TITLE, usize::max).min(usize::from(width) / columns - 1) as u16)
        }

        _ => Constraint::Fill(1),
    }
}

fn height_of(panes: &[Pane]) -> u16 {
    panes.iter().map(|pane| pane.lines.len() + 1).sum::<usize>().min(u16::MAX.into()) as u16
}

pub fn cut_off_bottom(area: &mut Rect, height: u16) -> Rect {
    let height = height.min(area.height);
    area.height -= height;
    Rect { y: area.bottom(), height, ..*area }
}

/// Panes one under another. The short get all the lines they want, and the long share the rest.
fn stack(panes: Vec<Pane>, area: Rect) -> Vec<(Pane, Rect)> {
    let wanted: Vec<usize> = panes.iter().map(|pane| pane.lines.len() + 1).collect();
    let heights = fit::share(&wanted, &vec![0; panes.len()], area.height.into());
    let (mut spare, mut y) = (usize::from(area.height) - heights.iter().sum::<usize>(), area.y);
    let place = |(pane, mut height): (Pane, usize)| {
        if spare > 0 && height <= pane.lines.len() {
            (height, spare) = (height + 1, spare - 1);
        }
        y += height as u16;
        (pane, Rect { y: y - height as u16, height: height as u16, ..area })
    };
    panes.into_iter().zip(heights).map(place).collect()
}

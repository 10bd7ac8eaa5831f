//! Lines the written rows up with the right ones, so that as few rows as possible are lost.
//!
//! It is a shortest path. A place on it is a written row and a row of a track. The first track is the right
//! table; each other one is the run that follows from a slip, and is taken only by paying for the slip.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::alignment::{Alignment, Move, Place, Step, Tracks, UNPAIRED};
use super::carried::{self, Track};
use super::key::Key;
use super::written::WrittenRow;
use crate::source::{Diagnostic, Result};
use crate::trace::{Host, interrupt};
use crate::tutor::marking::judge::State;
use crate::tutor::marking::markup;
use crate::tutor::marking::notation::label::Label;

/// A path that falls this many rows behind the foremost is given up, so the search is never quadratic.
const BEAM: usize = 300;

struct Search<'a> {
    key: &'a Key,
    rows: &'a [WrittenRow],
    host: &'a Host,
    tracks: Vec<Track>,
    /// For each written row that was tried as a slip, the track that follows from it.
    slips: HashMap<usize, Option<usize>>,
    /// The table starts from another program, so none of its rows follows from a slip.
    is_foreign: bool,
}

pub fn align(rows: &[WrittenRow], key: &Key, host: &Host) -> Result<Alignment> {
    let start = Place { written: 0, track: None, at: 0 };
    let is_foreign = rows
        .first()
        .filter(|_| !key.states.is_empty())
        .is_some_and(|first| carried::is_another_question(first, Tracks { key, others: &[] }.task(start, 0)));
    let mut search = Search { key, rows, host, tracks: Vec::new(), slips: HashMap::new(), is_foreign };
    let mut reached: HashMap<Place, (usize, Option<Step>)> = HashMap::from([(start, (0, None))]);
    let mut queue = BinaryHeap::from([(Reverse(0), start)]);
    let (mut foremost, mut best): (usize, Option<(usize, Place)>) = (0, None);
    while let Some((Reverse(cost), place)) = queue.pop() {
        if best.is_some_and(|(least, _)| least <= cost) {
            break;
        }
        let progress = place.written + search.all().row_of(place);
        if cost > reached[&place].0 || progress + 2 * BEAM < foremost {
            continue;
        }
        interrupt::check()?;
        foremost = foremost.max(progress);
        if let Some(rows_left) = search.rows_left(place) {
            let total = cost + UNPAIRED * rows_left;
            best = best.filter(|(least, _)| *least <= total).or(Some((total, place)));
            continue;
        }
        for (step, next) in search.moves(place)? {
            let cost = cost + step.cost();
            if reached.get(&next).is_none_or(|known| cost < known.0) {
                reached.insert(next, (cost, Some(step)));
                queue.push((Reverse(cost), next));
            }
        }
    }
    let (_, end) = best.ok_or_else(|| Diagnostic::bug("the rows could not be lined up"))?;
    let mut steps: Vec<Step> = std::iter::successors(reached[&end].1, |step| reached[&step.from].1).collect();
    steps.reverse();
    Ok(Alignment { steps, end, rows_left: search.rows_left(end).unwrap_or(0), tracks: search.tracks })
}

impl Search<'_> {
    fn all(&self) -> Tracks<'_> {
        Tracks { key: self.key, others: &self.tracks }
    }

    /// `None` if the marking goes on from here.
    fn rows_left(&self, place: Place) -> Option<usize> {
        let is_cut_short = self.key.limit.is_some() && self.all().row_of(place) >= self.key.length;
        if place.written < self.rows.len() && !is_cut_short {
            return None;
        }
        let own_left = &self.all().states(place)[place.at..];
        let of_the_key = self.key.length.saturating_sub(self.all().row_of(place));
        let left = match place.track.map(|track| &self.tracks[track]) {
            Some(track) if track.is_whole && track.has_only_wrong_values => own_left.len(),
            Some(_) => of_the_key.max(own_left.len().min(1)),
            None => of_the_key,
        };
        Some(if left == 1 && own_left.first().is_some_and(|last| self.is_invisible(last)) { 0 } else { left })
    }

    fn is_invisible(&self, state: &State) -> bool {
        self.rows.first().is_some_and(|row| {
            (state.row.rule.is_empty() || row.labels.as_deref() == Some(&[Label::Unstated]))
                && row.cells().all(|(column, _)| state.row.cells[column].is_empty())
        })
    }

    fn moves(&mut self, from: Place) -> Result<Vec<(Step, Place)>> {
        let (row, next_row) = (&self.rows[from.written], from.written + 1);
        let step = |made, rows_lost| Step { from, made, rows_lost, faulty_cells: 0 };
        let mut moves = vec![(step(Move::Extra, 1), Place { written: next_row, ..from })];
        if from.track.is_some() {
            moves.extend(self.ways_back(from).into_iter().map(|back| (step(Move::Pass, 0), back)));
        }
        let states = &self.all().states(from)[from.at..];
        let Some(state) = states.first() else { return Ok(moves) };
        let skip = if self.is_invisible(state) { step(Move::Pass, 0) } else { step(Move::Missing, 1) };
        moves.push((skip, Place { at: from.at + 1, ..from }));
        if self.may_pause(from) && self.all().wrong_cells(row, from) == 0 {
            moves.push((step(Move::Pause, 0), Place { written: next_row, ..from }));
        }
        // A row with too many labels stands for fewer steps than it says.
        let mut spans = vec![row.span().min(states.len()), (row.span() - 1).clamp(1, states.len()), 1];
        spans.dedup();
        for span in spans {
            let pair = self.all().pair(row, from, span);
            moves.push((pair, Place { written: next_row, at: from.at + span, ..from }));
            if pair.rows_lost > 0
                && !self.is_foreign
                && span == row.span()
                && let Some(track) = self.track_after(from)?
            {
                // Pairing the row with some other state must not be a free way past the rows between.
                let detour = self.tracks[track].first_row.abs_diff(self.all().row_of(from));
                moves.extend(
                    (detour == 0)
                        .then_some((pair, Place { written: next_row, track: Some(track), at: span })),
                );
            }
        }
        Ok(moves)
    }

    fn may_pause(&self, place: Place) -> bool {
        let (row, next) = (&self.rows[place.written], self.rows.get(place.written + 1));
        let has_loaded_delta = |row: &WrittenRow| {
            let last = row.items(0).and_then(<[_]>::last);
            last.is_some_and(|last| self.all().task(place, 0).comparison().loaded(last).is_some())
        };
        let is_written_out_next = has_loaded_delta(row) && next.is_some_and(|next| !has_loaded_delta(next));
        match row.labels.as_deref() {
            Some([Label::Renaming]) => carried::is_reduction(self.key),
            Some([Label::Loading]) => place.written == 0 || is_written_out_next,
            Some([Label::Blank]) => is_written_out_next,
            Some([Label::Unstated]) => {
                is_written_out_next
                    || carried::is_reduction(self.key) && next.is_some_and(|next| is_renamed(row, next))
            }
            _ => false,
        }
    }

    /// A wrong value may be used up, or may have changed how long the run is.
    fn ways_back(&self, from: Place) -> Vec<Place> {
        let (beside, length) = (self.all().row_of(from), self.key.states.len());
        let on_the_key = |at| Place { track: None, at, ..from };
        let row = &self.rows[from.written];
        let may_be_anywhere = from.track.is_some_and(|track| self.tracks[track].has_only_wrong_values)
            && from.at > 1
            && self.all().states(from).get(from.at).is_some_and(|_| self.all().wrong_cells(row, from) == 0);
        let near = if may_be_anywhere {
            beside.saturating_sub(from.at - 1)..length.min(beside + BEAM)
        } else {
            0..0
        };
        let same = near.map(on_the_key).find(|&place| self.all().wrong_cells(row, place) == 0);
        same.into_iter().chain((beside <= length).then(|| on_the_key(beside))).collect()
    }

    /// The run that follows from this row, if the next row is part of it.
    fn track_after(&mut self, slip: Place) -> Result<Option<usize>> {
        if let Some(&known) = self.slips.get(&slip.written) {
            return Ok(known);
        }
        let (row, later) = (&self.rows[slip.written], &self.rows[slip.written + 1..]);
        let follow = |search: &Self, count: usize| {
            carried::follow(
                row,
                search.all().task(slip, 0),
                search.all().row_of(slip),
                count,
                search.key,
                search.host,
            )
        };
        let index = self.tracks.len();
        let mut found = None;
        if let Some(next) = later.first()
            && let Some(start) = follow(self, row.span() + 1)?.filter(|start| start.states.len() > row.span())
        {
            let trial = Tracks { key: self.key, others: &[start] };
            let is_carried = trial.wrong_cells(next, Place { track: Some(0), at: row.span(), ..slip }) == 0;
            let count =
                row.span() + later.iter().take(BEAM).map(WrittenRow::span).sum::<usize>().min(BEAM) + 8;
            if is_carried && let Some(track) = follow(self, count)? {
                self.tracks.push(track);
                found = Some(index);
            }
        }
        self.slips.insert(slip.written, found);
        Ok(found)
    }
}

/// Whether two rows use different letters, as they do if one renames the other's bound variables.
fn is_renamed(row: &WrittenRow, next: &WrittenRow) -> bool {
    let names = |row: &WrittenRow| -> Vec<char> {
        let text = row.cells().map(|(_, cell)| markup::plain(&cell.text, '\'')).collect::<String>();
        text.replace("lambda", "")
            .replace("fn", "")
            .chars()
            .filter(|&c| c.is_ascii_alphanumeric() || c == '\'')
            .collect()
    };
    names(row) != names(next)
}

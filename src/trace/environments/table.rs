//! The table of environments: a row for each, in the order of making.

use super::{Environments, Frame};
use crate::trace::{Align, Cell, Column, Keep, Part, cell};

impl Environments {
    pub const COLUMNS: [Column; 6] = [
        Column::new("ENV", Align::Left, Keep::Lines),
        Column::new("PARENT", Align::Left, Keep::Lines),
        Column::new("CALLER", Align::Left, Keep::Lines),
        Column::new("BODY", Align::Left, Keep::Lines),
        Column::new("BINDINGS", Align::Left, Keep::Lines),
        Column::new("RETURNS", Align::Left, Keep::Lines),
    ];
}

impl Frame {
    /// One for each of `Environments::COLUMNS`.
    pub fn cells(&self) -> [Cell; 6] {
        let mut bindings = Cell::default();
        for binding in self.bindings() {
            if !bindings.is_empty() {
                bindings.punctuate(", ");
            }
            binding.joined_by("=").add_to(&mut bindings);
        }
        let or_empty = |cell: Option<&Cell>| cell.cloned().unwrap_or_default();
        [
            self.name.text.clone(),
            or_empty(self.parent.as_ref().map(|parent| &parent.text)),
            or_empty(self.caller.as_ref().map(|caller| &caller.text)),
            or_empty(self.body.as_ref().map(|body| &body.label)),
            bindings,
            or_empty(self.returned.as_ref().map(|returned| &returned.what.text)),
        ]
    }

    /// Why it has the parent that it has.
    pub fn why(&self) -> Cell {
        let (Some(linkage), Some(parent)) = (self.linkage, &self.parent) else {
            return cell![self.name.text, " exists before the run begins"];
        };
        linkage.explain(&self.name.text, &parent.text, &self.caller.as_ref().unwrap_or(parent).text)
    }
}

//! Rows of a `tabular` that stay together on a page or a frame.

pub struct SetCell {
    /// The commands that align and indent it.
    pub alignment: String,
    pub content: String,
}

#[derive(Default)]
pub struct Band {
    pub lines: Vec<Vec<SetCell>>,
    /// In lines.
    pub height: f64,
    pub is_ruled_off: bool,
}

impl Band {
    /// `show` may wrap each cell's content in a command.
    pub fn latex_with(&self, show: impl Fn(&str) -> String) -> String {
        let cell = |SetCell { alignment, content }: &SetCell| {
            if content.is_empty() { String::new() } else { format!("{alignment} {}", show(content)) }
        };
        let line =
            |cells: &Vec<SetCell>| Vec::from_iter(cells.iter().map(cell)).join(" & ") + r" \tabularnewline";
        Vec::from_iter(self.lines.iter().map(line)).join("\n")
            + if self.is_ruled_off { r"\hline" } else { "" }
    }

    pub fn latex(&self) -> String {
        self.latex_with(str::to_owned)
    }
}

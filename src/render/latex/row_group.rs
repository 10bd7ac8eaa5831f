//! Rows of a `tabular` that stay together on a page or a frame.

pub struct TypesetCell {
    /// The commands that align and indent it.
    pub alignment: String,
    pub content: String,
}

#[derive(Default)]
pub struct RowGroup {
    pub lines: Vec<Vec<TypesetCell>>,
    /// Its height, in lines.
    pub height: f64,
    pub has_line_below: bool,
}

impl RowGroup {
    /// `show` may wrap each cell's content in a command.
    pub fn latex_with(&self, show: impl Fn(&str) -> String) -> String {
        let cell = |TypesetCell { alignment, content }: &TypesetCell| {
            if content.is_empty() { String::new() } else { format!("{alignment} {}", show(content)) }
        };
        let line = |cells: &Vec<TypesetCell>| {
            Vec::from_iter(cells.iter().map(cell)).join(" & ") + r" \tabularnewline"
        };
        Vec::from_iter(self.lines.iter().map(line)).join("\n")
            + if self.has_line_below { r"\hline" } else { "" }
    }

    pub fn latex(&self) -> String {
        self.latex_with(str::to_owned)
    }
}

//! What a student may type in place of an answer. It costs no mark.

pub enum Request {
    Rules,
    Environments,
    Legend,
    Quit,
}

/// The student asks for the answer, and gives up the mark.
pub fn is_skip(line: &str) -> bool {
    matches!(line.trim().trim_start_matches(':'), "skip" | "answer")
}

impl Request {
    pub fn read(line: &str) -> Option<Self> {
        // A bare `q` may be a variable.
        match line.trim() {
            ":q" | ":exit" => Some(Self::Quit),
            line => match line.trim_start_matches(':') {
                "quit" => Some(Self::Quit),
                "?" | "help" | "hint" | "rules" => Some(Self::Rules),
                "env" => Some(Self::Environments),
                "deltas" => Some(Self::Legend),
                _ => None,
            },
        }
    }
}

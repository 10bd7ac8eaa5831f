//! The room that each medium has, the sizes of type that suit it, and its kind of document.

use crate::render::{Look, Medium};

/// A size of type, with its em and the distance between its lines, in points.
#[derive(Clone, Copy)]
pub struct FontSize {
    pub command: &'static str,
    em: f64,
    leading: f64,
}

/// The sizes in an 11-point document, such as beamer's. Nothing is set smaller than `\footnotesize`.
const SIZES: [FontSize; 2] = [
    FontSize { command: r"\small", em: 10.0, leading: 12.0 },
    FontSize { command: r"\footnotesize", em: 9.25, leading: 11.0 },
];
/// The sizes in the 10-point articles that `--standalone` makes.
const ARTICLE_SIZES: [FontSize; 2] = [
    FontSize { command: r"\small", em: 9.25, leading: 11.0 },
    FontSize { command: r"\footnotesize", em: 8.5, leading: 9.5 },
];

/// A medium, with a size of type chosen.
#[derive(Clone, Copy)]
pub struct Paper {
    pub medium: Medium,
    pub size: FontSize,
    pub is_standalone: bool,
    /// Slides uncover a row at a time.
    pub reveals: bool,
    is_turned: bool,
}

impl Paper {
    /// The paper in portrait, with its larger type.
    pub fn of(look: Look) -> Self {
        let paper = Self {
            medium: look.medium,
            size: SIZES[0],
            is_standalone: look.standalone,
            reveals: look.reveals,
            is_turned: false,
        };
        let [larger, _] = paper.sizes();
        Self { size: larger, ..paper }
    }

    fn sizes(self) -> [FontSize; 2] {
        if self.is_standalone && self.medium != Medium::Slides { ARTICLE_SIZES } else { SIZES }
    }

    pub fn in_smaller_type(self) -> Self {
        let [_, smaller] = self.sizes();
        Self { size: smaller, ..self }
    }

    /// The paper in landscape. Only a page of a whole document can be turned.
    pub fn turned(self) -> Self {
        Self { is_turned: self.is_standalone && self.medium == Medium::Page, ..self }
    }

    /// The width and the height, in points. A fragment of a page assumes the smallest of the usual classes.
    /// A fragment of slides assumes a 16:9 frame with a title bar and a footer, and shrinks in a smaller one.
    fn room(self) -> (f64, f64) {
        match (self.medium, self.is_standalone) {
            (Medium::Page, true) if self.is_turned => (731.0, 460.0),
            (Medium::Page, true) => (483.0, 700.0),
            (Medium::Page, false) => (345.0, 520.0),
            (Medium::Column, true) => (231.0, 700.0),
            (Medium::Column, false) => (221.0, 520.0),
            (Medium::Slides, true) => (409.0, 218.0),
            (Medium::Slides, false) => (409.0, 204.0),
        }
    }

    /// The width, in ems.
    pub fn width(self) -> f64 {
        let (width, _) = self.room();
        width / self.size.em
    }

    pub fn points(self, ems: f64) -> f64 {
        ems * self.size.em
    }

    /// The height, in lines. On a slide, that is the height under a title of one line.
    pub fn height(self) -> f64 {
        let (_, height) = self.room();
        height / self.size.leading
    }

    /// The distance between two lines, in ems.
    pub fn line_height(self) -> f64 {
        self.size.leading / self.size.em
    }

    /// No cell or paragraph is taller, since neither can go on over the end of a frame.
    pub fn most_lines(self) -> usize {
        if self.medium == Medium::Slides { 8 } else { 12 }
    }

    /// All that comes before the content: a preamble, or for a fragment what its preamble must have.
    pub fn opening(self, package: Option<&str>) -> String {
        let package = package.map(|name| format!(r"\usepackage{{{name}}}"));
        if !self.is_standalone {
            let class = (self.medium == Medium::Slides).then(|| "the beamer class".to_owned());
            let needs = Vec::from_iter(class.into_iter().chain(package));
            return if needs.is_empty() {
                String::new()
            } else {
                format!("% Needs {}.\n", needs.join(" and "))
            };
        }
        let class = match self.medium {
            Medium::Page if self.is_turned => TURNED_PAGE,
            Medium::Page => PAGE,
            Medium::Column => COLUMNS,
            Medium::Slides => SLIDES,
        };
        class
            .lines()
            .chain(package.as_deref())
            .chain([r"\begin{document}", ""])
            .collect::<Vec<_>>()
            .join("\n")
    }

    pub fn closing(self) -> &'static str {
        if self.is_standalone { "\\end{document}\n" } else { "" }
    }
}

const PAGE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}";
const TURNED_PAGE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=2cm,landscape]{geometry}";
const COLUMNS: &str = r"\documentclass[twocolumn]{article}
\usepackage[a4paper,margin=2cm,columnsep=20pt]{geometry}
\raggedbottom";
const SLIDES: &str = r"\documentclass[aspectratio=169]{beamer}
\usefonttheme[onlymath]{serif}
\setbeamersize{text margin left=8mm,text margin right=8mm}
\setbeamertemplate{navigation symbols}{}";

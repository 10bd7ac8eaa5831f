//! The LaTeX commands that are known, and what they print.

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma \
                     sigma tau upsilon phi chi psi omega";

/// Commands that only change how their text looks.
pub const STYLES: &str = "text textrm textbf textit texttt textsf textsc textsl textup textnormal emph mathrm mathbf \
    mathit mathtt mathsf mathcal mathbb mathnormal mathop mathbin mathord mathrel boldsymbol bm operatorname \
    mbox hbox fbox boxed underline underbar uline ensuremath smash makecell shortstack thead rm bf it tt sf sc em \
    bfseries itshape ttfamily sffamily rmfamily scshape normalfont tiny scriptsize footnotesize small normalsize \
    large Large LARGE displaystyle textstyle scriptstyle raggedright raggedleft centering arraybackslash \
    left right middle big Big bigl bigr Bigl Bigr bigg allowbreak nobreak relax strut protect noindent indent \
    hline toprule midrule bottomrule endhead endfirsthead endfoot endlastfoot begingroup endgroup limits xspace \
    medskip smallskip bigskip newpage clearpage pagebreak nopagebreak maketitle item leavevmode nonumber \
    frenchspacing nointerlineskip raggedbottom hrulefill pause caption section subsection subsubsection paragraph";

/// Commands of which so many arguments print nothing.
pub const UNPRINTED: [(&str, usize); 7] = [
    ("vphantom hphantom phantom label cline cmidrule noalign vspace color textcolor colorbox", 1),
    ("cellcolor rowcolor parbox raisebox scalebox usepackage documentclass pagestyle thispagestyle", 1),
    ("begin end", 1),
    ("setcounter setlength addtolength renewcommand newcommand", 2),
    ("multirow multicolumn resizebox fontsize", 2),
    ("rule", 2),
    ("addlinespace selectfont", 0),
];

pub const ACCENTS: [(&str, char); 12] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("r", '\u{30A}'),
    ("H", '\u{30B}'),
    ("v", '\u{30C}'),
    ("c", '\u{327}'),
];

pub fn symbol(command: &str) -> Option<String> {
    let sign = match command {
        "Gamma" => "Γ",
        "Pi" => "Π",
        "Delta" => "δ",
        "varepsilon" => "ε",
        "rightarrow" | "to" | "mapsto" | "longrightarrow" | "longmapsto" | "Rightarrow" => "→",
        "equiv" => "≡",
        "leftarrow" | "gets" => "←",
        "hookrightarrow" => "↪",
        "langle" => "⟨",
        "rangle" => "⟩",
        "lbrack" => "[",
        "rbrack" => "]",
        "lbrace" => "{",
        "rbrace" => "}",
        "times" | "ast" | "star" => "*",
        "cdot" | "bullet" => "·",
        "div" | "slash" => "/",
        "le" | "leq" => "≤",
        "ge" | "geq" => "≥",
        "ne" | "neq" => "≠",
        "lt" | "textless" => "<",
        "gt" | "textgreater" => ">",
        "neg" | "lnot" => "¬",
        "land" | "wedge" => "&",
        "lor" | "vee" => "∨",
        "mid" | "vert" | "textbar" => "|",
        "square" | "Box" => "□",
        "emptyset" | "varnothing" => "∅",
        "top" => "⊤",
        "bot" => "⊥",
        "circ" => "∘",
        "cup" => "∪",
        "colon" => ":",
        "coloneqq" => ":=",
        "prime" | "textquotesingle" => "'",
        "ldots" | "dots" | "cdots" | "vdots" => "…",
        "textbackslash" | "backslash" => "\\",
        "textasciitilde" => "~",
        "textasciicircum" => "^",
        "textunderscore" => "_",
        "ss" => "ß",
        "o" => "ø",
        "O" => "Ø",
        "ae" => "æ",
        "AE" => "Æ",
        "oe" => "œ",
        "OE" => "Œ",
        "quad" | "qquad" | "enspace" | "thinspace" | "space" | "hfill" | "newline" | "par" => " ",
        _ => {
            let place = GREEK.split(' ').position(|name| name == command)?;
            return char::from_u32(u32::from('α') + place as u32).map(String::from);
        }
    };
    Some(sign.into())
}

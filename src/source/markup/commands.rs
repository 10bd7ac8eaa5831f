//! The LaTeX commands that are known, and what each does to the text. HTML's entities share the names.

use super::letters::greek_letter;

pub enum Command {
    Prints(String),
    /// It only changes how the text looks, and so many of its arguments print nothing.
    Layout {
        unprinted: usize,
    },
    /// An accent, as the combining character that follows its letter.
    Accent(char),
}

const STYLES: &str = "text textrm textbf textit texttt textsf textsc textsl textup textnormal emph mathrm mathbf \
    mathit mathtt mathsf mathcal mathbb mathnormal mathop mathbin mathord mathrel boldsymbol bm operatorname \
    lefteqn mbox hbox fbox boxed underline underbar uline overline bar widehat ensuremath smash makecell shortstack \
    thead rm bf it tt sf sc em bfseries itshape ttfamily sffamily rmfamily scshape normalfont tiny scriptsize \
    footnotesize small normalsize large Large LARGE displaystyle textstyle scriptstyle raggedright raggedleft \
    centering arraybackslash left right middle big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr Biggl Biggr \
    allowbreak nobreak relax strut protect noindent indent hline toprule midrule bottomrule endhead \
    endfirsthead endfoot endlastfoot begingroup endgroup limits xspace medskip smallskip bigskip newpage \
    clearpage pagebreak nopagebreak maketitle leavevmode nonumber notag frenchspacing nointerlineskip \
    raggedbottom hrulefill dotfill pause caption addlinespace selectfont uncover only visible onslide \
    leftskip hangindent hangafter fboxsep tabcolsep qed qedhere vfill ! / - ( ) [ ]";

/// What is struck out is no part of the text, so `\sout` and its like are here too.
const ONE_UNPRINTED: &str = "vphantom hphantom phantom label cline cmidrule noalign vspace color textcolor \
    colorbox cellcolor rowcolor parbox raisebox scalebox usepackage documentclass pagestyle thispagestyle \
    footnote sout xout st cancel xcancel bcancel";

const TWO_UNPRINTED: &str = "setcounter setlength addtolength resizebox fontsize rule";

pub fn command(name: &str) -> Option<Command> {
    if let Some(sign) = symbol(name) {
        return Some(Command::Prints(sign));
    }
    if let Some(mark) = accent(name) {
        return Some(Command::Accent(mark));
    }
    let has_it = |names: &&str| names.split(' ').any(|known| known == name);
    let unprinted = [STYLES, ONE_UNPRINTED, TWO_UNPRINTED].iter().position(has_it)?;
    Some(Command::Layout { unprinted })
}

fn accent(name: &str) -> Option<char> {
    Some(match name {
        "`" => '\u{300}',
        "'" => '\u{301}',
        "^" => '\u{302}',
        "~" => '\u{303}',
        "=" => '\u{304}',
        "u" => '\u{306}',
        "." => '\u{307}',
        "\"" => '\u{308}',
        "r" => '\u{30A}',
        "H" => '\u{30B}',
        "v" => '\u{30C}',
        "c" => '\u{327}',
        _ => return None,
    })
}

pub fn symbol(name: &str) -> Option<String> {
    let sign = match name {
        "#" | "$" | "%" | "&" | "_" | "{" | "}" | "|" => name,
        "," | ";" | ":" | ">" | " " | "\n" | "enspace" | "thinspace" | "space" | "newline" => " ",
        "nbsp" | "ensp" | "thinsp" => " ",
        "quad" | "qquad" | "hfill" | "emsp" => "  ",
        "to" | "rightarrow" | "longrightarrow" | "rarr" | "rightsquigarrow" | "leadsto" => "→",
        "Rightarrow" | "Longrightarrow" | "implies" | "rArr" => "⇒",
        "mapsto" | "longmapsto" => "↦",
        "twoheadrightarrow" => "↠",
        "triangleright" | "rhd" => "▷",
        "nrightarrow" => "↛",
        "leftarrow" | "gets" | "larr" => "←",
        "hookrightarrow" => "↪",
        "equiv" => "≡",
        "triangleq" => "≜",
        "coloneqq" => ":=",
        "langle" | "lang" => "⟨",
        "rangle" | "rang" => "⟩",
        "lbrack" => "[",
        "rbrack" => "]",
        "lbrace" => "{",
        "rbrace" => "}",
        "times" | "ast" | "star" => "*",
        "cdot" | "bullet" | "middot" => "·",
        "div" | "slash" => "/",
        "minus" | "ndash" | "mdash" => "-",
        "le" | "leq" => "≤",
        "ge" | "geq" => "≥",
        "ne" | "neq" => "≠",
        "lt" | "textless" => "<",
        "gt" | "textgreater" => ">",
        "neg" | "lnot" => "¬",
        "land" | "wedge" | "amp" => "&",
        "lor" | "vee" => "∨",
        "mid" | "vert" | "textbar" => "|",
        "square" | "Box" => "□",
        "emptyset" | "varnothing" | "empty" => "∅",
        "bot" | "perp" => "⊥",
        "circ" => "∘",
        "checkmark" => "✓",
        "therefore" => "∴",
        "colon" => ":",
        "ldotp" => ".",
        "prime" | "textquotesingle" | "apos" => "'",
        "quot" => "\"",
        "ldots" | "dots" | "cdots" | "vdots" | "hellip" => "…",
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
        _ => return greek_letter(name).map(String::from),
    };
    Some(sign.into())
}

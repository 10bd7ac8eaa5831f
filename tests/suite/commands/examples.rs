//! `examples`.

use crate::support::*;

fn example_names() -> Vec<String> {
    let listing = cse("examples").ok();
    let names = listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.map(str::to_owned).collect()
}

#[test]
fn every_example_runs_and_fits_80_columns() {
    let names = example_names();
    assert!(names.len() >= 15);
    for_each(names, |name| {
        let run = cse(&format!("examples {name} --width 80"));
        let code = match name.as_str() {
            "loop" => 4,
            "division-by-zero" => 1,
            _ => 0,
        };
        assert_eq!(run.code, code, "{name}");
        run.out.fits(80);
    });
}

#[test]
fn ascii_leaves_nothing_else() {
    let examples = example_names().into_iter().map(|name| format!("examples {name} --explain --width 60"));
    let sheets = ["cse", "secd", "krivine", "debruijn", "arith", "beta", "subst"]
        .map(|name| format!("rules -m {name}"));
    let views = [
        "env",
        "env -m secd",
        "env -m krivine",
        "ast",
        "st",
        "deltas",
        "nameless",
        "binders",
        "compare",
        "step",
    ];
    let views = views.map(|view| format!("{view} -e '{SHADOWING}'"));
    for_each(examples.chain(sheets).chain(views).chain(["examples".into()]), |command| {
        let out = cse(&format!("{command} --ascii")).out;
        assert!(!out.is_empty() && out.is_ascii(), "{command}:\n{out}");
    });
}

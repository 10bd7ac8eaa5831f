//! The exports in the programs that they are made for. `cargo test -- --ignored` runs these.

mod latex;

use std::os::unix::fs::MetadataExt;

use serde_json::{Value, json};

use crate::support::*;

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_each_tree_and_its_text() {
    let folder = Folder::new();
    for_each([("env", 6), ("ast", 9), ("st", 9), ("binders", 7)], |(command, nodes)| {
        folder.eval(&format!("{command} -o tree.dot"), r#"(λx.λw.x) '"]; <b> \\N &amp;' 6"#).ok();
        let run = folder.shell("dot -Tsvg tree.dot");
        assert_eq!((run.code, run.err.as_str()), (0, ""));
        assert_eq!(run.out.matches("class=\"node").count(), nodes, "{command}");
        run.out.has(r"&quot;]; &lt;b&gt; \\N &amp;amp;");
    });
}

/// Opens a program's page at `address`, and gives what the page shows then and after each move.
fn browse(program: &str, address: &str, moves: &[&str]) -> Vec<Value> {
    let driver =
        format!("<script>const SCRIPT = {};\n{}</script></body>", json!(moves), include_str!("browse.js"));
    let page = eval("trace --format html --max-steps 0", program).ok().replace("</body>", &driver);
    let folder = Folder::new().with("page.html", page);
    let is_root = folder.path("page.html").metadata().unwrap().uid() == 0;
    let mut chromium = folder.command("chromium");
    chromium.args("--headless --disable-gpu --disable-quic --no-first-run --disable-sync".split(' '));
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--user-data-dir=profile",
    ]);
    chromium.args(is_root.then_some("--no-sandbox")).args(["--window-size=1280,800", "--dump-dom"]);
    let dom =
        Run::of(chromium.arg(format!("file://{}{address}", folder.path("page.html").display())), b"").ok();
    let (_, report) = dom.rsplit_once("id=\"report\">").expect("the page's script has failed");
    serde_json::from_str(report.split_once("</script>").unwrap().0).unwrap()
}

fn each(views: &[Value], part: &str) -> Value {
    views.iter().map(|view| view[part].clone()).collect()
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_steps_both_ways_by_keys_buttons_and_slider() {
    let moves =
        ["key ArrowRight", "click next", "key ArrowLeft", "slide 8", "click back", "key End", "key Home"];
    let views = browse("(λx.λw.Print (x+w)) 5 6", "", &moves);
    assert_eq!(each(&views, "row"), json!([1, 2, 3, 2, 8, 7, 15, 1]));
    assert_eq!(each(&views, "environments"), json!([1, 1, 1, 1, 3, 2, 3, 1]));
    assert_eq!(each(&views, "printed"), json!(["", "", "", "", "", "", "11", ""]));
    assert_eq!([&views[4]["address"], &views[4]["source"], &views[4]["stack"]], ["#row=8", "w", "e₂ e₀"]);
    views[5]["why"].as_str().unwrap().has("rule 4: the rator is the closure ¹λ₂ʷ");
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_opens_a_long_trace_at_the_row_in_its_address() {
    let views =
        browse("let rec f n = n eq 0 -> 0 | f (n-1) in f 800", "#row=9000", &["key PageDown", "key End"]);
    assert_eq!(each(&views, "row"), json!([9000, 9010, 11_221]));
    assert!(
        views.iter().all(|view| view["drawn"].as_u64().unwrap() < 200 && view["isInView"] == true),
        "{views:?}"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_shows_a_hostile_string_as_text() {
    let views = browse(&format!("(λs.Print s) {HOSTILE}"), "", &["key End"]);
    assert_eq!(views[1]["printed"], HOSTILE.trim_matches('\'').replace(r"\\", r"\"));
    assert_eq!(views[1]["strays"], 0);
}

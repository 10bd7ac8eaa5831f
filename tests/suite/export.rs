//! The export formats, read back by parsers that are not ours. `consumers` has the outside programs.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::support::*;

/// A string that is markup in every format.
pub const HOSTILE: &str = r#"'</script><b x="1">a|b `c` *d* \\input{e} 50% #1 $&_^~ -->'"#;

fn rows_of(tsv: &str) -> Vec<Vec<String>> {
    tsv.lines().map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}

#[test]
fn markdown_is_a_table_of_the_same_cells() {
    let program = format!("(λs.true -> s | s) {HOSTILE}");
    for machine in ["cse", "secd", "beta"] {
        let trace = |format: &str| eval(&format!("trace -m {machine} --format {format}"), &program).ok();
        let (markdown, mut rows, mut cell) = (trace("markdown"), Vec::new(), String::new());
        for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::TableHead | Tag::TableRow) => rows.push(Vec::new()),
                Event::Start(Tag::TableCell) => cell.clear(),
                Event::End(TagEnd::TableCell) => rows.last_mut().unwrap().push(cell.clone()),
                Event::Text(text) | Event::Code(text) => cell += &text,
                Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Emphasis) => panic!("{markdown}"),
                _ => {}
            }
        }
        assert_eq!(rows, rows_of(&trace("tsv")));
    }
}

#[test]
fn csv_keeps_its_greek_and_holds_no_formula() {
    let csv = eval("trace --format csv --rules basic", "(λx.x + 1) (-5)").ok();
    assert!(csv.starts_with("\u{FEFF}RULE,CONTROL,STACK,ENV\n"));
    let records = csv::Reader::from_reader(csv.as_bytes()).into_records().map(Result::unwrap);
    let cells: Vec<String> =
        records.flat_map(|record| record.deserialize::<Vec<String>>(None).unwrap()).collect();
    assert!(cells.iter().any(|cell| cell == "'+ -5 1 e₁ e₀"), "{csv}");
    assert!(cells.iter().all(|cell| !cell.starts_with(['=', '+', '-', '@'])), "{csv}");
}

#[test]
fn jsonl_has_an_object_a_row_and_output_where_it_is_printed() {
    let lines = eval("trace --format jsonl", "Print 'hi'").ok();
    assert_eq!(
        lines.lines().nth(2).unwrap(),
        r#"{"row":3,"rule":"3","control":"e₀ γ","stack":"Print 'hi' e₀","env":"","output":"hi"}"#
    );
    assert_eq!(lines.matches("\"output\"").count(), 1);
}

#[test]
fn latex_is_mathematics_in_plain_ascii() {
    let fragment = eval("trace --format latex", "(λx.x-1)4 * 2").ok();
    fragment
        .has(r"{}^{0}\lambda_{1}^{x}")
        .has(r"\delta_{1}")
        .has(r"\begin{longtable}")
        .lacks(r"\documentclass");
    let document = eval("trace --format latex --standalone", &format!("{HOSTILE}, 'é λ 漢'")).ok();
    assert!(document.has(r"\documentclass").has(r"50\%").lacks(r"\input{").is_ascii());
}

#[test]
fn a_worksheet_gives_nothing_away() {
    let sheet = eval("trace --format tsv --blank rule,stack", "7 - 2").ok();
    assert_eq!((sheet.column(0), sheet.column(2)), (vec!["1", "", "", "", ""], vec!["e₀", "", "", "", ""]));
    for_each(["table", "csv", "jsonl", "markdown", "latex", "html"], |format| {
        let trace =
            |blank: &str| eval(&format!("trace --explain --format {format} {blank}"), "2000 - 766").ok();
        trace("").has("1234");
        trace("--blank stack").lacks("1234");
    });
}

#[test]
fn svg_is_well_formed_and_users_text_stays_text() {
    for_each(["env", "ast", "st", "binders"], |command| {
        let svg = eval(&format!("{command} --format svg"), "(λx.λw.x) '<b>&\"\x01' 6").ok();
        let drawing = roxmltree::Document::parse(&svg).unwrap();
        let texts: String =
            drawing.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
        texts.has(r#"<b>&"\u{1}"#);
    });
}

#[test]
fn binders_draws_an_arrow_from_each_bound_variable() {
    assert_eq!(eval("binders --format svg", "λx.λy.x y x z").ok().matches("marker-end").count(), 3);
    assert_eq!(eval("binders --format dot", "λx.λy.x y x z").ok().matches("dashed").count(), 3);
}

#[test]
fn the_page_asks_for_nothing_from_outside() {
    let page = eval("trace --format html", HOSTILE).ok();
    page.has("default-src 'none'").lacks("<b x=").lacks(" src=").lacks("href=\"http");
    assert_eq!(page.matches("</script>").count(), 3);
}

#[test]
fn a_files_extension_sets_its_format_in_the_shell_and_the_repl() {
    let folder = Folder::new();
    for_each(
        [("tex", "latex"), ("md", "markdown"), ("csv", "csv"), ("html", "html")],
        |(extension, format)| {
            let expected = eval(&format!("trace --format {format}"), FACTORIAL).ok();
            assert_eq!(folder.eval(&format!("trace -o a.{extension}"), FACTORIAL).ok(), "");
            folder.pipe("", format!(":trace -o b.{extension} {FACTORIAL}\n")).ok();
            assert_eq!(
                [folder.read(&format!("a.{extension}")), folder.read(&format!("b.{extension}"))],
                [&*expected; 2]
            );
        },
    );
}

#[test]
fn a_failed_export_leaves_the_file_as_it_was() {
    let folder = Folder::new().with("table.tsv", "precious");
    folder.eval("trace -o table.tsv", "1 +").fails(3, "expected");
    assert_eq!(folder.names(), ["table.tsv"]);
    folder.eval("trace -o table.tsv", "1 / 0").fails(1, "table.partial.tsv");
    assert_eq!(folder.read("table.tsv"), "precious");
    assert_eq!(folder.read("table.partial.tsv").lines().count(), 4);
}

#[test]
fn a_reduction_lists_the_definitions_that_it_uses() {
    let table = eval("trace -m beta -d 'id x = x' -d 'unused = 1' --format markdown", "id y").ok();
    table.has("`id = λx.x`").lacks("unused");
}

#[test]
fn explained_rows_of_l3_show_the_renaming() {
    cse("examples renaming --explain --format tsv").ok().has("rename: (lambda (y) ").has("; substitute: ");
}

#[test]
fn a_rule_sheet_goes_on_a_handout() {
    let folder = Folder::new();
    folder.cse("rules -o rules.tex").ok();
    assert!(folder.read("rules.tex").has(r"\begin{longtable}").has(r"\eta_{k}^{f}").is_ascii());
    cse("rules -m arith --format markdown").ok().has("| RULE | DOES | FROM | TO |");
}

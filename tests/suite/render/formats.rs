//! Markdown, CSV, JSON, SVG and HTML, read back by parsers that are not ours.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::support::*;

fn rows_of(tsv: &str) -> Vec<Vec<String>> {
    tsv.lines().map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}

#[test]
fn markdown_is_a_table_of_the_same_cells() {
    let program = format!("(λs.true -> s | s) {HOSTILE}");
    for_each(["cse", "secd", "beta"], |machine| {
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
    });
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

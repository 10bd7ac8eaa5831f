use std::io::{Cursor, Write};

use super::*;
use crate::source::markup::not_text;

fn lines(bytes: &[u8]) -> Vec<String> {
    let lines = Document::read("", bytes).unwrap().lines;
    lines.iter().map(Line::text).filter(|line| !line.trim().is_empty()).collect()
}

fn packed(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn word(body: &str) -> Vec<u8> {
    packed(&[("word/document.xml", &format!("<document><body>{body}</body></document>"))])
}

/// The cell format 1 is a date.
fn excel(sheet: &str) -> Vec<u8> {
    let styles = r#"<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let sheet = format!("<worksheet>{sheet}</worksheet>");
    packed(&[
        ("xl/workbook.xml", "<workbook/>"),
        ("xl/styles.xml", styles),
        ("xl/worksheets/sheet1.xml", &sheet),
    ])
}

fn open_document(table: &str) -> Vec<u8> {
    packed(&[("content.xml", &format!("<content><body><table>{table}</table></body></content>"))])
}

#[test]
fn a_merged_cell_holds_for_each_row_that_it_spans() {
    let html = "<table><tr><td rowspan=2>1<td>a<tr><td>b</table>";
    let latex = r"\begin{tabular}{ll}\multirow{2}{*}{1}&a\\&b\end{tabular}";
    let word = word(
        r#"<tbl><tr><tc><tcPr><vMerge val="restart"/></tcPr><t>1</t></tc><tc><t>a</t></tc></tr>
        <tr><tc><tcPr><vMerge/></tcPr></tc><tc><t>b</t></tc></tr></tbl>"#,
    );
    let excel = excel(
        r#"<sheetData><row><c><v>1</v></c><c><v>a</v></c></row><row><c r="B2"><v>b</v></c></row></sheetData>
        <mergeCells><mergeCell ref="A1:A2"/></mergeCells>"#,
    );
    let calc = open_document(
        r#"<table-row><table-cell number-rows-spanned="2"><p>1</p></table-cell><table-cell><p>a</p></table-cell></table-row>
        <table-row><covered-table-cell/><table-cell><p>b</p></table-cell></table-row>"#,
    );
    let read = [html.into(), latex.into(), word, excel, calc].map(|file: Vec<u8>| lines(&file));
    assert_eq!(read, [["1\ta", "1\tb"]; 5]);
}

#[test]
fn hidden_rows_and_columns_are_left_out() {
    let word = word("<tbl><tr><trPr><hidden/></trPr><tc><t>9</t></tc></tr><tr><tc><t>1</t></tc></tr></tbl>");
    let excel = excel(
        r#"<cols><col min="2" max="2" hidden="1"/></cols>
        <sheetData><row hidden="1"><c><v>9</v></c></row><row><c><v>1</v></c><c><v>8</v></c></row></sheetData>"#,
    );
    let calc = open_document(
        r#"<table-column/><table-column visibility="collapse"/>
        <table-row visibility="collapse"><table-cell><p>9</p></table-cell></table-row>
        <table-row><table-cell><p>1</p></table-cell><table-cell><p>8</p></table-cell></table-row>"#,
    );
    assert_eq!([word, excel, calc].map(|file| lines(&file)), [["1"]; 3]);
}

#[test]
fn a_date_is_no_text() {
    let excel = excel(r#"<sheetData><row><c s="1"><v>46000</v></c></row></sheetData>"#);
    let calc =
        open_document(r#"<table-row><table-cell value-type="date"><p>7/2</p></table-cell></table-row>"#);
    assert_eq!([excel, calc].map(|file| lines(&file)), [[not_text("a date").as_str()]; 2]);
}

#[test]
fn words_symbols_and_brackets_are_read_as_they_look() {
    let equation = r#"<p><sym font="Symbol" char="F06C"/><d><dPr><sepChr val=","/></dPr><e><t>x</t></e><e><t>y</t></e></d></p>"#;
    assert_eq!(lines(&word(equation)), ["λ(x,y)"]);
}

#[test]
fn a_table_in_a_cell_is_its_text_if_it_has_one_column() {
    let inner = r"\begin{tabular}{l}a\\b\end{tabular}";
    assert_eq!(lines(format!(r"\begin{{tabular}}{{ll}}1&{inner}\end{{tabular}}").as_bytes()), ["1\ta b"]);
}

#[test]
fn a_cell_that_spans_columns_leaves_the_later_ones_empty() {
    let html = "<table><tr><td colspan=2>a<td>b</table>";
    let latex = r"\begin{tabular}{lll}\multicolumn{2}{l}{a}&b\end{tabular}";
    assert_eq!([html, latex].map(|file| lines(file.as_bytes())), [["a\t\tb"]; 2]);
}

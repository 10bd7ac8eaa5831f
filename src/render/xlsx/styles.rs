//! How the cells of a workbook look.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder};

use crate::trace::Align;

/// The number of the built-in format "Text". In any other, a spreadsheet takes `5 e0` and `1,1` for
/// numbers, and `- 7 2` for a formula.
const TEXT_FORMAT: u8 = 49;
const GREY: Color = Color::RGB(0xBF_BF_BF);
const PALE_GREY: Color = Color::RGB(0xEE_EE_EE);
const PALE_YELLOW: Color = Color::RGB(0xFF_FB_E6);

pub fn text() -> Format {
    Format::new().set_num_format_index(TEXT_FORMAT)
}

pub fn title() -> Format {
    text().set_bold().set_font_size(14)
}

pub fn code() -> Format {
    text().set_font_name("Courier New").set_font_family(3).set_font_scheme(rust_xlsxwriter::FontScheme::None)
}

pub fn aligned_text(align: Align) -> Format {
    text().set_indent(1).set_align(match align {
        Align::Left => FormatAlign::Left,
        Align::Right => FormatAlign::Right,
    })
}

pub fn cell(align: Align) -> Format {
    boxed(aligned_text(align)).set_text_wrap()
}

pub fn header(align: Align) -> Format {
    boxed(aligned_text(align)).set_bold().set_background_color(PALE_GREY)
}

pub fn figure() -> Format {
    boxed(Format::new()).set_align(FormatAlign::Right).set_indent(1)
}

pub fn to_fill_in(style: Format) -> Format {
    boxed(style).set_background_color(PALE_YELLOW)
}

fn boxed(style: Format) -> Format {
    style.set_border(FormatBorder::Thin).set_border_color(GREY).set_align(FormatAlign::Top)
}

//! Turns bytes, however an editor or a spreadsheet saved them, into text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, MAX_SOURCE_BYTES, Result, limits};

/// UTF-16 takes two bytes for a character that UTF-8 writes in one, and two more for its byte-order mark.
pub const MAX_ENCODED_BYTES: usize = 2 * MAX_SOURCE_BYTES + 2;

const SIGNATURES: [(&[u8], &str); 7] = [
    (b"%PDF-", "a PDF"),
    (b"PK\x03\x04", "a zip archive, or an office document"),
    (b"\xD0\xCF\x11\xE0", "an office document"),
    (b"{\\rtf", "a rich-text document"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
    (b"\xFF\xFE\0\0", "saved as UTF-32"),
];

/// The text of a file. To find that it is too long, it is enough to read `MAX_ENCODED_BYTES + 1` bytes.
pub fn text_of(name: &str, bytes: &[u8]) -> Result<String> {
    let text = decode(bytes).map_err(|what| {
        Diagnostic::usage(format!("{name} is {what}; cse reads plain text, such as UTF-8"))
    })?;
    if bytes.len() > MAX_ENCODED_BYTES || text.len() > MAX_SOURCE_BYTES {
        return Err(limits::too_long(name));
    }
    Ok(with_unix_newlines(&text))
}

/// The text, or what the bytes are if they are not text.
fn decode(bytes: &[u8]) -> Result<String, &'static str> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(what);
    }
    let text = match Encoding::for_bom(bytes).map_or_else(|| guess_encoding(bytes), |(encoding, _)| encoding)
    {
        encoding if encoding == UTF_8 => from_damaged_utf8(bytes),
        encoding => encoding.decode(bytes).0.into_owned(),
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1A');
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace() && *c != '\x1B').count();
    if text.contains('\0') || controls > 8 + text.len() / 16 {
        return Err("a binary file");
    }
    Ok(text.to_owned())
}

/// The encoding of bytes that have no byte-order mark.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&b| b == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    if odd > bytes.len() / 4 && even <= odd / 8 {
        UTF_16LE
    } else if even > bytes.len() / 4 && odd <= even / 8 {
        UTF_16BE
    } else if is_mostly_utf8(bytes) {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    valid.count() >= bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

/// An older editor may have added a Windows-1252 letter to a UTF-8 file.
fn from_damaged_utf8(bytes: &[u8]) -> String {
    let parts = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    parts.collect()
}

pub(super) fn with_unix_newlines(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}');
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

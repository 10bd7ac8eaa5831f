//! An office file is a zip archive of XML parts. This reads them, within a limit.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::source::{Diagnostic, Result};
use crate::trace::interrupt;
use crate::tutor::marking::markup;

pub const MOST_UNPACKED_BYTES: usize = 32 << 20;

pub struct Archive<'a> {
    name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The sizes that an archive states may be lies, so what is unpacked is counted too.
    allowance: usize,
}

/// Names are without their prefixes.
pub enum Xml<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    attributes
        .find(|attribute| attribute.key.local_name().as_ref() == name)
        .map(|attribute| attribute.value.into_owned())
}

fn too_large(name: &str) -> Diagnostic {
    Diagnostic::limit(format!("{name} unpacks to more than the limit of {} MB", MOST_UNPACKED_BYTES >> 20))
        .hint("no option lifts this limit; save the table by itself, without pictures")
}

fn damaged(name: &str, cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::usage(format!("{name} is a damaged office document or zip archive: {cause}"))
}

impl<'a> Archive<'a> {
    pub fn open(name: &'a str, bytes: &'a [u8]) -> Result<Self> {
        if bytes.len() > MOST_UNPACKED_BYTES {
            return Err(too_large(name));
        }
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(name, cause))?;
        if zip.decompressed_size().is_some_and(|size| size > MOST_UNPACKED_BYTES as u128) {
            return Err(too_large(name));
        }
        Ok(Self { name, zip, allowance: MOST_UNPACKED_BYTES })
    }

    pub fn has(&self, part: &str) -> bool {
        self.zip.index_for_name(part).is_some()
    }

    pub fn parts(&self) -> Vec<String> {
        self.zip.file_names().flatten().map(String::from).collect()
    }

    pub fn damaged(&self, cause: &str) -> Diagnostic {
        damaged(self.name, cause)
    }

    /// An element with nothing in it is opened and closed like any other.
    pub fn walk(&mut self, part: &str, mut visit: impl FnMut(Xml<'_>)) -> Result<()> {
        let (name, mut bytes) = (self.name, Vec::new());
        let file = self.zip.by_name(part).map_err(|cause| damaged(name, cause))?;
        file.take(self.allowance as u64 + 1).read_to_end(&mut bytes).map_err(|cause| damaged(name, cause))?;
        self.allowance = self.allowance.checked_sub(bytes.len()).ok_or_else(|| too_large(name))?;
        let text = encoding_rs::UTF_8.decode(&bytes).0;
        let mut reader = quick_xml::Reader::from_str(&text);
        reader.config_mut().expand_empty_elements = true;
        let mut depth = 0_usize;
        loop {
            match reader.read_event().map_err(|cause| damaged(name, cause))? {
                Event::Start(element) => {
                    interrupt::check()?;
                    depth += 1;
                    visit(Xml::Open(element.local_name().as_ref(), &element));
                }
                Event::End(element) => {
                    depth = depth.saturating_sub(1);
                    visit(Xml::Close(element.local_name().as_ref()));
                }
                Event::Text(text) => visit(Xml::Text(&text)),
                Event::CData(text) => visit(Xml::Text(&text)),
                Event::GeneralRef(entity) => {
                    let meant = markup::entity(&format!("&{};", &*entity))
                        .map_or(char::REPLACEMENT_CHARACTER, |found| found.0);
                    visit(Xml::Text(meant.encode_utf8(&mut [0; 4])));
                }
                Event::Eof if depth > 0 => return Err(damaged(name, format!("{part} stops short"))),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}

//! An office file is a zip archive of XML parts. This reads them, within a limit.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::xml::Element;
use crate::source::{Diagnostic, Result};

pub const MOST_UNPACKED_BYTES: usize = 32 << 20;

pub struct Archive<'a> {
    name: &'a str,
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The sizes that an archive states may be lies, so what is unpacked is counted too.
    allowance: usize,
}

/// A link from one part of an archive to another.
pub struct Relationship {
    pub id: String,
    /// The last word of its type, such as `worksheet`.
    pub kind: String,
    pub part: String,
}

fn too_large(name: &str) -> Diagnostic {
    Diagnostic::limit(format!("{name} unpacks to more than the limit of {} MB", MOST_UNPACKED_BYTES >> 20))
        .hint("no option changes this limit; save the table by itself, without pictures")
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

    pub fn damaged(&self, cause: &str) -> Diagnostic {
        damaged(self.name, cause)
    }

    pub fn xml(&mut self, part: &str) -> Result<Element> {
        let (name, mut bytes) = (self.name, Vec::new());
        let file = self.zip.by_name(part).map_err(|cause| damaged(name, cause))?;
        file.take(self.allowance as u64 + 1).read_to_end(&mut bytes).map_err(|cause| damaged(name, cause))?;
        self.allowance = self.allowance.checked_sub(bytes.len()).ok_or_else(|| too_large(name))?;
        Element::parse(&encoding_rs::UTF_8.decode(&bytes).0)
            .map_err(|cause| damaged(name, format!("{part}: {cause}")))
    }

    /// The links that start from a part. The archive itself is the part with an empty name.
    pub fn relationships(&mut self, part: &str) -> Result<Vec<Relationship>> {
        let (folder, file) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        let list = format!("{folder}_rels/{file}.rels");
        if !self.has(&list) {
            return Ok(Vec::new());
        }
        let relationship = |link: &Element| {
            Some(Relationship {
                id: link.attribute("Id")?.into(),
                kind: link.attribute("Type")?.rsplit('/').next()?.into(),
                part: resolved(folder, link.attribute("Target")?),
            })
        };
        Ok(self.xml(&list)?.elements().filter_map(relationship).collect())
    }

    /// The part of this kind that `part` links to, or else the one with the usual name. It may be empty.
    pub fn related(&mut self, part: &str, kind: &str, usual: &str) -> Result<Element> {
        let linked = self.relationships(part)?.into_iter().find(|link| link.kind == kind);
        let name = linked.map_or(usual.into(), |link| link.part);
        if self.has(&name) { self.xml(&name) } else { Ok(Element::default()) }
    }
}

/// The name of the part that `target` means, seen from `folder`.
fn resolved(folder: &str, target: &str) -> String {
    let path = if target.starts_with('/') { target.to_owned() } else { format!("{folder}{target}") };
    let mut steps = Vec::new();
    for step in path.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

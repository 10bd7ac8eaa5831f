//! A part of an office file, as a tree of elements. Names are without their prefixes.

use quick_xml::events::{BytesStart, Event};

use crate::source::markup::html::entity;

/// No office program nests deeper, or writes more elements for a text that is within our limit.
const MOST_DEPTH: usize = 200;
const MOST_NODES: usize = 2_000_000;

/// A piece of text is an element with no name.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub text: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
}

impl Element {
    /// The error is the cause, in words.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut open: Vec<Self> = Vec::new();
        for _ in 0..MOST_NODES {
            let text = |text: &str| Self { text: text.into(), ..Self::default() };
            let finished = match reader.read_event().map_err(|cause| cause.to_string())? {
                Event::Start(_) if open.len() == MOST_DEPTH => return Err("it is nested too deeply".into()),
                Event::Start(start) => {
                    open.push(Self::started(&start));
                    continue;
                }
                Event::End(_) if open.len() == 1 => return Ok(open.remove(0)),
                Event::End(_) => open.pop().unwrap_or_default(),
                Event::Text(piece) => text(&piece),
                Event::CData(piece) => text(&piece),
                Event::GeneralRef(name) => text(&entity(&format!("&{};", &*name)).unwrap_or_default()),
                Event::Eof => return Err("it stops short".into()),
                _ => continue,
            };
            if let Some(parent) = open.last_mut() {
                parent.children.push(finished);
            }
        }
        Err("it has too many elements".into())
    }

    fn started(start: &BytesStart<'_>) -> Self {
        let mut attributes = start.attributes();
        let attributes = attributes.with_checks(false).map_while(Result::ok).map(|attribute| {
            let value = quick_xml::escape::unescape(&attribute.value).map(String::from);
            (attribute.key.local_name().as_ref().to_owned(), value.unwrap_or_default())
        });
        Self { name: start.local_name().as_ref().into(), attributes: attributes.collect(), ..Self::default() }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.as_str())
    }

    pub fn number(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.parse().ok()
    }

    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(|child| !child.name.is_empty())
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The elements in the child with this name.
    pub fn list(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.child(name).into_iter().flat_map(Self::elements)
    }

    /// The `val` of the child with this name, which is how Word and Excel give a property.
    pub fn property(&self, name: &str) -> Option<&str> {
        self.child(name)?.attribute("val")
    }

    /// Whether a property such as `<strike/>` is on. `None` if it is not mentioned.
    pub fn switch(&self, name: &str) -> Option<bool> {
        self.child(name).map(|switch| !matches!(switch.attribute("val"), Some("0" | "false" | "off")))
    }

    /// The text that stands directly in it.
    pub fn own_text(&self) -> String {
        self.children.iter().map(|child| child.text.as_str()).collect()
    }
}

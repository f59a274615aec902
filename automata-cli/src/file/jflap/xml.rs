//! XML text comes in, and a tree of elements goes out, each with its line. The tree is of bounded
//! depth, and no entity is expanded but those that XML predefines.

use crate::error::{Error, Result};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::fmt::Display;

/// JFLAP nests about eight deep.
const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub(super) struct Element {
    pub(super) name: String,
    pub(super) line: usize,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    attributes: Vec<(String, String)>,
}

impl Element {
    /// The root of a document.
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        // The innermost open element, and those around it. The outermost is the document.
        let (mut open, mut around) = (Self::default(), Vec::new());
        let (mut line, mut counted) = (1, 0);
        loop {
            let position = (reader.buffer_position() as usize).clamp(counted, text.len());
            line += text.as_bytes()[counted..position].iter().filter(|&&b| b == b'\n').count();
            counted = position;
            match reader.read_event().map_err(|error| malformed(error, line))? {
                Event::Start(_) if around.len() == MAX_DEPTH => {
                    return Err(malformed(format!("it nests more than {MAX_DEPTH} deep"), line));
                }
                Event::Start(tag) => {
                    let element = Self::new(&tag, line).map_err(|error| malformed(error, line))?;
                    around.push(std::mem::replace(&mut open, element));
                }
                Event::End(_) => {
                    let parent = around.pop().ok_or_else(|| malformed("a stray end tag", line))?;
                    let closed = std::mem::replace(&mut open, parent);
                    open.children.push(closed);
                }
                Event::Text(text) => open.text += &text.xml10_content(),
                Event::CData(text) => open.text += &text.xml10_content(),
                Event::GeneralRef(name) => {
                    match resolve_predefined_entity(&name) {
                        Some(text) => open.text += text,
                        None => open.text.push(name.resolve_char_ref().ok().flatten().ok_or_else(
                            || malformed(format!("the entity `&{};` is unknown", &*name), line),
                        )?),
                    }
                }
                Event::Eof if !around.is_empty() => {
                    return Err(malformed(format!("`<{}>` is never closed", open.name), open.line));
                }
                Event::Eof => {
                    let roots = <[Self; 1]>::try_from(open.children);
                    let [root] = roots.map_err(|_| malformed("it needs one root element", line))?;
                    return Ok(root);
                }
                _ => {}
            }
        }
    }

    fn new(tag: &BytesStart, line: usize) -> quick_xml::Result<Self> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
            attributes.push((attribute.key.0.to_owned(), value.into_owned()));
        }
        Ok(Self { name: tag.name().0.to_owned(), line, attributes, ..Self::default() })
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub(super) fn all(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// What version 8 lists in one part of a structure, such as its `state_set`.
    pub(super) fn part(&self, kind: &str) -> impl Iterator<Item = &Self> {
        let parts = self.all("structure").filter(move |part| part.attribute("type") == Some(kind));
        parts.flat_map(|part| &part.children)
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.all(name).next()
    }

    pub(super) fn required(&self, name: &str) -> Result<&Self> {
        self.child(name).ok_or_else(|| self.lacks(&format!("`<{name}>`")))
    }

    pub(super) fn lacks(&self, part: &str) -> Error {
        let cause = format!("`<{}>` has no {part}", self.name);
        Error::new(cause, "give a machine that JFLAP has saved").on_line(self.line)
    }

    /// The text of a child, which is empty if there is none. A space in it may be a symbol, so
    /// only text that a formatter has put on a line of its own is trimmed.
    pub(super) fn text_of(&self, name: &str) -> String {
        let text = self.child(name).map_or("", |child| &child.text);
        let is_indented = text.contains('\n') && text.len() > 1;
        if is_indented { text.trim() } else { text }.to_owned()
    }
}

fn malformed(cause: impl Display, line: usize) -> Error {
    let cause = format!("the file is not well-formed XML: {cause}");
    Error::new(cause, "mend it there, or save it from JFLAP again").on_line(line)
}

//! Writes [`Data`] as one string of bytes, in the format of `automata_common::packed`.

use super::data::Data;
use super::part::{Part, Storage};
use automata_common::packed;
use std::sync::Arc;

/// The most words that an `Option` of the runtime takes, and those that the loader takes to remember a part.
const NONE_WORDS: usize = 8;
const MEMO_WORDS: usize = 4;

#[derive(Clone, Debug)]
pub struct Packed {
    pub bytes: Vec<u8>,
    /// Enough room for the structs that it is loaded into.
    pub words: usize,
    /// The number of lazy DFAs.
    pub caches: usize,
}

struct Packer<'a> {
    packed: Packed,
    items: &'a [(&'static str, Data)],
    /// Each part that has been written, with its offset and the words that each holder takes for a copy.
    parts: Vec<(*const Part, usize, usize)>,
}

impl Packed {
    /// `items` are the values that the data names.
    pub fn new(data: &Data, items: &[(&'static str, Data)]) -> Self {
        let mut packed = Self { bytes: Vec::with_capacity(4096), words: 0, caches: 0 };
        packed.bytes.resize(4, 0);
        let mut packer = Packer { packed, items, parts: Vec::new() };
        let (root, words) = packer.apart(data);
        packer.packed.bytes[..4].copy_from_slice(&(root as u32).to_le_bytes());
        packer.packed.words += words;
        packer.packed
    }
}

#[inline(never)]
fn head(out: &mut Vec<u8>, kind: u8, mut number: usize) {
    out.push(kind);
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

fn string(out: &mut Vec<u8>, kind: u8, bytes: &[u8]) -> usize {
    head(out, kind, bytes.len());
    out.extend_from_slice(bytes);
    2
}

fn named<'a>(items: &'a [(&'static str, Data)], name: &str) -> &'a Data {
    &items.iter().find(|item| item.0 == name).expect("the name is in scope").1
}

impl Packer<'_> {
    /// Writes a value after its parts, and gives its offset and its words.
    fn apart(&mut self, data: &Data) -> (usize, usize) {
        let mut out = Vec::with_capacity(256);
        let words = self.write(data, &mut out);
        let offset = self.packed.bytes.len();
        self.packed.bytes.extend_from_slice(&out);
        (offset, words)
    }

    fn part(&mut self, part: &Arc<Part>, out: &mut Vec<u8>) -> usize {
        let (address, mut known) = (Arc::as_ptr(part), &self.parts[..]);
        while let [rest @ .., (other, offset, words)] = known {
            if *other == address {
                head(out, packed::LINK, *offset);
                return *words;
            }
            known = rest;
        }
        let (offset, mut words) = self.apart(&part.value);
        if let Storage::Static | Storage::Code(_) = part.storage {
            self.packed.words += std::mem::take(&mut words) + MEMO_WORDS;
        }
        self.parts.push((address, offset, words));
        head(out, packed::LINK, offset);
        words
    }

    fn array(&mut self, items: &[Data], out: &mut Vec<u8>) -> usize {
        head(out, packed::ARRAY, items.len());
        self.each(items, out)
    }

    fn each(&mut self, mut items: &[Data], out: &mut Vec<u8>) -> usize {
        let mut words = 0;
        while let [item, rest @ ..] = items {
            (words, items) = (words + self.write(item, out), rest);
        }
        words
    }

    /// It gives the most words that the value takes once it is loaded, with what it alone points at.
    fn write(&mut self, data: &Data, out: &mut Vec<u8>) -> usize {
        match data {
            Data::Number(number) => head(out, packed::NUMBER, *number),
            Data::Flag(flag) => head(out, packed::NUMBER, usize::from(*flag)),
            Data::Bytes(table) => return string(out, packed::BYTES, table),
            Data::Text(text) => return string(out, packed::BYTES, text.as_bytes()),
            Data::Shared(name) => return string(out, packed::NAMED, name.as_bytes()),
            Data::Array(items) => return self.array(items, out),
            Data::Optional(None) => {
                head(out, packed::NONE, 0);
                return NONE_WORDS;
            }
            Data::Optional(Some(inner)) => {
                head(out, packed::SOME, 0);
                return 1 + self.write(inner, out);
            }
            Data::Reference(inner) => return 2 + self.write(inner, out),
            Data::Part(part) => return self.part(part, out),
            Data::Cache => {
                head(out, packed::CACHE, self.packed.caches);
                self.packed.caches += 1;
                return 2;
            }
            Data::Item(name) => return self.write(named(self.items, name), out),
            Data::Field(item, name) => {
                let Data::Struct(all) = named(self.items, item) else {
                    unreachable!("only a struct has fields")
                };
                return self.write(all.field(name), out);
            }
            Data::Struct(all) => {
                head(out, packed::STRUCT, all.shape.tag as usize);
                self.array(all.constants(), out);
                return self.each(all.fields(), out);
            }
        }
        1
    }
}

//! The header of a PLY: its elements, and the properties of each.
//!
//! The ply-rs-bw crate refuses headers that scanners write, such as those with 64-bit integers or in capitals.

use crate::files::text;

const MAX_LINES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Text,
    LittleEndian,
    BigEndian,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scalar {
    /// Each with its size in bytes.
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

impl Scalar {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "char" | "int8" => Self::Signed(1),
            "short" | "int16" => Self::Signed(2),
            "int" | "int32" => Self::Signed(4),
            "int64" => Self::Signed(8),
            "uchar" | "uint8" => Self::Unsigned(1),
            "ushort" | "uint16" => Self::Unsigned(2),
            "uint" | "uint32" => Self::Unsigned(4),
            "uint64" => Self::Unsigned(8),
            "float" | "float32" => Self::Float(4),
            "double" | "float64" => Self::Float(8),
            _ => return None,
        })
    }
}

pub(super) struct Property {
    pub name: String,
    pub scalar: Scalar,
    /// For a list, the type of its length.
    pub length: Option<Scalar>,
}

pub(super) struct Element {
    pub name: String,
    pub count: u64,
    pub properties: Vec<Property>,
}

impl Element {
    /// The index of the property that has one of these names.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        self.properties.iter().position(|property| names.contains(&property.name.as_str()))
    }
}

pub(super) struct Header<'a> {
    pub encoding: Encoding,
    pub elements: Vec<Element>,
    pub comments: Vec<&'a [u8]>,
    /// All that follows the header.
    pub body: &'a [u8],
}

pub(super) fn parse(bytes: &[u8]) -> Result<Header<'_>, String> {
    let mut header = Header { encoding: Encoding::Text, elements: Vec::new(), comments: Vec::new(), body: bytes };
    // The first line shows how lines end. Guessing at each could take a byte of binary data for a line feed.
    let first_end = memchr::memchr2(b'\r', b'\n', bytes).map_or(&[][..], |end| &bytes[end..]);
    let line_end = if first_end.starts_with(b"\r") && !first_end.starts_with(b"\r\n") { b'\r' } else { b'\n' };
    for number in 1..=MAX_LINES {
        let Some(end) = memchr::memchr(line_end, header.body) else { break };
        let line = header.body[..end].trim_ascii();
        header.body = &header.body[end + 1..];
        let lowered = text::display(line.split(|byte| *byte == 0).next().unwrap_or(line)).replace('\u{fffd}', " ");
        let lowered = lowered.to_lowercase();
        let words: Vec<&str> = lowered.split_whitespace().collect();
        if words.first() == Some(&"end_header") {
            return Ok(header);
        }
        header
            .take(line, &words)
            .ok_or_else(|| format!("line {number} of its header makes no sense; export it again"))?;
    }
    Err("the header of this PLY does not end; copy it again".into())
}

impl<'a> Header<'a> {
    fn take(&mut self, line: &'a [u8], words: &[&str]) -> Option<()> {
        let mut add_property = |name: &str, scalar, length| {
            self.elements
                .last_mut()
                .map(|element| element.properties.push(Property { name: name.into(), scalar, length }))
        };
        match *words {
            ["property", "list", length, item, name, ..] => {
                add_property(name, Scalar::named(item)?, Some(Scalar::named(length)?))?;
            }
            ["property", scalar, name, ..] => add_property(name, Scalar::named(scalar)?, None)?,
            ["element", name, count, ..] => {
                self.elements.push(Element { name: name.into(), count: count.parse().ok()?, properties: Vec::new() });
            }
            ["format", "ascii", ..] => self.encoding = Encoding::Text,
            ["format", "binary_little_endian", ..] => self.encoding = Encoding::LittleEndian,
            ["format", "binary_big_endian", ..] => self.encoding = Encoding::BigEndian,
            ["format" | "property" | "element", ..] => return None,
            _ => self.comments.push(line),
        }
        Some(())
    }
}

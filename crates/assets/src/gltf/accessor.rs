//! Reads numbers from a buffer, in any of glTF's types. Nothing is copied, so many primitives can share
//! one large accessor at no cost.

use std::borrow::Cow;

use super::document::Document;
use super::schema::{self, item};

#[derive(Clone, Copy, PartialEq)]
enum Component {
    I8,
    U8,
    I16,
    U16,
    U32,
    F32,
}

impl Component {
    /// From OpenGL's number for it.
    fn new(code: u32) -> Result<Self, String> {
        Ok(match code {
            5120 => Self::I8,
            5121 => Self::U8,
            5122 => Self::I16,
            5123 => Self::U16,
            5125 => Self::U32,
            5126 => Self::F32,
            _ => return Err(format!("an accessor has the unknown component type {code}")),
        })
    }

    fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }

    /// The value that a normalised accessor takes for 1.
    fn largest(self) -> f32 {
        match self {
            Self::I8 => i8::MAX.into(),
            Self::U8 => u8::MAX.into(),
            Self::I16 => i16::MAX.into(),
            Self::U16 => u16::MAX.into(),
            Self::U32 => u32::MAX as f32,
            Self::F32 => 1.0,
        }
    }

    fn read(self, bytes: &[u8]) -> f64 {
        match self {
            Self::I8 => (bytes[0] as i8).into(),
            Self::U8 => bytes[0].into(),
            Self::I16 => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::U16 => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::U32 => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
            Self::F32 => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
        }
    }
}

/// The items that a sparse accessor replaces.
struct Replacements<'a> {
    /// In order.
    indices: Vec<u32>,
    values: &'a [u8],
}

pub(super) struct Accessor<'a> {
    pub count: usize,
    /// How many numbers make one item.
    pub width: usize,
    component: Component,
    is_normalised: bool,
    /// Long enough for all items; or empty, if they are zeros.
    bytes: Cow<'a, [u8]>,
    stride: usize,
    replacements: Option<Replacements<'a>>,
}

/// The bytes of `count` items of `size` bytes in a view, and their stride.
fn span<'a>(
    document: &'a Document,
    view: usize,
    offset: usize,
    count: usize,
    size: usize,
) -> Result<(&'a [u8], usize), String> {
    // What an optimiser has emptied may point anywhere.
    let Some(steps) = count.checked_sub(1) else { return Ok((&[], size)) };
    let (bytes, stride) = document.view(view)?;
    let stride = stride.max(size);
    let length = steps.checked_mul(stride).and_then(|start| start.checked_add(size));
    let bytes = length.and_then(|length| bytes.get(offset..)?.get(..length));
    Ok((bytes.ok_or_else(|| format!("an accessor of {count} items does not fit in buffer view {view}"))?, stride))
}

impl<'a> Accessor<'a> {
    pub fn new(document: &'a Document, index: usize) -> Result<Self, String> {
        let written = item(&document.root.accessors, index, "accessor")?;
        let width = match written.kind.as_str() {
            "SCALAR" => 1,
            "VEC2" => 2,
            "VEC3" => 3,
            "VEC4" => 4,
            "MAT4" => 16,
            _ => return Err(format!("accessor {index} is of a type that cannot be used here")),
        };
        let (component, count) = (Component::new(written.component_type)?, written.count);
        let size = width * component.size();
        let dense =
            written.buffer_view.map(|view| span(document, view, written.byte_offset, count, size)).transpose()?;
        let (bytes, stride) = dense.unwrap_or_default();
        let replacements =
            written.sparse.as_ref().map(|sparse| Replacements::new(document, sparse, size)).transpose()?;
        Ok(Self {
            count,
            width,
            component,
            is_normalised: written.normalized,
            bytes: bytes.into(),
            stride,
            replacements,
        })
    }

    /// For numbers that were decompressed. `written` says what they stand for.
    pub fn of_floats(mut numbers: Vec<f32>, width: usize, written: &schema::Accessor) -> Result<Self, String> {
        if written.normalized {
            let largest = Component::new(written.component_type)?.largest();
            numbers.iter_mut().for_each(|number| *number = (*number / largest).max(-1.0));
        }
        let bytes: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
        let (count, component) = (numbers.len() / width.max(1), Component::F32);
        Ok(Self {
            count,
            width,
            component,
            is_normalised: false,
            bytes: bytes.into(),
            stride: 4 * width,
            replacements: None,
        })
    }

    /// Colours and weights that are whole numbers are always fractions, though not every file says so.
    pub fn into_fractions(self) -> Self {
        Self { is_normalised: true, ..self }
    }

    fn bytes_of(&self, index: usize) -> Option<&[u8]> {
        let replaced = self.replacements.as_ref().and_then(|sparse| {
            let place = sparse.indices.binary_search(&u32::try_from(index).ok()?).ok()?;
            sparse.values.get(place * self.width * self.component.size()..)
        });
        replaced.or_else(|| (!self.bytes.is_empty()).then(|| &self.bytes[index * self.stride..]))
    }

    /// An item below `count`. Numbers that it lacks are 0.
    pub fn get<const N: usize>(&self, index: usize) -> [f32; N] {
        let mut numbers = [0.0; N];
        let Some(bytes) = self.bytes_of(index) else { return numbers };
        for (lane, number) in numbers.iter_mut().enumerate().take(self.width) {
            *number = self.component.read(&bytes[lane * self.component.size()..]) as f32;
            if self.is_normalised && self.component != Component::F32 {
                *number = (*number / self.component.largest()).max(-1.0);
            }
        }
        numbers
    }

    /// The same, with 0 for what is not a number.
    pub fn finite<const N: usize>(&self, index: usize) -> [f32; N] {
        self.get(index).map(|number| if number.is_finite() { number } else { 0.0 })
    }

    pub fn whole_number(&self, index: usize) -> u32 {
        self.bytes_of(index).map_or(0, |bytes| self.component.read(bytes) as u32)
    }
}

impl<'a> Replacements<'a> {
    fn new(document: &'a Document, sparse: &schema::Sparse, size: usize) -> Result<Self, String> {
        let component = Component::new(sparse.indices.component_type)?;
        let part =
            |part: &schema::SparsePart, size| span(document, part.buffer_view, part.byte_offset, sparse.count, size);
        let ((indices, _), (values, _)) = (part(&sparse.indices, component.size())?, part(&sparse.values, size)?);
        document.budget.charge(sparse.count, size_of::<u32>(), "sparse values")?;
        let indices =
            indices.chunks_exact(component.size()).take(sparse.count).map(|bytes| component.read(bytes) as u32);
        let indices: Vec<u32> = indices.collect();
        if !indices.is_sorted() {
            return Err("the indices of a sparse accessor are out of order".into());
        }
        Ok(Self { indices, values })
    }
}

//! A glTF's JSON, and the bytes behind it. Buffers are read and decompressed when first needed.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::path::Path;

use serde_json::Value;

use super::budget::Budget;
use super::meshopt;
use super::schema::{Preamble, Root, item};
use super::uri::{self, Resource};
use crate::files::Companions;

const GLB_HEADER_BYTES: usize = 12;
const MAX_WARNINGS: usize = 100;
const OLD_VERSION: &str = "only version 2 of glTF is read, and this is another";

pub(super) struct Document<'a> {
    pub root: Root,
    pub budget: Budget,
    pub companions: &'a Companions<'a>,
    folder: &'a Path,
    /// The binary chunk of a GLB.
    binary: Option<&'a [u8]>,
    buffers: Vec<OnceCell<Cow<'a, [u8]>>>,
    decompressed: Vec<OnceCell<Vec<u8>>>,
    warnings: RefCell<Vec<String>>,
}

/// The JSON and the binary chunk.
fn split_glb(bytes: &[u8]) -> Result<(&[u8], Option<&[u8]>), String> {
    const CUT_SHORT: &str = "this GLB is cut short";
    if bytes.get(4..8).ok_or(CUT_SHORT)? != 2u32.to_le_bytes() {
        return Err(OLD_VERSION.into());
    }
    let (mut rest, mut json, mut binary) = (bytes.get(GLB_HEADER_BYTES..).ok_or(CUT_SHORT)?, None, None);
    while let Some((&[a, b, c, d, ref kind @ ..], after)) = rest.split_first_chunk::<8>().filter(|_| binary.is_none()) {
        let chunk;
        (chunk, rest) = after.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize).ok_or(CUT_SHORT)?;
        match kind {
            b"JSON" => json = json.or(Some(chunk)),
            b"BIN\0" => binary = Some(chunk),
            _ => {}
        }
    }
    Ok((json.ok_or(CUT_SHORT)?, binary))
}

/// glTF lets a whole number be written as `6.0` or `6e0`.
fn drop_zero_decimals(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_zero_decimals),
        Value::Object(fields) => fields.values_mut().for_each(drop_zero_decimals),
        _ => {
            if let Some(number) = value.as_f64().filter(|number| *number == f64::from(*number as u32)) {
                *value = (number as u32).into();
            }
        }
    }
}

fn parse(json: &[u8]) -> Result<Root, String> {
    let json = json.strip_prefix(b"\xef\xbb\xbf").unwrap_or(json);
    // The chunk should be padded with spaces, and names should be UTF-8.
    let json = String::from_utf8_lossy(json);
    let json = json.trim_end_matches('\0');
    let is_other = |version: &Value| !version.is_null() && !version.to_string().trim_matches('"').starts_with('2');
    let root = match serde_json::from_str::<Root>(json) {
        Err(error) if error.to_string().contains("floating point") => {
            serde_json::from_str(json).and_then(|mut value| {
                drop_zero_decimals(&mut value);
                serde_json::from_value(value)
            })
        }
        root => root,
    };
    match root {
        Ok(root) if !is_other(&root.asset.version) => Ok(root),
        Err(error) if !serde_json::from_str(json).is_ok_and(|start: Preamble| is_other(&start.asset.version)) => {
            Err(format!("its JSON is not valid glTF ({error})"))
        }
        _ => Err(OLD_VERSION.into()),
    }
}

impl<'a> Document<'a> {
    pub fn new(companions: &'a Companions, path: &'a Path, bytes: &'a [u8]) -> Result<Self, String> {
        let (json, binary) = if bytes.starts_with(b"glTF") { split_glb(bytes)? } else { (bytes, None) };
        let (root, budget) = (parse(json)?, Budget::default());
        budget.note_read(bytes.len());
        Ok(Self {
            buffers: vec![OnceCell::new(); root.buffers.len()],
            decompressed: vec![OnceCell::new(); root.buffer_views.len()],
            root,
            budget,
            companions,
            folder: path.parent().unwrap_or(Path::new("")),
            binary,
            warnings: RefCell::default(),
        })
    }

    pub fn warn(&self, warning: impl Into<String>) {
        let (warning, mut warnings) = (warning.into(), self.warnings.borrow_mut());
        if warnings.len() < MAX_WARNINGS && !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    pub fn into_warnings(self) -> Vec<String> {
        self.warnings.into_inner()
    }

    pub fn resolve(&self, uri: &str) -> Result<Resource, String> {
        uri::resolve(uri, self.companions, self.folder)
    }

    fn buffer(&self, index: usize) -> Result<&[u8], String> {
        let cell = item(&self.buffers, index, "buffer")?;
        if let Some(bytes) = cell.get() {
            return Ok(bytes);
        }
        let resource = self.root.buffers[index].uri.as_ref().map(|uri| self.resolve(uri)).transpose();
        let bytes = match resource.map_err(|problem| format!("the buffer {problem}"))? {
            None => self.binary.ok_or_else(|| format!("buffer {index} has no data"))?.into(),
            Some(Resource::Inline(bytes)) => bytes.into(),
            Some(Resource::File(path)) => {
                let file = self.companions.store.open(&path).map_err(|error| error.to_string())?;
                self.budget.note_read(file.len as usize);
                self.budget.charge(file.len as usize, 1, "bytes of buffer")?;
                file.read_all(&path).map_err(|error| error.to_string())?.into()
            }
        };
        Ok(cell.get_or_init(|| bytes))
    }

    fn slice(&self, buffer: usize, offset: usize, length: usize) -> Result<&[u8], String> {
        let slice = self.buffer(buffer)?.get(offset..).and_then(|rest| rest.get(..length));
        slice.ok_or_else(|| format!("buffer {buffer} is shorter than its views say, and may be cut short"))
    }

    /// The bytes of a buffer view, and the step from one item to the next; 0 if they are packed.
    pub fn view(&self, index: usize) -> Result<(&[u8], usize), String> {
        let view = item(&self.root.buffer_views, index, "buffer view")?;
        let bytes = match (&view.extensions.meshopt, self.decompressed[index].get()) {
            (None, _) => self.slice(view.buffer, view.byte_offset, view.byte_length)?,
            (_, Some(bytes)) => bytes,
            (Some(packed), None) => {
                self.budget.charge(packed.count, packed.byte_stride, "compressed items")?;
                let bytes =
                    meshopt::decode(packed, self.slice(packed.buffer, packed.byte_offset, packed.byte_length)?)?;
                self.decompressed[index].get_or_init(|| bytes)
            }
        };
        Ok((bytes, view.byte_stride))
    }
}

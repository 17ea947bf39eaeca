//! The values of a PLY, one row of an element at a time.

use super::header::{Element, Encoding, Scalar};
use crate::files::text::number;

/// One vertex, face or other item. Each property has a run of values; a plain one has a run of one.
#[derive(Default)]
pub(super) struct Row {
    values: Vec<f64>,
    starts: Vec<usize>,
}

impl Row {
    pub fn list(&self, property: usize) -> &[f64] {
        &self.values[self.starts[property]..self.starts[property + 1]]
    }

    pub fn value(&self, property: usize) -> f64 {
        self.list(property).first().copied().unwrap_or(f64::NAN)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Body<'a> {
    pub encoding: Encoding,
    pub rest: &'a [u8],
}

impl Body<'_> {
    /// Reads all rows of the element that comes next. Nothing is set aside for the count that the header claims.
    pub fn for_each_row(&mut self, element: &Element, mut visit: impl FnMut(&Row)) -> Result<(), String> {
        let mut row = Row::default();
        for index in (0..element.count).take_while(|_| !element.properties.is_empty()) {
            self.read_row(element, &mut row).ok_or_else(|| {
                let Element { name, count, .. } = element;
                format!(
                    "this PLY should have {count} of `{name}`, and is cut short or damaged after {index}; copy it again"
                )
            })?;
            visit(&row);
        }
        Ok(())
    }

    fn read_row(&mut self, element: &Element, row: &mut Row) -> Option<()> {
        row.values.clear();
        row.starts.clear();
        for property in &element.properties {
            row.starts.push(row.values.len());
            let length = property.length.map_or(Some(1.0), |scalar| self.next(scalar))?;
            if !(0.0..=self.rest.len() as f64).contains(&length) {
                return None;
            }
            for _ in 0..length as usize {
                row.values.push(self.next(property.scalar)?);
            }
        }
        row.starts.push(row.values.len());
        Some(())
    }

    fn next(&mut self, scalar: Scalar) -> Option<f64> {
        if self.encoding == Encoding::Text {
            let start = self.rest.trim_ascii_start();
            let word;
            (word, self.rest) = start.split_at(start.iter().position(u8::is_ascii_whitespace).unwrap_or(start.len()));
            return (!word.is_empty()).then(|| number(word).unwrap_or(f64::NAN));
        }
        let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
        let bytes;
        (bytes, self.rest) = self.rest.split_at_checked(size)?;
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let is_big = self.encoding == Encoding::BigEndian;
        let bits = if is_big { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) };
        let spare_bits = 64 - 8 * size;
        Some(match scalar {
            Scalar::Unsigned(_) => bits as f64,
            Scalar::Signed(_) => ((bits << spare_bits) as i64 >> spare_bits) as f64,
            Scalar::Float(4) => f32::from_bits(bits as u32).into(),
            Scalar::Float(_) => f64::from_bits(bits),
        })
    }
}

//! The first directory of tags in a TIFF file, or in EXIF data. Unlike a decoder's, it can be changed.

const X_RESOLUTION: u16 = 282;
const Y_RESOLUTION: u16 = 283;
const RESOLUTION_UNIT: u16 = 296;
const SHORT: u64 = 3;
const LONG: u64 = 4;
const RATIONAL: u64 = 5;

pub(super) struct Directory {
    pub bytes: Vec<u8>,
    is_little_endian: bool,
    /// Of a count or an offset: 4 bytes, or 8 in a BigTIFF.
    word: usize,
    /// Where each entry starts.
    entries: Vec<usize>,
}

impl Directory {
    pub fn new(bytes: Vec<u8>) -> Option<Self> {
        let mut this = Self { is_little_endian: bytes.starts_with(b"II"), bytes, word: 4, entries: Vec::new() };
        let is_big = this.number_at(2, 2)? == 43;
        let (word, count_size) = if is_big { (8, 8) } else { (4, 2) };
        let start = usize::try_from(this.number_at(word, word)?).ok()?;
        let count = this.number_at(start, count_size)?.min(u16::MAX.into()) as usize;
        let entry_size = 4 + 2 * word;
        let starts = (0..count).map(|index| start + count_size + index * entry_size);
        (this.word, this.entries) = (word, starts.take_while(|at| at + entry_size <= this.bytes.len()).collect());
        Some(this)
    }

    fn number_at(&self, at: usize, size: usize) -> Option<u64> {
        self.bytes.get(at..)?.get(..size).map(|bytes| self.number_of(bytes))
    }

    fn number_of(&self, bytes: &[u8]) -> u64 {
        let add = |sum: u64, byte: &u8| sum << 8 | u64::from(*byte);
        if self.is_little_endian { bytes.iter().rev().fold(0, add) } else { bytes.iter().fold(0, add) }
    }

    fn entry(&self, tag: u16) -> Option<usize> {
        self.entries.iter().copied().find(|at| self.number_at(*at, 2) == Some(tag.into()))
    }

    /// A tag's type, the size of each of its values, and their bytes.
    fn values(&self, tag: u16) -> Option<(u64, usize, &[u8])> {
        let at = self.entry(tag)?;
        let kind = self.number_at(at + 2, 2)?;
        let size = match kind {
            SHORT => 2,
            LONG => 4,
            RATIONAL | 16 => 8,
            _ => 1,
        };
        let length = usize::try_from(self.number_at(at + 4, self.word)?).ok()?.checked_mul(size)?;
        let own_place = at + 4 + self.word;
        let start =
            if length <= self.word { own_place } else { self.number_at(own_place, self.word)?.try_into().ok()? };
        Some((kind, size, self.bytes.get(start..)?.get(..length)?))
    }

    pub fn bytes_of(&self, tag: u16) -> Option<&[u8]> {
        self.values(tag).map(|(.., bytes)| bytes)
    }

    /// No more than a palette has. It is empty if the tag is missing.
    pub fn numbers(&self, tag: u16) -> Vec<f64> {
        let Some((kind, size, bytes)) = self.values(tag) else { return Vec::new() };
        let value = |bytes: &[u8]| match kind {
            RATIONAL => self.number_of(&bytes[..4]) as f64 / self.number_of(&bytes[4..]) as f64,
            _ => self.number_of(bytes) as f64,
        };
        bytes.chunks_exact(size).take(3 << 16).map(value).collect()
    }

    pub fn number(&self, tag: u16) -> Option<u32> {
        self.numbers(tag).first().map(|number| *number as u32)
    }

    /// Gives a tag, if it is there, this one value.
    pub fn set(&mut self, tag: u16, value: u32) {
        let Some(at) = self.entry(tag) else { return };
        let (kind, size) = if value <= u16::MAX.into() { (SHORT, 2) } else { (LONG, 4) };
        self.bytes[at + 2..at + 4 + 2 * self.word].fill(0);
        for (at, size, number) in [(at + 2, 2, kind), (at + 4, self.word, 1), (at + 4 + self.word, size, value.into())]
        {
            self.bytes[at..at + size].copy_from_slice(&number.to_le_bytes()[..size]);
            if !self.is_little_endian {
                self.bytes[at..at + size].reverse();
            }
        }
    }

    /// In pixels to the inch.
    pub fn resolution(&self) -> Option<[f64; 2]> {
        let per_inch =
            [None, None, Some(1.0), Some(2.54)].get(self.number(RESOLUTION_UNIT).unwrap_or(2) as usize).copied()??;
        Some([self.numbers(X_RESOLUTION).first()? * per_inch, self.numbers(Y_RESOLUTION).first()? * per_inch])
    }
}

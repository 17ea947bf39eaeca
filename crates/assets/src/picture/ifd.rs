//! One directory of tags in a TIFF file, or in EXIF data. Unlike a decoder's, it can be changed.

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
        this.word = if this.number_at(2, 2)? == 43 { 8 } else { 4 };
        this.go_to(this.start()).map(|()| this)
    }

    /// Where this directory starts.
    pub fn start(&self) -> usize {
        self.offset_at(self.word).unwrap_or(0)
    }

    /// Where the next one starts; 0 after the last, and `None` if the file ends too soon to say.
    pub fn next_start(&self) -> Option<usize> {
        self.offset_at(self.entries.last()? + self.entry_size())
    }

    /// Goes to another directory, and makes it the file's first, so that a decoder reads that one.
    pub fn go_to(&mut self, start: usize) -> Option<()> {
        let (count_size, entry_size) = (if self.word == 8 { 8 } else { 2 }, self.entry_size());
        let count = self.number_at(start, count_size).filter(|_| start >= 2 * self.word)?.min(u16::MAX.into()) as usize;
        let starts = (0..count).map(|index| start + count_size + index * entry_size);
        self.entries = starts.take_while(|at| at + entry_size <= self.bytes.len()).collect();
        self.write_number(self.word, self.word, start as u64);
        Some(())
    }

    fn entry_size(&self) -> usize {
        4 + 2 * self.word
    }

    fn offset_at(&self, at: usize) -> Option<usize> {
        self.number_at(at, self.word)?.try_into().ok()
    }

    fn write_number(&mut self, at: usize, size: usize, number: u64) {
        self.bytes[at..at + size].copy_from_slice(&number.to_le_bytes()[..size]);
        if !self.is_little_endian {
            self.bytes[at..at + size].reverse();
        }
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
        let start = if length <= self.word { own_place } else { self.offset_at(own_place)? };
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
        self.write_number(at + 2, 2, kind);
        self.write_number(at + 4, self.word, 1);
        self.write_number(at + 4 + self.word, size, value.into());
    }

    /// In pixels to the inch.
    pub fn resolution(&self) -> Option<[f64; 2]> {
        let per_inch =
            [None, None, Some(1.0), Some(2.54)].get(self.number(RESOLUTION_UNIT).unwrap_or(2) as usize).copied()??;
        Some([self.numbers(X_RESOLUTION).first()? * per_inch, self.numbers(Y_RESOLUTION).first()? * per_inch])
    }
}

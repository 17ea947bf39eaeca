//! Text as exporters and editors write it: any line end, a byte-order mark, UTF-16, legacy code pages.

use std::io::{self, BufRead, BufReader};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{self as encodings, Encoding};

/// Room for the largest polygon that is allowed, written generously.
pub(crate) const MAX_LINE_BYTES: usize = 16 << 20;

/// UTF-16 by its mark, or by the zero bytes that it puts beside ASCII.
fn utf16_of(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => Some(encodings::UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => Some(encodings::UTF_16BE),
        _ => None,
    }
}

fn likeliest_encoding(bytes: &[u8]) -> &'static Encoding {
    if std::str::from_utf8(bytes).is_ok() {
        return encodings::UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

pub(crate) fn decode(bytes: &[u8]) -> String {
    utf16_of(bytes).unwrap_or_else(|| likeliest_encoding(bytes)).decode(bytes).0.into_owned()
}

/// A name, which unlike a file is never UTF-16. In an old code page, a short one can be guessed wrongly.
pub(crate) fn decode_name(name: &[u8]) -> String {
    likeliest_encoding(name).decode_without_bom_handling(name).0.into_owned()
}

/// A name for messages.
pub(crate) fn display(name: &[u8]) -> String {
    decode_name(&name[..name.len().min(1024)]).replace(char::is_control, "\u{fffd}")
}

/// The argument of a statement that names something, up to a comment. A `#` opens a comment only
/// if it stands alone, since 3ds Max calls its materials `Material #25`.
pub(crate) fn name_argument(rest: &[u8]) -> &[u8] {
    let is_blank = |index: usize| rest.get(index).is_none_or(u8::is_ascii_whitespace);
    let comment = (0..rest.len()).find(|&i| rest[i] == b'#' && (i == 0 || is_blank(i - 1)) && is_blank(i + 1));
    rest[..comment.unwrap_or(rest.len())].trim_ascii()
}

/// A name as written, and then as it would be if ` #` opened a comment after all; both without quotes.
pub(crate) fn spellings(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    let comment = name.windows(2).position(|pair| pair[0].is_ascii_whitespace() && pair[1] == b'#');
    [Some(name), comment.map(|end| name[..end].trim_ascii())].into_iter().flatten().map(|name| match name {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] if !inner.contains(&name[0]) => inner,
        plain => plain,
    })
}

/// The words of a statement's arguments, up to any comment.
pub(crate) fn words(rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    let code = if rest.contains(&b'#') { rest.split(|byte| *byte == b'#').next().unwrap_or(rest) } else { rest };
    code.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// A finite number, also with a decimal comma or a comma after it.
pub(crate) fn number(word: &[u8]) -> Option<f64> {
    let text = std::str::from_utf8(word).ok()?;
    let parsed =
        text.parse().or_else(|_| text.trim_end_matches(',').replace(',', ".").replace('\u{2212}', "-").parse());
    // Beyond this, areas would overflow.
    parsed.ok().filter(|number: &f64| number.abs() < 1e100)
}

pub(crate) struct Statement<'a> {
    /// Where it starts, counted from 1.
    pub line: usize,
    /// In lower case.
    pub keyword: &'a [u8],
    pub rest: &'a [u8],
    /// False if the file ends in the middle of the line.
    pub is_terminated: bool,
}

/// Splits an OBJ or MTL file into statements, without holding more of it than one.
pub(crate) struct Statements<'a> {
    reader: Box<dyn BufRead + Send + 'a>,
    buffer: Vec<u8>,
    lines: usize,
    after_carriage_return: bool,
    bytes_per_character: u64,
    pub bytes_read: u64,
}

impl<'a> Statements<'a> {
    pub fn new(mut stream: impl BufRead + Send + 'a) -> io::Result<Self> {
        let utf16 = utf16_of(stream.fill_buf()?);
        let reader: Box<dyn BufRead + Send> = match utf16 {
            Some(_) => {
                Box::new(BufReader::new(encoding_rs_io::DecodeReaderBytesBuilder::new().encoding(utf16).build(stream)))
            }
            None => Box::new(stream),
        };
        let bytes_per_character = if utf16.is_some() { 2 } else { 1 };
        Ok(Self {
            reader,
            buffer: Vec::new(),
            lines: 0,
            after_carriage_return: false,
            bytes_per_character,
            bytes_read: 0,
        })
    }

    pub fn next(&mut self) -> io::Result<Option<Statement<'_>>> {
        let (line, is_terminated) = loop {
            self.buffer.clear();
            let line = self.lines + 1;
            let mut is_terminated = self.append_line()?;
            while is_terminated && self.strip_continuation() {
                is_terminated = self.append_line()?;
            }
            self.blank_oddities();
            // ZBrush keeps its colours in comments.
            let text = self.buffer.trim_ascii_start();
            if text.first().is_some_and(|first| *first != b'#') || text.starts_with(b"#MRGB ") {
                break (line, is_terminated);
            }
            if !is_terminated {
                return Ok(None);
            }
        };
        let start = self.buffer.len() - self.buffer.trim_ascii_start().len();
        let text = &mut self.buffer[start..];
        let (keyword, rest) = text.split_at_mut(text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len()));
        keyword.make_ascii_lowercase();
        Ok(Some(Statement { line, keyword, rest: rest.trim_ascii(), is_terminated }))
    }

    /// Returns whether a line end was found before the end of the file.
    fn append_line(&mut self) -> io::Result<bool> {
        self.lines += 1;
        loop {
            let available = self.reader.fill_buf()?;
            let Some(&first) = available.first() else { return Ok(false) };
            let skip = usize::from(std::mem::take(&mut self.after_carriage_return) && first == b'\n');
            let end = memchr::memchr2(b'\n', b'\r', &available[skip..]).map(|end| end + skip);
            self.buffer.extend_from_slice(&available[skip..end.unwrap_or(available.len())]);
            self.after_carriage_return = end.is_some_and(|end| available[end] == b'\r');
            let consumed = end.map_or(available.len(), |end| end + 1);
            self.reader.consume(consumed);
            self.bytes_read += consumed as u64 * self.bytes_per_character;
            if self.buffer.len() > MAX_LINE_BYTES {
                return Err(io::Error::other(format!("line {} is longer than the limit of 16 MB", self.lines)));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    /// A backslash joins the next line on, unless it ends a comment (a Windows path, likely) or is
    /// the second byte of a Shift JIS character.
    fn strip_continuation(&mut self) -> bool {
        let text = self.buffer.trim_ascii_end();
        let [before @ .., b'\\'] = text else { return false };
        // Only the end is searched, so that a statement of many lines is not scanned again for each.
        let is_comment = before[before.len().saturating_sub(1024)..].contains(&b'#');
        if is_comment || before.last().is_some_and(|byte| !byte.is_ascii()) {
            return false;
        }
        self.buffer.truncate(before.len());
        self.buffer.push(b' ');
        true
    }

    /// Blanks a byte-order mark (joined files have several), padding, and no-break spaces between numbers.
    fn blank_oddities(&mut self) {
        if self.buffer.starts_with(b"\xef\xbb\xbf") {
            self.buffer[..3].fill(b' ');
        }
        while let Some(0 | 0x1a) = self.buffer.last() {
            self.buffer.pop();
        }
        if !self.buffer.is_ascii() && self.buffer.iter().all(|byte| byte.is_ascii() || [0xc2, 0xa0].contains(byte)) {
            self.buffer.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b' ');
        }
    }
}

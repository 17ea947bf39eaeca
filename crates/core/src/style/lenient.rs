//! Turns JSON as people edit it into the strict kind.
//!
//! json-strip-comments would blank the line ends in a block comment too, and errors would name the wrong line.

/// Blanks comments and trailing commas. Every other byte keeps its line and column, for the sake of error messages.
pub fn strict_json(text: &str) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    // The latest comma, as long as nothing has followed it, and the last byte that meant anything.
    let (mut open_comma, mut last, mut at) = (None, b'[', 0);
    while let Some(rest @ [first, ..]) = text.as_bytes().get(at..) {
        let length_up_to =
            |end: &[u8], from| rest[from..].windows(end.len()).position(|run| run == end).map(|at| from + at);
        let comment_length = match rest {
            [b'/', b'/', ..] | [b'#', ..] => Some(rest.iter().take_while(|byte| !b"\r\n".contains(byte)).count()),
            [b'/', b'*', ..] => length_up_to(b"*/", 2).map(|length| length + 2),
            _ => None,
        };
        if let Some(length) = comment_length {
            bytes[at..at + length].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
            at += length;
            continue;
        }
        if rest.starts_with(b"/*") {
            break;
        }
        if !first.is_ascii_whitespace() {
            open_comma.filter(|_| b"]}".contains(first)).into_iter().for_each(|comma| bytes[comma] = b' ');
            open_comma = (*first == b',' && !b"[{,:".contains(&last)).then_some(at);
            last = *first;
        }
        at += if *first == b'"' { string_length(rest) } else { 1 };
    }
    bytes
}

/// With its quotes.
fn string_length(text: &[u8]) -> usize {
    let mut length = 1;
    while text.get(length).is_some_and(|byte| *byte != b'"') {
        length += if text[length] == b'\\' { 2 } else { 1 };
    }
    length + 1
}

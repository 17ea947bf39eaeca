//! Rewrites any OBJ, statement by statement, as one that tobj reads right.
//!
//! In the result every vertex has a colour (for none: −1, −1, and its own number negated), and every
//! corner has absolute, valid
//! indices of all three kinds: the first `vt` and `vn` are stand-ins for corners that had none.
//! What tobj does not keep (materials and objects by their raw names, smoothing groups) goes into [`Notes`].

use std::collections::HashMap;

use super::groups::Groups;
use super::polypaint::Polypaint;
use crate::files::text::{self, Statement};
use crate::polygons::{MAX_CORNERS, Smoothing};

/// tobj holds a model's faces at 100 bytes each until the model ends, so models are kept short.
/// That also keeps each mesh within any device's buffer size.
const CORNERS_PER_MODEL: usize = 200_000;

/// The state in which a face was read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct FaceState {
    /// An index into [`Notes::material_names`].
    pub material: Option<usize>,
    pub smoothing: Smoothing,
    /// The node of its group or object.
    pub owner: u32,
}

/// How often something happened, and where first.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub count: usize,
    pub first_line: usize,
}

impl Tally {
    fn add(&mut self, line: usize) {
        self.first_line = if self.count == 0 { line } else { self.first_line.min(line) };
        self.count += 1;
    }
}

#[derive(Debug, Default)]
pub(super) struct Notes {
    pub libraries: Vec<Vec<u8>>,
    pub material_names: Vec<Vec<u8>>,
    pub groups: Groups,
    /// Runs of faces in one state: their length, in the order that tobj gets them.
    pub runs: Vec<(usize, FaceState)>,
    pub vertices: usize,
    pub polypaint: Polypaint,
    pub defines_materials: bool,
    /// Whether it ends within a face, or within vertices that no face has come to use.
    pub is_cut_short: bool,
    pub skipped_faces: Tally,
    pub bad_positions: Tally,
    pub bad_normals: Tally,
    pub bad_uvs: Tally,
    pub lines_and_points: Tally,
    pub free_form: Tally,
}

/// Position, UV and normal, counted from 1; 0 where a corner has none.
type Corner = [usize; 3];

struct Waiting {
    line: usize,
    state: FaceState,
    corners: Vec<Corner>,
}

pub(super) struct Normaliser {
    pub output: Vec<u8>,
    notes: Notes,
    state: FaceState,
    material_indices: HashMap<Vec<u8>, usize>,
    /// Positions, UVs and normals so far.
    counts: [usize; 3],
    /// In rising order.
    bad_positions: Vec<usize>,
    /// Faces that name something not yet defined. Some exporters write faces first.
    waiting: Vec<Waiting>,
    corners_in_model: usize,
    scratch: Vec<Corner>,
}

impl Normaliser {
    pub fn new() -> Self {
        Self {
            output: b"vt 0 0\nvn 0 0 0\n".to_vec(),
            notes: Notes::default(),
            state: FaceState::default(),
            material_indices: HashMap::new(),
            counts: [0; 3],
            bad_positions: Vec::new(),
            waiting: Vec::new(),
            corners_in_model: 0,
            scratch: Vec::new(),
        }
    }

    pub fn statement(&mut self, statement: &Statement) -> Result<(), String> {
        let Statement { line, rest, is_terminated, .. } = *statement;
        self.notes.is_cut_short =
            !is_terminated && matches!(statement.keyword, b"v" | b"vt" | b"vn") && self.waiting.is_empty();
        match statement.keyword {
            b"v" => self.position(line, rest),
            b"vt" => self.attribute(line, rest, 1),
            b"vn" => self.attribute(line, rest, 2),
            b"f" | b"fo" => self.face(statement)?,
            b"l" | b"p" => self.notes.lines_and_points.add(line),
            b"curv" | b"curv2" | b"surf" => self.notes.free_form.add(line),
            b"s" => self.state.smoothing = smoothing(rest),
            b"o" => self.state.owner = self.notes.groups.start_object(text::name_argument(rest)),
            b"g" => self.state.owner = self.notes.groups.start_group(text::name_argument(rest)),
            b"usemtl" => self.use_material(text::name_argument(rest)),
            b"mtllib" => self.notes.libraries.push(text::name_argument(rest).to_vec()),
            b"#mrgb" => self.notes.polypaint.read(rest),
            b"newmtl" => self.notes.defines_materials = true,
            _ => {}
        }
        Ok(())
    }

    /// Settles one face that was waiting for the end of the file, in order. Returns false when none is left.
    pub fn settle_waiting(&mut self, index: usize) -> bool {
        let Some(waiting) = self.waiting.get_mut(index) else { return false };
        let (line, state, mut corners) = (waiting.line, waiting.state, std::mem::take(&mut waiting.corners));
        // Indices into a list that the file does not have at all are an exporter's habit, not damage.
        for kind in [1, 2].into_iter().filter(|kind| self.counts[*kind] == 0) {
            corners.iter_mut().for_each(|corner| corner[kind] = 0);
        }
        if self.is_defined(&corners) {
            self.write_face(line, state, &corners)
        } else {
            self.notes.skipped_faces.add(line)
        }
        true
    }

    pub fn into_notes(self) -> Notes {
        Notes { vertices: self.counts[0], ..self.notes }
    }

    fn use_material(&mut self, name: &[u8]) {
        let names = &mut self.notes.material_names;
        self.state.material = (!name.is_empty()).then(|| {
            *self.material_indices.entry(name.to_vec()).or_insert_with(|| {
                names.push(name.to_vec());
                names.len() - 1
            })
        });
    }

    fn position(&mut self, line: usize, rest: &[u8]) {
        self.notes.polypaint.note_vertex(self.counts[0]);
        self.counts[0] += 1;
        let mut words: [&[u8]; 8] = Default::default();
        let count = words.iter_mut().zip(text::words(rest)).map(|(slot, word)| *slot = word).count();
        self.output.push(b'v');
        if !self.write_numbers(&words[..3]) {
            self.output.extend_from_slice(b" 0 0 0");
            self.bad_positions.push(self.counts[0]);
            self.notes.bad_positions.add(line);
        }
        // A lone fourth value is a weight, which only curves use. A seventh is alpha.
        if count < 6 || !self.write_numbers(&words[3..6]) {
            self.output.extend_from_slice(b" -1 -1 -");
            self.output.extend_from_slice(itoa::Buffer::new().format(self.counts[0]).as_bytes());
        }
        self.output.push(b'\n');
    }

    fn attribute(&mut self, line: usize, rest: &[u8], kind: usize) {
        self.counts[kind] += 1;
        let mut words: [&[u8]; 3] = [b"", if kind == 1 { b"0" } else { b"" }, b""];
        words.iter_mut().zip(text::words(rest)).for_each(|(slot, word)| *slot = word);
        self.output.extend_from_slice(if kind == 1 { b"vt" } else { b"vn" });
        if !self.write_numbers(&words[..=kind]) {
            // These mark the value for rebuilding.
            self.output.extend_from_slice(if kind == 1 { b" NaN NaN" } else { b" 0 0 0" });
            if kind == 1 { self.notes.bad_uvs.add(line) } else { self.notes.bad_normals.add(line) }
        }
        self.output.push(b'\n');
    }

    /// Writes all of them, or none.
    fn write_numbers(&mut self, words: &[&[u8]]) -> bool {
        let start = self.output.len();
        for word in words {
            self.output.push(b' ');
            if is_plain_decimal(word) {
                self.output.extend_from_slice(word);
            } else if let Some(number) = text::number(word) {
                self.output.extend_from_slice(format!("{number:e}").as_bytes());
            } else {
                self.output.truncate(start);
                return false;
            }
        }
        true
    }

    fn face(&mut self, statement: &Statement) -> Result<(), String> {
        let line = statement.line;
        self.notes.polypaint.end_run();
        let mut corners = std::mem::take(&mut self.scratch);
        corners.clear();
        let is_readable =
            text::words(statement.rest).all(|word| self.corner(word).map(|corner| corners.push(corner)).is_some());
        if corners.len() > MAX_CORNERS {
            return Err(format!(
                "the face on line {line} has more corners than the limit of {MAX_CORNERS}; triangulate it when exporting"
            ));
        }
        let form = |corner: Option<&Corner>| corner.map(|corner| corner.map(|index| index > 0));
        let ends_oddly = !statement.is_terminated && form(corners.first()) != form(corners.last());
        if !is_readable || corners.len() < 3 || ends_oddly {
            self.notes.is_cut_short = !statement.is_terminated;
            self.notes.skipped_faces.add(line);
        } else if self.is_defined(&corners) {
            self.write_face(line, self.state, &corners);
        } else {
            self.waiting.push(Waiting { line, state: self.state, corners: corners.clone() });
        }
        self.scratch = corners;
        Ok(())
    }

    fn corner(&self, word: &[u8]) -> Option<Corner> {
        let mut corner = [0; 3];
        for (kind, field) in word.split(|byte| *byte == b'/').enumerate() {
            let (slot, count) = (corner.get_mut(kind)?, self.counts[kind]);
            *slot = match field {
                // An index of −1 into an empty list is some exporters' way to say "none".
                [b'-', ..] if kind > 0 && count == 0 => 0,
                [b'-', digits @ ..] => {
                    count.checked_sub(whole_number(digits)?.checked_sub(1)?).filter(|index| *index > 0)?
                }
                [b'+', digits @ ..] | digits => whole_number(digits)?,
            };
        }
        (corner[0] > 0).then_some(corner)
    }

    fn is_defined(&self, corners: &[Corner]) -> bool {
        corners.iter().all(|corner| corner.iter().zip(self.counts).all(|(index, count)| *index <= count))
    }

    fn write_face(&mut self, line: usize, state: FaceState, corners: &[Corner]) {
        if corners.iter().any(|corner| self.bad_positions.binary_search(&corner[0]).is_ok()) {
            return self.notes.skipped_faces.add(line);
        }
        if self.corners_in_model >= CORNERS_PER_MODEL {
            self.output.extend_from_slice(b"o\n");
            self.corners_in_model = 0;
        }
        self.corners_in_model += corners.len();
        let mut digits = itoa::Buffer::new();
        self.output.push(b'f');
        for [position, uv, normal] in corners {
            for (separator, index) in [(b' ', *position), (b'/', uv + 1), (b'/', normal + 1)] {
                self.output.push(separator);
                self.output.extend_from_slice(digits.format(index).as_bytes());
            }
        }
        self.output.push(b'\n');
        match self.notes.runs.last_mut() {
            Some((length, last)) if *last == state => *length += 1,
            _ => self.notes.runs.push((1, state)),
        }
    }
}

/// Whether tobj will read the word as a finite number just as it stands, as nearly all are.
fn is_plain_decimal(word: &[u8]) -> bool {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    let others = digits.iter().filter(|byte| !byte.is_ascii_digit()).count();
    digits.first().is_some_and(u8::is_ascii_digit)
        && digits.len() < 40
        && (others == 0 || (others == 1 && digits.contains(&b'.')))
}

/// No digits count as 0.
fn whole_number(digits: &[u8]) -> Option<usize> {
    digits
        .iter()
        .try_fold(0usize, |sum, digit| sum.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)? as usize))
}

fn smoothing(rest: &[u8]) -> Smoothing {
    let word = text::words(rest).next().unwrap_or_default();
    match whole_number(word) {
        Some(group @ 1..) => Smoothing::Group(group as u32),
        _ if word.eq_ignore_ascii_case(b"on") => Smoothing::Group(1),
        _ => Smoothing::Off,
    }
}

//! The vertex colours that ZBrush writes in comments: `#MRGB`, and then a mask byte and a colour for each vertex, in hex.

#[derive(Debug, Default)]
pub(crate) struct Polypaint {
    colors: Vec<[u8; 3]>,
    /// Where the latest run of vertices starts, from 0. Of several objects, only some may be painted.
    run_start: usize,
    is_in_run: bool,
}

impl Polypaint {
    const UNPAINTED: [u8; 3] = [u8::MAX; 3];

    pub fn note_vertex(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_in_run, true) {
            self.run_start = index;
        }
    }

    pub fn end_run(&mut self) {
        self.is_in_run = false;
    }

    pub fn read(&mut self, digits: &[u8]) {
        self.end_run();
        self.colors.resize(self.colors.len().max(self.run_start), Self::UNPAINTED);
        let color = |digits: &[u8; 8]| {
            let [_mask, color @ ..] = u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?.to_be_bytes();
            Some(color)
        };
        self.colors.extend(digits.as_chunks().0.iter().map(|digits| color(digits).unwrap_or(Self::UNPAINTED)));
    }

    /// Vertices count from 1.
    pub fn color_of(&self, vertex: usize) -> [u8; 3] {
        self.colors.get(vertex.wrapping_sub(1)).copied().unwrap_or(Self::UNPAINTED)
    }
}

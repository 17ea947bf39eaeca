//! What the panes show, and how they are laid out.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    #[default]
    Single,
    Wipe,
    SideBySide,
    Grid,
    Difference,
}

impl Layout {
    pub const ALL: [Self; 5] = [Self::Single, Self::Wipe, Self::SideBySide, Self::Grid, Self::Difference];

    pub fn name(self) -> &'static str {
        ["Single", "Wipe", "Pair", "Grid", "Diff"][self as usize]
    }

    pub fn help(self) -> &'static str {
        [
            "One picture",
            "A and B, with a divider to drag",
            "A and B side by side",
            "Every pass of A's style",
            "Where A and B differ",
        ][self as usize]
    }

    pub fn shows_two(self) -> bool {
        matches!(self, Self::Wipe | Self::SideBySide | Self::Difference)
    }
}

/// Which style paints a pane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Side {
    #[default]
    Current,
    Pinned,
    Unpainted,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::Current, Self::Pinned, Self::Unpainted];
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choice {
    pub side: Side,
    /// `None` is the finished picture.
    pub pass: Option<String>,
}

impl Choice {
    pub fn result_of(side: Side) -> Self {
        Self { side, pass: None }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub layout: Layout,
    pub choices: [Choice; 2],
    /// The choice that a click on a thumbnail changes.
    pub active: usize,
    /// The divider's place, from 0 to 1.
    pub wipe: f32,
    pub gain: f32,
    pub shows_strip: bool,
    pub shows_inspector: bool,
    /// The inspected point, from 0 to 1 across the frame.
    pub probe: Option<egui::Vec2>,
    pub is_probe_locked: bool,
}

impl Comparison {
    pub fn new(pass: Option<String>) -> Self {
        Self {
            layout: Layout::Single,
            choices: [Choice { side: Side::Current, pass }, Choice::result_of(Side::Unpainted)],
            active: 0,
            wipe: 0.5,
            gain: 8.0,
            shows_strip: false,
            shows_inspector: false,
            probe: None,
            is_probe_locked: false,
        }
    }

    pub fn active_choice(&mut self) -> &mut Choice {
        &mut self.choices[if self.layout.shows_two() { self.active } else { 0 }]
    }
}

//! What the panes show, and how they are laid out.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    #[default]
    Single,
    Wipe,
    SideBySide,
    Grid,
    Difference,
    Story,
    TensorBlur,
}

impl Layout {
    pub const ALL: [Self; 7] =
        [Self::Single, Self::Wipe, Self::SideBySide, Self::Grid, Self::Difference, Self::Story, Self::TensorBlur];

    pub fn name(self) -> &'static str {
        ["Single", "Wipe", "Pair", "Grid", "Diff", "The filter, step by step", "What the tensor blur does"]
            [self as usize]
    }

    pub fn help(self) -> &'static str {
        [
            "One picture",
            "A and B, with a divider to drag",
            "A and B side by side",
            "The passes that you pick, side by side",
            "Where A and B differ",
            "From the source through the tensor and the Kuwahara filter to paper",
            "The strokes' directions and the painting, without that blur and with it",
        ][self as usize]
    }

    pub fn is_grid(self) -> bool {
        self == Self::Grid || self.explains_filter()
    }

    pub fn explains_filter(self) -> bool {
        matches!(self, Self::Story | Self::TensorBlur)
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
    PlainFilter,
    /// The style that explains the filter, less its tensor blur.
    Unblurred,
}

impl Side {
    pub const ALL: [Self; 5] = [Self::Current, Self::Pinned, Self::Unpainted, Self::PlainFilter, Self::Unblurred];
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

/// The passes that the grid holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Picks {
    Main,
    All,
    These(Vec<String>),
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub layout: Layout,
    pub choices: [Choice; 2],
    /// The choice that a click on a thumbnail changes.
    pub active: usize,
    pub picks: Picks,
    /// The divider's place, from 0 to 1.
    pub wipe: f32,
    pub gain: f32,
    pub shows_diagram: bool,
    pub shows_inspector: bool,
    /// The inspected point, or that of the keyboard's brush, from 0 to 1 across the frame.
    pub probe: Option<egui::Vec2>,
    pub is_probe_locked: bool,
    /// Whether the panes are to move to where the tensor blur changes the painting most, once that is known.
    pub seeks_difference: bool,
}

impl Comparison {
    pub fn new(pass: Option<String>) -> Self {
        Self {
            layout: Layout::Single,
            choices: [Choice { side: Side::Current, pass }, Choice::result_of(Side::Unpainted)],
            active: 0,
            picks: Picks::Main,
            wipe: 0.5,
            gain: 8.0,
            shows_diagram: false,
            shows_inspector: false,
            probe: None,
            is_probe_locked: false,
            seeks_difference: false,
        }
    }

    pub fn active_choice_mut(&mut self) -> &mut Choice {
        &mut self.choices[if self.layout.shows_two() { self.active } else { 0 }]
    }
}

//! What the panes hold, and what they are called.

use super::Session;
use crate::state::captions::{self, Caption};
use crate::state::comparison::{Choice, Comparison, Layout, Picks, Side};
use crate::state::differences;
use crate::state::story;
use crate::state::working_style::WorkingStyle;

/// The tensor blur changes a painting in its edges, which a whole picture in a quarter of the window does not show.
const ZOOM_ON_STROKES: f32 = 3.0;

impl Session {
    /// A pane's choice, less a pass that its style no longer has.
    pub fn choice_of_pane(&self, index: usize) -> Choice {
        let Choice { side, pass } = self.comparison.choices[index].clone();
        let exists = |name: &String| self.graph(side, self.plan.size).is_none_or(|graph| graph.pass(name).is_ok());
        Choice { side, pass: pass.filter(exists) }
    }

    /// That of pane A, or the end of the story.
    pub fn main_choice(&self) -> Choice {
        if self.comparison.layout.explains_filter() {
            Choice::result_of(self.story_side())
        } else {
            self.choice_of_pane(0)
        }
    }

    /// What a picture or an animation is made of.
    pub fn exported_choice(&self) -> Choice {
        if self.comparison.layout.explains_filter() && !self.is_explaining() {
            Choice::default()
        } else {
            self.main_choice()
        }
    }

    /// The one that the inspector and the diagram work on.
    pub fn active_choice(&self) -> Choice {
        if self.comparison.layout.shows_two() {
            self.choice_of_pane(self.comparison.active)
        } else {
            self.main_choice()
        }
    }

    /// The user's own style tells the story if it can.
    pub fn story_side(&self) -> Side {
        if story::is_plain_chain(&self.editor.current.look.style) { Side::Current } else { Side::PlainFilter }
    }

    /// Leaving the passes for one picture brings back the user's own style.
    pub fn set_layout(&mut self, layout: Layout) {
        let comparison = &mut self.comparison;
        if comparison.layout == layout {
            return;
        }
        if layout == Layout::Single && matches!(comparison.choices[0].side, Side::PlainFilter | Side::Unblurred) {
            comparison.choices = [Side::Current, Side::Unpainted].map(Choice::result_of);
        }
        match &mut self.document {
            Some(document) if layout == Layout::TensorBlur => document.zoom = document.zoom.max(ZOOM_ON_STROKES),
            Some(document) if layout == Layout::Single && (comparison.layout.is_grid() || document.view.is_some()) => {
                document.fit_in_pane()
            }
            Some(document) if comparison.layout == Layout::TensorBlur => document.fit_in_pane(),
            _ => {}
        }
        (comparison.layout, comparison.seeks_difference) = (layout, layout == Layout::TensorBlur);
    }

    /// What each cell of the layout shows. Wipe and Diff have both of theirs in one.
    pub fn shown_choices(&self) -> Vec<Choice> {
        let Comparison { layout, picks, .. } = &self.comparison;
        if !layout.is_grid() {
            return (0..if layout.shows_two() { 2 } else { 1 }).map(|index| self.choice_of_pane(index)).collect();
        }
        let side = self.active_choice().side;
        if let (Layout::TensorBlur, Some(filter)) = (layout, story::filter_of(&self.look(side).style)) {
            let passes = [format!("{}.flow", filter.id()), filter.id().into()];
            return passes
                .iter()
                .flat_map(|pass| [Side::Unblurred, side].map(|side| Choice { side, pass: Some(pass.clone()) }))
                .collect();
        }
        let Some(graph) = self.graph(side, self.plan.size) else { return vec![Choice::result_of(side)] };
        let all = graph.passes().map(|pass| pass.name().to_owned());
        let mut names: Vec<String> = match picks {
            Picks::All if *layout == Layout::Grid => all.collect(),
            Picks::These(picked) if *layout == Layout::Grid => all.filter(|name| picked.contains(name)).collect(),
            _ => Vec::new(),
        };
        if names.is_empty() {
            names = story::main_passes(&self.look(side).style, &graph);
        }
        names.into_iter().map(|name| Choice { side, pass: Some(name) }).collect()
    }

    /// One for each of these passes of a side.
    pub fn captions<'a>(&self, side: Side, passes: impl Iterator<Item = &'a str>) -> Vec<Caption> {
        let Some(request) = self.request(side, self.plan.size.map(|length| length.max(1))) else { return Vec::new() };
        let (Ok(graph), stages) = (request.graph(), request.stages()) else { return Vec::new() };
        passes.map(|name| captions::caption(&stages, &graph, name)).collect()
    }

    /// One for each of the [`shown_choices`](Self::shown_choices) of a grid.
    pub fn grid_captions(&self, choices: &[Choice]) -> Vec<Caption> {
        let side = self.main_choice().side;
        if self.comparison.layout != Layout::TensorBlur {
            return self.captions(side, choices.iter().filter_map(|choice| choice.pass.as_deref()));
        }
        let blur = story::filter_of(&self.look(side).style).map(|filter| format!("{}.tensor_blurred", filter.id()));
        captions::of_tensor_blur(self.caption(&Choice { side, pass: blur }).and_then(|caption| caption.idleness)).into()
    }

    pub fn caption(&self, choice: &Choice) -> Option<Caption> {
        self.captions(choice.side, choice.pass.as_deref().into_iter()).pop()
    }

    pub fn side_label(&self, side: Side) -> String {
        match side {
            Side::Current => self.editor.current.label(),
            Side::Pinned => format!("pinned {}", self.working_style(side).label()),
            Side::Unpainted => "unpainted".into(),
            Side::PlainFilter => "plain filter".into(),
            Side::Unblurred => "no tensor blur".into(),
        }
    }

    pub fn label(&self, choice: &Choice) -> String {
        let parts =
            std::iter::once(self.side_label(choice.side)).chain(self.caption(choice).map(|caption| caption.title));
        parts.collect::<Vec<_>>().join(" · ")
    }

    /// For A and B: what differs between them.
    pub fn pair_labels(&self) -> [String; 2] {
        let choices = [0, 1].map(|index| self.choice_of_pane(index));
        let [a, b] = choices.each_ref().map(|choice| self.working_style(choice.side));
        let styles = match differences::labels([&a.look.style, &b.look.style]) {
            Some(_) if a.key != b.key && a.name != b.name && !is_variation(a, b) => {
                Some(choices.each_ref().map(|choice| self.side_label(choice.side)))
            }
            found => found,
        };
        let passes_differ = choices[0].pass != choices[1].pass;
        [0, 1].map(|index| {
            let title = self.caption(&choices[index]).map(|caption| caption.title);
            let pass = title.or(passes_differ.then(|| "Result".into()));
            match &styles {
                Some(styles) => pass.into_iter().chain([styles[index].clone()]).collect::<Vec<_>>().join(" · "),
                None if passes_differ => pass.unwrap_or_default(),
                None => format!("{}, the same as {}", self.label(&choices[index]), ["B", "A"][index]),
            }
        })
    }

    /// Keeps what A shows in B, to compare later changes with.
    pub fn pin(&mut self) {
        let mut choice = self.main_choice();
        if matches!(choice.side, Side::Pinned | Side::Unpainted | Side::Unblurred) {
            choice = Choice::default();
        }
        self.editor.pinned = Some(self.working_style(choice.side).clone());
        self.comparison.choices = [choice.clone(), Choice { side: Side::Pinned, ..choice }];
        if !self.comparison.layout.shows_two() {
            self.comparison.layout = Layout::Wipe;
        }
    }

    /// Keeps the side without a tensor blur the same as the one with it, in all else.
    pub fn follow_story(&mut self) {
        if self.comparison.layout == Layout::TensorBlur {
            self.unblurred = self.working_style(self.story_side()).clone();
            let style = &mut self.unblurred.look.style;
            let path = story::filter_of(style).map(|filter| format!("{}.tensor_sigma", filter.id()));
            path.and_then(|path| style.set(&path, 0.0).ok());
        }
    }

    /// Work on the look must not go unseen because the panes show something else.
    pub fn show_current_style(&mut self) {
        if self.shown_choices().iter().all(|choice| choice.side != Side::Current) {
            self.comparison.choices = [Side::Current, Side::Unpainted].map(Choice::result_of);
            self.set_layout(Layout::Single);
        }
    }
}

/// Whether one is the user's own take on the other, so that their values say more than their names.
fn is_variation(a: &WorkingStyle, b: &WorkingStyle) -> bool {
    let ids =
        |style: &WorkingStyle| style.look.style.stages().iter().map(|stage| stage.id().to_owned()).collect::<Vec<_>>();
    ids(a) == ids(b) && (a.look.path().is_some() || b.look.path().is_some())
}

//! Makes a link to what is on show, and follows one.

use std::sync::Arc;

use painterly_assets::Source;
use painterly_frames::{Look, Setup, ShotOptions};

use super::Session;
use super::files::is_namesake;
use crate::state::comparison::{Comparison, Side};
use crate::state::link::Link;
use crate::state::notices::Topic;
use crate::state::paths::name_of;
use crate::state::playback::Transport;
use crate::state::working_style::{StyleKey, WorkingStyle};

impl Session {
    /// What stands after the `#`. Unless it `is_exact`, a camera that nobody has moved is framed anew for the next screen.
    pub fn link(&self, is_exact: bool) -> String {
        let choice = self.choice_of_pane(0);
        let mut link = Link {
            look: Some(self.editor.current.look.clone()),
            layout: self.comparison.layout,
            pass: choice.pass.filter(|_| choice.side == Side::Current),
            ..Link::default()
        };
        let Some(document) = self.document.as_ref().filter(|document| document.view.is_some()) else {
            return link.to_text();
        };
        let (first, own) = (&document.setup.models[0], &document.setup.options);
        match Source::builtin_name(&first.file) {
            Some(_) => link.scene = Some(first.file.clone()),
            None => link.file = Some(name_of(&first.file)),
        }
        (link.options, link.hidden) = (document.settled(), first.hidden.objects.iter().cloned().collect());
        if !own.is_aimed() && own.camera.is_none() {
            match own.keys.at(self.transport.time, link.options.up.unwrap_or_default()) {
                Some(on_move) if !self.transport.is_playing => link.options.set_viewpoint(on_move),
                None if is_exact => {}
                _ => link.options.free_camera(),
            }
        }
        link.options.time = (!self.transport.is_playing).then_some(self.transport.time);
        link.to_text()
    }

    /// What is on show, and cannot go into a link.
    pub fn left_out_of_link(&self) -> Vec<&'static str> {
        let Some(document) = &self.document else { return Vec::new() };
        let Setup { models, options, touch_ups, .. } = &document.setup;
        let has_picture = |wanted: &str| options.pictures().any(|(name, _)| name == wanted);
        let all = [
            (document.view.is_none(), "the picture"),
            (document.view.is_some() && Source::builtin_name(&models[0].file).is_none(), "the model"),
            (models.len() > 1 || models[0].placement.is_some(), "the arrangement"),
            (
                models[0].hidden.objects.len() > Link::MOST_HIDDEN || !models[0].hidden.materials.is_empty(),
                "all that is hidden",
            ),
            (!models[0].dials.is_empty(), "the objects' dials"),
            (has_picture("environment"), "the panorama"),
            (has_picture("backdrop"), "the backdrop"),
            (!options.keys.keys().is_empty(), "the camera's keys"),
            (!touch_ups.is_empty() || has_picture("mask") || has_picture("detail"), "the touch-ups"),
        ];
        all.into_iter().filter_map(|(is_there, name)| is_there.then_some(name)).collect()
    }

    pub fn follow_link(&mut self, text: &str) {
        let (Link { scene, file, look, options, hidden, layout, pass }, outcome) = Link::read(text);
        self.notices.report(Topic::Link, outcome);
        look.into_iter().for_each(|look| self.adopt_linked(look));
        self.comparison = Comparison { layout, ..Comparison::new(pass) };
        self.transport = Transport::at(options.time);
        let has_view = ShotOptions { time: None, ..options.clone() }.settings().next().is_some() || !hidden.is_empty();
        let first_builtin = || Source::builtin_paths().next().filter(|_| has_view);
        let Some(path) = scene.or(file.map(Into::into)).or_else(first_builtin) else { return };
        let mut linked = Setup::new(path.clone(), options);
        linked.models[0].hidden.objects = Arc::new(hidden.into_iter().collect());
        self.opener.linked = Some(linked);
        match self.document.as_ref().map(|document| document.path.clone()).filter(|shown| is_namesake(shown, &path)) {
            Some(shown) => self.load(shown),
            None if Source::builtin_paths().any(|builtin| builtin == path) => self.load(path),
            None => self.notices.announce(format!(
                "This link was made with a file called “{}”. Open it for the same view.",
                path.display()
            )),
        }
    }

    /// A style that the gallery has already is found there, as it is when the page is loaded again.
    fn adopt_linked(&mut self, look: Look) {
        if look.origin().is_none() {
            return self.adopt_look(look, StyleKey(None));
        }
        // Its edits may be the user's own, from before the page was loaded again.
        let linked = WorkingStyle::new(look);
        self.adopt(WorkingStyle { as_opened: linked.stored.clone(), ..linked });
        self.refresh_library();
    }
}

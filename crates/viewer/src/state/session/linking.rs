//! Makes a link to what is on show, and follows one.

use painterly_assets::Source;
use painterly_frames::{Look, ShotOptions};

use super::Session;
use crate::state::arguments::view_arguments;
use crate::state::comparison::{Comparison, Side};
use crate::state::link::Link;
use crate::state::notices::Topic;
use crate::state::working_style::WorkingStyle;

impl Session {
    /// What stands after the `#`.
    pub fn link(&self) -> String {
        let choice = self.choice_of_pane(0);
        let mut link = Link {
            look: Some(self.editor.current.look.clone()),
            layout: self.comparison.layout,
            pass: choice.pass.filter(|_| choice.side == Side::Current),
            ..Link::default()
        };
        let Some((document, view)) = self.document.as_ref().and_then(|open| Some((open, open.view.as_ref()?))) else {
            return link.to_text();
        };
        match Source::builtin_name(&document.path) {
            Some(_) => link.scene = Some(document.path.clone()),
            None => link.file = Some(document.name()),
        }
        let time = if self.editor.is_playing { 0.0 } else { self.editor.time };
        let options = &mut link.options;
        *options = document.spelled_out(&self.options, self.plan.size, time);
        // A camera that nobody has moved is framed anew, for the shape of the next screen.
        if let Some(&ShotOptions { azimuth, elevation, fov, zoom, eye, target, .. }) =
            document.framing.as_ref().filter(|_| view.camera.is_none())
        {
            (options.azimuth, options.elevation, options.fov) = (azimuth, elevation, fov);
            (options.zoom, options.eye, options.target) = (zoom, eye, target);
        }
        link.to_text()
    }

    pub fn follow_link(&mut self, text: &str) {
        let (Link { scene, file, look, options, layout, pass }, outcome) = Link::read(text);
        self.notices.report(Topic::Link, outcome);
        look.into_iter().for_each(|look| self.adopt_linked(look));
        self.comparison = Comparison { layout, ..Comparison::new(pass) };
        (self.editor.time, self.editor.is_playing) = (options.time, options.time == 0.0);
        if let Some(name) = file.filter(|_| scene.is_none()) {
            match self.document.as_ref().filter(|document| document.has_file && document.name() == name) {
                Some(document) => self.load(document.path.clone()),
                None => self
                    .notices
                    .announce(format!("This link was made with a file called “{name}”. Open it for the same view.")),
            }
            self.linked_view = Some((name, options));
        } else {
            let has_view = view_arguments(&options).next().is_some() || options.ground.is_some();
            let Some(scene) = scene.or_else(|| Source::builtin_paths().next().filter(|_| has_view)) else { return };
            (self.linked_view, self.document) = (Some((scene.to_string_lossy().into(), options)), None);
            self.load(scene);
        }
    }

    /// A style that the gallery has already is found there, as it is when the page is loaded again.
    fn adopt_linked(&mut self, look: Look) {
        let is_same = |known: &Look| look.origin().is_none() && known.style == look.style;
        if let Some(known) = self.library.entries.iter().find(|entry| entry.look().is_ok_and(is_same)) {
            return self.choose_style(&known.key.clone());
        }
        if look.origin().is_none() {
            self.library.nameless = Some(look.clone());
        }
        // Its edits may be the user's own, from before the page was loaded again.
        let linked = WorkingStyle::new(look);
        self.adopt(WorkingStyle { as_opened: linked.stored.clone(), ..linked });
        self.refresh_library();
    }
}

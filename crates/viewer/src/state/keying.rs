//! Setting the camera's keys, and following them.

use painterly_frames::{CameraMove, Ease, Key, Viewpoint};

use super::document::Document;

impl Document {
    pub fn keys(&self) -> &CameraMove {
        &self.setup.options.keys
    }

    /// From the present view. A key that is there already keeps its ease.
    pub fn set_key(&mut self, time: f64) {
        self.steer(|_, _| ());
        let options = &mut self.setup.options;
        let (Some(eye), Some(target), Some(fov)) = (options.eye, options.target, options.fov) else { return };
        let ease = options.keys.key_at(time).map_or_else(Ease::default, |key| key.ease);
        if options.keys.keys().len() < CameraMove::MAX_KEYS {
            options.keys.set(Key { time, viewpoint: Viewpoint { eye, target, fov }, ease });
        }
        options.time = Some(time);
        self.follow_keys(time);
    }

    /// The view stays as it is.
    pub fn remove_key(&mut self, time: f64) {
        self.steer(|_, _| ());
        self.setup.options.keys.remove(time);
    }

    /// Hands the camera to its keys, if they lead it at this time. Beyond them it stays put, ready for the next key.
    pub fn follow_keys(&mut self, time: f64) {
        if self.keys().span().is_some_and(|span| span.contains(&time)) {
            self.setup.options.free_camera();
        }
    }
}

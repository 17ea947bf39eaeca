//! The viewer in a browser. eframe brings the input and the canvas, and is started anew for each device.

mod browser;
mod device;
mod dom;
mod screen;

use std::cell::{Cell, Ref, RefCell};
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use painterly_frames::{Error, Limits, ShotOptions};
use web_sys::HtmlCanvasElement;

use self::browser::Browser;
use self::device::Device;
use self::screen::Screen;
use crate::paint::limits_after_loss;
use crate::state::notices::Topic;
use crate::state::session::Session;
use crate::state::startup::Startup;
use crate::state::working_style::WorkingStyle;

/// Safari allows a page to change its address a hundred times in half a minute.
const LOOK_EVERY: Duration = Duration::from_millis(400);

/// The viewer, with all that outlasts a device.
pub struct Page {
    session: Rc<RefCell<Session>>,
    runner: eframe::WebRunner,
    browser: Rc<Browser>,
    /// Each loss of a device tightens them.
    limits: Cell<Limits>,
}

impl Default for Page {
    fn default() -> Self {
        let startup = Startup::new(Vec::new(), WorkingStyle::builtin("painterly").look, ShotOptions::default());
        let (browser, mut session) = Browser::with_session(startup);
        session.screen.has_touch_screen = dom::has_touch_screen();
        // A visitor expects a page to be as they left it.
        session.keeper.earlier.first().cloned().into_iter().for_each(|record| session.carry_on(&record));
        let session = Rc::new(session.into());
        Self { session, runner: eframe::WebRunner::new(), browser, limits: Cell::default() }
    }
}

impl Page {
    /// Shows the viewer on a fresh canvas, calls `on_shown`, and returns when the device is lost.
    pub async fn run(
        &self,
        canvas: HtmlCanvasElement,
        backends: wgpu::Backends,
        on_shown: impl FnOnce(),
    ) -> Result<(), Error> {
        let device = Device::open(&canvas, backends).await?;
        let (limits, opened_at) = (self.limits.get(), web_time::Instant::now());
        let (session, own, browser) = (self.session.clone(), device.clone(), self.browser.clone());
        let create: eframe::AppCreator = Box::new(move |start| {
            let format = start.wgpu_render_state.as_ref().ok_or("eframe has no device")?.target_format;
            browser.move_to(&own.gpu, &start.egui_ctx);
            Ok(Box::new(Screen::new(session, own, format, limits, &start.egui_ctx)))
        });
        let failed = |cause| Error::Failed(format!("the canvas cannot be drawn to ({cause:?})"));
        self.runner.start(canvas, device.options(), create).await.map_err(failed)?;
        on_shown();
        self.keep_address_until_lost(&device).await;
        self.runner.destroy();
        self.limits.set(limits_after_loss(limits, opened_at.elapsed()));
        self.change(|session| session.notices.announce("The GPU stopped working, and was opened again.".into()));
        Ok(())
    }

    async fn keep_address_until_lost(&self, device: &Device) {
        let mut shown = String::new();
        while !device.is_lost() {
            // A link that has yet to be applied stays in the address.
            let is_settled =
                |session: &Ref<Session>| session.opener.loading.is_none() && session.opener.linked.is_none();
            let link = Some(self.session.borrow()).filter(is_settled).map(|session| session.link(false));
            if let Some(link) = link.filter(|link| *link != shown) {
                dom::set_address(&dom::address_with(&link));
                shown = link;
            }
            dom::sleep(LOOK_EVERY).await;
        }
    }

    fn change(&self, change: impl FnOnce(&mut Session)) {
        change(&mut self.session.borrow_mut());
        self.browser.request_repaint();
    }

    /// Each file comes with its path among the others.
    pub fn open(&self, files: Vec<(PathBuf, web_sys::File)>) {
        self.browser.take_files(None, async { files });
    }

    /// `link` is what stands after the `#`.
    pub fn follow_link(&self, link: &str) {
        self.change(|session| session.follow_link(link));
    }

    pub fn show_error(&self, text: String) {
        self.change(|session| drop(session.notices.errors.insert(Topic::Startup, text)));
    }

    /// Keeps the latest work, and says whether leaving would still lose any.
    pub fn has_unsaved_work(&self) -> bool {
        let session = &mut *self.session.borrow_mut();
        session.commit();
        session.note_work();
        let is_kept = session.keeper.recorder.as_ref().is_none_or(|recorder| recorder.flush().is_ok());
        !is_kept || session.exports.progress.is_some()
    }
}

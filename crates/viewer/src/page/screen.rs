//! All that the page holds on one device.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use painterly_frames::Limits;

use super::device::{Device, POLL_EVERY};
use super::dom;
use crate::paint::{Clock, PanePainter};
use crate::state::session::Session;
use crate::ui;

/// Clones share it.
#[derive(Clone)]
pub(super) struct Screen {
    session: Rc<RefCell<Session>>,
    panes: Rc<RefCell<PanePainter>>,
    device: Device,
    is_collecting: Rc<Cell<bool>>,
}

impl Screen {
    pub fn new(
        session: Rc<RefCell<Session>>,
        device: Device,
        format: wgpu::TextureFormat,
        limits: Limits,
        context: &egui::Context,
    ) -> Self {
        ui::set_theme(context);
        {
            let session = &mut *session.borrow_mut();
            if session.screen.has_touch_screen {
                ui::suit_fingers(context);
            }
            session.screen.max_texture_side = device.gpu.max_texture_side();
            session.screen.device_number += 1;
        }
        let clock = Clock::new(device.gpu.is_software(), Duration::ZERO, device.report_delay);
        let panes = Rc::new(PanePainter::new(&device.gpu, format, limits, clock).into());
        Self { session, panes, device, is_collecting: Rc::default() }
    }

    /// Asks for a frame of the UI only when there is something new to show.
    async fn collect_while_busy(self, context: egui::Context) {
        while self.panes.borrow().is_busy() {
            dom::sleep(POLL_EVERY).await;
            if self.device.is_lost() {
                break;
            }
            if self.panes.borrow_mut().collect(&mut self.session.borrow_mut()) {
                context.request_repaint();
            }
        }
        self.is_collecting.set(false);
    }
}

impl eframe::App for Screen {
    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        let Some(drawing) = frame.wgpu_render_state().filter(|_| !self.device.is_lost()) else { return };
        let (session, panes) = (&mut *self.session.borrow_mut(), &mut *self.panes.borrow_mut());
        panes.collect(session);
        ui::show(ui, session);
        drawing.renderer.write().callback_resources.insert(panes.update(session, ui.ctx()));
        if panes.is_busy() && !self.is_collecting.replace(true) {
            wasm_bindgen_futures::spawn_local(self.clone().collect_while_busy(ui.ctx().clone()));
        }

        let canvas = &self.device.canvas;
        let is_busy = !panes.is_settled || session.opener.loading.is_some() || session.exports.progress.is_some();
        canvas.set_attribute("aria-busy", &is_busy.to_string()).ok();
        // A screen reader cannot see into the canvas, so it at least gets the messages.
        let remark = session.notices.remark.iter().map(|remark| &remark.text);
        let messages = session.notices.errors.values().chain(&session.readings.problem).chain(remark);
        let messages = messages.map(String::as_str).collect::<Vec<_>>().join("\n");
        if canvas.text_content().as_ref() != Some(&messages) {
            canvas.set_text_content(Some(&messages));
        }
        if let Some(document) = canvas.owner_document().filter(|document| document.title() != session.title()) {
            document.set_title(&session.title());
        }
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}

//! The event loop. It sleeps until there is input, a message or a frame to collect.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui_winit::accesskit_winit;
use painterly_export::ConfigFolder;
use painterly_frames::{Error, Limits};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop, EventLoopProxy};
use winit::window::{Window, WindowId};

use super::screen::{Drawn, Screen};
use super::{desktop, placement, rescue, slow_input};
use crate::state::session::{Dialog, Session};
use crate::state::startup::Startup;
use crate::ui;

/// How often the device is asked whether a frame is done.
const POLL_EVERY: Duration = Duration::from_millis(2);
/// How soon a frame that could not be shown is tried again, and how often a hidden window runs at most.
const RETRY_AFTER: Duration = Duration::from_millis(100);
/// The least time between two openings of a device.
const REOPEN_AFTER: Duration = Duration::from_secs(1);

/// Opens the window, and returns when it is closed.
pub fn run(startup: Startup) -> Result<(), Error> {
    let mut builder = EventLoop::<Wake>::with_user_event();
    // The default menu's Quit takes Cmd+Q, and ends the program without asking it.
    #[cfg(target_os = "macos")]
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(&mut builder, false);
    let event_loop = builder.build().map_err(|_| {
        Error::Failed("no display was found; start from a desktop, or paint to a file with `painterly render`".into())
    })?;
    let (context, proxy) = (egui::Context::default(), event_loop.create_proxy());
    ui::set_theme(&context);
    context.set_request_repaint_callback(move |request| {
        // After the loop has ended, nobody needs the repaint.
        Instant::now().checked_add(request.delay).map(|when| proxy.send_event(Wake::RedrawAt(when)).ok());
    });
    let mut app = App {
        given_size: placement::given_size(&startup.options),
        proxy: event_loop.create_proxy(),
        session: desktop::start_session(startup, ConfigFolder::of_user(), &context),
        context,
        open: None,
        redraw_at: None,
        result: Ok(()),
    };
    rescue::stand_by(app.session.keeper.recorder.as_ref());
    event_loop.run_app(&mut app).map_err(|error| Error::Failed(format!("the window failed ({error})")))?;
    app.result
}

/// What other threads want of the event loop.
enum Wake {
    RedrawAt(Instant),
    ScreenReader(accesskit_winit::WindowEvent),
}

impl From<accesskit_winit::Event> for Wake {
    fn from(event: accesskit_winit::Event) -> Self {
        Self::ScreenReader(event.window_event)
    }
}

struct App {
    session: Session,
    context: egui::Context,
    given_size: Option<[u32; 2]>,
    proxy: EventLoopProxy<Wake>,
    open: Option<OpenWindow>,
    redraw_at: Option<Instant>,
    result: Result<(), Error>,
}

struct OpenWindow {
    /// `None` from the loss of a device until the next one opens.
    screen: Option<Screen>,
    window: Arc<Window>,
    input: egui_winit::State,
    /// The size that it opened with, until the user changes that. Only what the user chooses is remembered.
    unchosen_size: Option<[u32; 2]>,
    title: String,
    limits: Limits,
    opened_at: Instant,
    /// With no frame to present, nothing else would slow an animation down.
    no_redraw_before: Instant,
}

impl App {
    fn open_window(&mut self, event_loop: &ActiveEventLoop) -> Result<OpenWindow, Error> {
        let attributes = placement::attributes(event_loop, self.given_size, self.session.preferences.window);
        // A screen reader's adapter has to be there before the window shows.
        let window = event_loop.create_window(attributes.with_title("painterly").with_visible(false));
        let window = Arc::new(window.map_err(|error| Error::Failed(format!("the window cannot be opened ({error})")))?);
        let screen = Screen::open(&window, &event_loop.owned_display_handle(), Limits::default())?;
        self.session.screen.max_texture_side = screen.gpu.max_texture_side();
        let (scale, max_side) =
            (Some(window.scale_factor() as f32), Some(self.session.screen.max_texture_side as usize));
        let mut input =
            egui_winit::State::new(self.context.clone(), egui::ViewportId::ROOT, &window, scale, None, max_side);
        input.init_accesskit(event_loop, &window, self.proxy.clone());
        window.set_visible(true);
        Ok(OpenWindow {
            screen: Some(screen),
            input,
            unchosen_size: placement::size_in_points(&window),
            window,
            title: String::new(),
            limits: Limits::default(),
            opened_at: Instant::now(),
            no_redraw_before: Instant::now(),
        })
    }

    fn redraw(&mut self, event_loop: &ActiveEventLoop) {
        let (Some(open), session) = (&mut self.open, &mut self.session) else { return };
        open.replace_lost_device(event_loop, session);
        if let Some(screen) = &mut open.screen {
            screen.panes.collect(session);
        }
        // The UI runs without a device too, so that the keys work and exports are seen to end.
        let mut output = self.context.run_ui(open.take_input(), |ui| ui::show(ui, session));
        open.input.handle_platform_output(&open.window, std::mem::take(&mut output.platform_output));
        open.paste_if_asked(&output);
        let drawn = open.screen.as_mut().map(|screen| screen.draw(&open.window, &self.context, &mut output, session));
        output.textures_delta.clear();

        let title =
            if open.screen.is_some() { session.title() } else { format!("{} (waiting for the GPU)", session.title()) };
        if title != open.title {
            open.window.set_title(&title);
            open.title = title;
        }
        if drawn != Some(Drawn::Shown) {
            open.no_redraw_before = Instant::now() + RETRY_AFTER;
        }
        if !matches!(drawn, Some(Drawn::Shown | Drawn::Hidden)) {
            self.context.request_repaint();
        }
        // A question that cannot be shown must not hold the window open. The export has a device of its own.
        match session.dialog.take_if(|dialog| {
            drawn.is_none() && matches!(dialog, Dialog::Unsaved | Dialog::ExportRunning | Dialog::StyleChanged(_))
        }) {
            Some(Dialog::ExportRunning) => session.quit_after_export(),
            Some(_) if session.wants_to_quit => event_loop.exit(),
            _ => {}
        }
    }
}

impl OpenWindow {
    fn take_input(&mut self) -> egui::RawInput {
        let mut input = self.input.take_egui_input(&self.window);
        let later = slow_input::after_first_press(&mut input.events);
        if !later.is_empty() {
            self.input.egui_input_mut().events = later;
            self.window.request_redraw();
        }
        input
    }

    /// Does for the menu what egui-winit does for Ctrl+V.
    fn paste_if_asked(&mut self, output: &egui::FullOutput) {
        if output
            .viewport_output
            .values()
            .any(|viewport| viewport.commands.contains(&egui::ViewportCommand::RequestPaste))
        {
            let picture = self.input.clipboard_image().map(|image| egui::Event::PasteImage(image.into()));
            let pasted = picture.unwrap_or_else(|| egui::Event::Paste(self.input.clipboard_text().unwrap_or_default()));
            self.input.egui_input_mut().events.push(pasted);
            self.window.request_redraw();
        }
    }

    fn replace_lost_device(&mut self, event_loop: &ActiveEventLoop, session: &mut Session) {
        if self.screen.take_if(|screen| screen.gpu.check_alive().is_err()).is_some() {
            self.limits = crate::paint::limits_after_loss(self.limits, self.opened_at.elapsed());
        }
        if self.screen.is_none() && self.opened_at.elapsed() >= REOPEN_AFTER {
            self.screen = Screen::open(&self.window, &event_loop.owned_display_handle(), self.limits).ok();
            self.opened_at = Instant::now();
            if let Some(screen) = &self.screen {
                session.screen.max_texture_side = screen.gpu.max_texture_side();
                session.screen.device_number += 1;
                session.notices.tell("The GPU stopped working, and was opened again.");
            }
        }
    }
}

impl ApplicationHandler<Wake> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.open.is_none() {
            self.result = self.open_window(event_loop).map(|open| self.open = Some(open));
        }
        if self.result.is_err() {
            event_loop.exit();
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, wake: Wake) {
        use accesskit_winit::WindowEvent::{AccessibilityDeactivated, ActionRequested, InitialTreeRequested};
        let mut when = Instant::now();
        match wake {
            Wake::RedrawAt(wanted) => when = wanted,
            Wake::ScreenReader(InitialTreeRequested) => {
                self.context.enable_accesskit();
                self.session.screen.has_screen_reader = true;
            }
            Wake::ScreenReader(AccessibilityDeactivated) => {
                self.context.disable_accesskit();
                self.session.screen.has_screen_reader = false;
            }
            Wake::ScreenReader(ActionRequested(request)) => {
                if let Some(open) = &mut self.open {
                    open.input.on_accesskit_action_request(request);
                }
            }
        }
        self.redraw_at = Some(self.redraw_at.map_or(when, |planned| planned.min(when)));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        if matches!(event, WindowEvent::Resized(_))
            && let size @ Some(_) = placement::size_in_points(&open.window)
            && size != open.unchosen_size
        {
            (self.session.preferences.window, open.unchosen_size) = (size, None);
        }
        match event {
            WindowEvent::CloseRequested => {
                self.session.quit();
                open.window.request_redraw();
            }
            WindowEvent::RedrawRequested => {
                self.redraw_at = None;
                self.redraw(event_loop);
            }
            event if open.input.on_window_event(&open.window, &event).repaint => open.window.request_redraw(),
            _ => {}
        }
        if self.session.is_over {
            event_loop.exit();
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(open) = &mut self.open else { return };
        let now = Instant::now();
        let mut panes = open.screen.as_mut().map(|screen| &mut screen.panes).filter(|panes| panes.is_busy());
        if panes.as_mut().is_some_and(|panes| panes.collect(&mut self.session)) {
            self.redraw_at = Some(now);
        }
        self.redraw_at = self.redraw_at.map(|when| when.max(open.no_redraw_before));
        if self.redraw_at.take_if(|when| *when <= now).is_some() {
            open.window.request_redraw();
        }
        let wake_at = [self.redraw_at, panes.map(|_| now + POLL_EVERY)].into_iter().flatten().min();
        event_loop.set_control_flow(wake_at.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    /// On macOS the program may end here, when it is quit from the Dock.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface has to go before the display does.
        self.open = None;
        self.session.platform.cancel_export();
        self.session.store_preferences();
        self.session.commit();
        self.session.note_work();
        if let rescued @ Err(_) = rescue::rescue_edits() {
            self.result = rescued;
        }
        painterly_export::stop_all_work(|| ());
    }
}

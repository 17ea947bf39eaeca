//! The window. `session` is its state, `ui` shows and changes that with no GPU at hand, and `stage`
//! paints what the UI has planned.

mod chores;
mod command_line;
mod comparison;
mod craft;
mod document;
mod plan;
mod probe;
mod screen;
mod session;
mod stage;
mod ui;
mod watch;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::window::{Window, WindowId};

use self::screen::Screen;
use self::session::Session;
use crate::{Error, Look, ShotOptions};

/// What the window starts with.
#[derive(Clone, Debug)]
pub struct Launch {
    /// Scenes and pictures; with none, the built-in scenes.
    pub files: Vec<PathBuf>,
    pub look: Look,
    pub options: ShotOptions,
    pub pass: Option<String>,
}

/// Opens the window, and returns when it is closed.
pub fn open_window(launch: Launch) -> Result<(), Error> {
    let no_display = |_| {
        Error::Failed("no display was found; start from a desktop, or paint to a file with `painterly render`".into())
    };
    let event_loop = EventLoop::<Instant>::with_user_event().build().map_err(no_display)?;
    let (context, proxy) = (egui::Context::default(), event_loop.create_proxy());
    context.set_request_repaint_callback(move |request| {
        // After the loop has ended, nobody needs the repaint.
        Instant::now().checked_add(request.delay).map(|when| proxy.send_event(when).ok());
    });
    let size = launch.options.size;
    let mut app =
        App { session: Session::new(launch, &context), context, size, screen: None, redraw_at: None, result: Ok(()) };
    event_loop.run_app(&mut app).map_err(|error| Error::Failed(format!("the window failed ({error})")))?;
    crate::remove_unfinished_files(|| ());
    app.result
}

struct App {
    session: Session,
    context: egui::Context,
    size: Option<[u32; 2]>,
    screen: Option<Screen>,
    redraw_at: Option<Instant>,
    result: Result<(), Error>,
}

impl App {
    fn create_screen(&self, event_loop: &ActiveEventLoop) -> Result<Screen, Error> {
        let size: winit::dpi::Size = match self.size {
            Some(size) => winit::dpi::PhysicalSize::<u32>::from(size.map(|side| side.min(8192))).into(),
            None => winit::dpi::LogicalSize::new(1280, 800).into(),
        };
        let attributes = Window::default_attributes().with_title("painterly").with_inner_size(size);
        let window = event_loop.create_window(attributes.with_min_inner_size(winit::dpi::LogicalSize::new(480, 320)));
        let window = window.map_err(|error| Error::Failed(format!("the window cannot be opened ({error})")))?;
        Screen::new(Arc::new(window), event_loop, &self.context)
    }
}

impl ApplicationHandler<Instant> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_some() {
            return;
        }
        match self.create_screen(event_loop) {
            Ok(screen) => {
                self.session.chores.gpu = Some(screen.gpu.clone());
                self.screen = Some(screen);
            }
            Err(error) => {
                self.result = Err(error);
                event_loop.exit();
            }
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, when: Instant) {
        self.redraw_at = Some(self.redraw_at.map_or(when, |planned| planned.min(when)));
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else { return };
        match event {
            WindowEvent::CloseRequested => {
                self.session.ask(session::Intent::Quit);
                screen.window.request_redraw();
            }
            WindowEvent::RedrawRequested => {
                self.redraw_at = None;
                screen.draw(&mut self.session);
            }
            event => screen.take_event(&event),
        }
        if self.session.is_over {
            event_loop.exit();
        }
    }

    /// An idle window sleeps until something happens.
    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if let (Some(_), Some(screen)) = (self.redraw_at.take_if(|when| *when <= Instant::now()), &self.screen) {
            screen.window.request_redraw();
        }
        event_loop.set_control_flow(self.redraw_at.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface has to go before the display does.
        self.screen = None;
    }
}

//! How large the window opens.

use painterly_frames::{Fit, ShotOptions};
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

/// In points.
const USUAL_SIZE: [u32; 2] = [1280, 800];
const LEAST_SIZE: [u32; 2] = [480, 320];
const LONGEST_SIDE: u32 = 8192;

/// The pixels that the command line asks for, if it does.
pub(super) fn given_size(options: &ShotOptions) -> Option<[u32; 2]> {
    options.size.or((options.fit != Fit::default()).then(|| options.fit.filled(USUAL_SIZE)))
}

/// A size that is not `given` is kept within the screen, which may be another than last time.
pub(super) fn attributes(
    event_loop: &ActiveEventLoop,
    given: Option<[u32; 2]>,
    remembered: Option<[u32; 2]>,
) -> WindowAttributes {
    let size: Size = match given {
        Some(size) => PhysicalSize::<u32>::from(size.map(|side| side.min(LONGEST_SIDE))).into(),
        None => {
            let monitor = event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
            let room =
                monitor.map(|monitor| <[u32; 2]>::from(monitor.size().to_logical::<u32>(monitor.scale_factor())));
            let (wanted, room) =
                (remembered.unwrap_or(USUAL_SIZE), room.filter(|room| !room.contains(&0)).unwrap_or([LONGEST_SIDE; 2]));
            LogicalSize::<u32>::from([0, 1].map(|axis| wanted[axis].min(room[axis]).max(LEAST_SIZE[axis]))).into()
        }
    };
    Window::default_attributes().with_inner_size(size).with_min_inner_size(LogicalSize::<u32>::from(LEAST_SIZE))
}

/// `None` while it is minimised.
pub(super) fn size_in_points(window: &Window) -> Option<[u32; 2]> {
    Some(window.inner_size().to_logical::<u32>(window.scale_factor()).into())
        .filter(|size: &[u32; 2]| !size.contains(&0))
}

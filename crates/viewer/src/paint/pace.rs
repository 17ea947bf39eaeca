//! Keeps a moving picture fluent on a slow device, by painting it smaller until it comes to rest.

use std::time::Duration;

use painterly_frames::Limits;

use super::clock::Clock;
use crate::state::comparison::Choice;
use crate::state::session::Session;

/// The factors by which a moving picture may be smaller. They are few, since each needs new textures.
const REDUCTIONS: [f64; 8] = [1.0, 1.4, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0];
/// On screen, its pixels are never wider than this.
const COARSEST: f64 = 3.0;
/// Footage is watched for its strokes, which a smaller picture would lose.
const LEAST_FOOTAGE_HEIGHT: f64 = 270.0;
pub(super) const REST_AFTER: Duration = Duration::from_millis(180);

pub(super) fn moving_size(clock: &Clock, session: &Session) -> [u32; 2] {
    let size = session.plan.size;
    let full_ms = clock.ms_per_pixel * f64::from(size[0]) * f64::from(size[1]);
    let largest = (COARSEST / f64::from(session.plan.magnification)).max(COARSEST);
    let for_footage = (f64::from(size[1]) / LEAST_FOOTAGE_HEIGHT).max(1.0);
    let largest = if session.playback().is_some() { largest.min(for_footage) } else { largest };
    let mut allowed = REDUCTIONS.into_iter().filter(|reduction| *reduction <= largest);
    let reduction =
        allowed.clone().find(|by| full_ms / (by * by) <= clock.budget_ms).or(allowed.next_back()).unwrap_or(1.0);
    let reduced = size.map(|side| (f64::from(side) / reduction).ceil() as u32);
    // A small frame has fewer halvings, and may lack the pass that is being looked at.
    let has_pass = |choice: &Choice| {
        choice
            .pass
            .as_ref()
            .is_none_or(|name| session.graph(choice.side, reduced).is_some_and(|graph| graph.pass(name).is_ok()))
    };
    if session.plan.panes.iter().filter(|pane| pane.is_main).all(|pane| has_pass(&pane.choice)) {
        reduced
    } else {
        size
    }
}

/// For the device after one that was lost, which too much work at once may have caused.
pub(crate) fn limits_after_loss(limits: Limits, device_age: Duration) -> Limits {
    // A device that lasted so long was not lost for the same reason as those before it.
    const LASTING: Duration = Duration::from_secs(60);
    if device_age > LASTING { Limits::default() } else { limits }.tightened()
}

//! Learns how long the GPU takes over a round of paintings, and says when the next round may start.
//!
//! All that is known is when a round started, and when its end was noticed. That can be much later than the end: the
//! window waits for the screen's refresh in between, and Firefox looks for finished work only ten times a second. So
//! a report gives bounds, and the estimate moves only as far as it must to lie within them.

use std::time::Duration;

use web_time::Instant;

/// What painting may take of a frame while things move, unless the screen's frames are longer.
const USUAL_BUDGET_MS: f64 = 22.0;
/// A driver holds a few frames in its queue, so the GPU may be this many budgets behind.
const BUDGETS_AHEAD: f64 = 3.0;
/// Each report lowers the time between rounds by this factor, as far as its bounds allow. Otherwise a round that
/// starts at one report and is noticed at the next would confirm that slow pace for ever.
const PROBING: f64 = 0.8;

/// The paintings for one frame of the window.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub started_at: Instant,
    /// `None` for a draft.
    pub full_pixels: Option<f64>,
    /// False if its time says nothing about the next round's, as after compiling.
    pub is_telling: bool,
    /// How often the GPU has to wait in the middle of it, until the end of a slice is noticed.
    pub pauses: usize,
}

pub(crate) struct Clock {
    pub(super) budget_ms: f64,
    /// How late the end of work can be reported.
    report_delay_ms: f64,
    /// Of a round at full size. A draft's time is mostly overhead, which would make the device seem slower than it is.
    pub(super) ms_per_pixel: f64,
    /// Of the latest round, whatever its size.
    round_ms: f64,
    was_late: bool,
    reported_at: Instant,
    /// When the oldest round was last found to be running, and when the screen last made the window wait.
    seen_running_at: Instant,
    waited_at: Instant,
}

fn ms_between(earlier: Instant, later: Instant) -> f64 {
    1e3 * later.saturating_duration_since(earlier).as_secs_f64()
}

impl Clock {
    /// `refresh` is the time from one of the screen's refreshes to the next, or zero if that is not known.
    pub fn new(is_software: bool, refresh: Duration, report_delay: Duration) -> Self {
        let now = Instant::now();
        Self {
            budget_ms: USUAL_BUDGET_MS.max(1.3e3 * refresh.as_secs_f64()),
            report_delay_ms: 1e3 * report_delay.as_secs_f64(),
            ms_per_pixel: if is_software { 1e-3 } else { 0.0 },
            round_ms: if is_software { f64::INFINITY } else { 0.0 },
            was_late: false,
            reported_at: now,
            seen_running_at: now,
            waited_at: now,
        }
    }

    pub(super) fn note_wait(&mut self, ended_at: Instant) {
        self.waited_at = ended_at;
    }

    /// Takes in a look at the GPU: the rounds that were found finished, and the oldest that was not.
    pub(super) fn note_look(&mut self, finished: &[Round], running: Option<&Round>, now: Instant) {
        let seen_running_at = std::mem::replace(&mut self.seen_running_at, now);
        let Some((first, last)) = finished.first().zip(finished.last()) else { return };
        let begun_at = first.started_at.max(std::mem::replace(&mut self.reported_at, now));
        let count = finished.len() as f64;
        let pauses: usize = finished.iter().map(|round| round.pauses).sum();
        let paused_ms = pauses as f64 * (self.report_delay_ms + self.budget_ms);
        let at_most = (ms_between(begun_at, now) / count).min(ms_between(last.started_at, now));
        let at_least = if running.is_some_and(|next| next.started_at <= begun_at) {
            // The GPU has had work waiting all the while.
            at_most
        } else {
            let busy_until = if self.waited_at > seen_running_at { seen_running_at } else { now };
            ((ms_between(begun_at, busy_until) - self.report_delay_ms - paused_ms) / count).min(at_most)
        };
        if finished.iter().any(|round| !round.is_telling) {
            return;
        }
        // One frame that is a little late is chance.
        let is_late = at_least > self.budget_ms;
        if !std::mem::replace(&mut self.was_late, is_late) && is_late && at_least < BUDGETS_AHEAD * self.budget_ms {
            return;
        }
        self.round_ms = (PROBING * self.round_ms).clamp(at_least, at_most);
        if let Some(pixels) = last.full_pixels {
            self.ms_per_pixel = self.ms_per_pixel.clamp(at_least / pixels, at_most / pixels);
        }
    }

    /// Whether a round is short enough to go to the GPU all at once.
    pub(super) fn is_quick(&self) -> bool {
        self.round_ms <= BUDGETS_AHEAD * self.budget_ms
    }

    /// Whether another round may join those that are not reported yet. A slow device must not fall ever further behind.
    pub(super) fn has_room_after(&self, oldest: &Round, newest: &Round, now: Instant) -> bool {
        let is_due = self.round_ms <= self.budget_ms || ms_between(newest.started_at, now) >= self.round_ms;
        let lag = ms_between(oldest.started_at, now);
        is_due && lag < self.report_delay_ms + BUDGETS_AHEAD * self.budget_ms
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;

    const REFRESH_MS: f64 = 1000.0 / 60.0;
    const REFRESHES: usize = 300;

    /// Spins on a GPU that needs `gpu_ms` a round, and whose reports come at `reported(end)`. It gives the rounds that
    /// were painted, the estimate of their time, and the longest that one took to come out.
    fn spin(gpu_ms: f64, delay_ms: u64, reported: impl Fn(f64) -> f64) -> (usize, f64, f64) {
        spin_from(Clock::new(false, Duration::ZERO, Duration::from_millis(delay_ms)), gpu_ms, reported)
    }

    fn spin_from(mut clock: Clock, gpu_ms: f64, reported: impl Fn(f64) -> f64) -> (usize, f64, f64) {
        let start = Instant::now();
        let at = |ms: f64| start + Duration::from_secs_f64(ms / 1e3);
        let (mut running, mut gpu_free, mut painted, mut lag) = (VecDeque::<(Round, f64)>::new(), 0.0, 0, 0.0);
        for now in (1..=REFRESHES).map(|refresh| refresh as f64 * REFRESH_MS) {
            clock.note_wait(at(now));
            let count = running.iter().take_while(|(_, report)| *report <= now).count();
            let finished: Vec<_> = running.drain(..count).map(|(round, _)| round).collect();
            clock.note_look(&finished, running.front().map(|(round, _)| round), at(now));
            if running
                .front()
                .zip(running.back())
                .is_none_or(|(old, new)| clock.has_room_after(&old.0, &new.0, at(now)))
            {
                gpu_free = now.max(gpu_free) + gpu_ms;
                let round = Round { started_at: at(now), full_pixels: Some(1.0), is_telling: true, pauses: 0 };
                running.push_back((round, reported(gpu_free)));
                (painted, lag) = (painted + 1, (gpu_free - now).max(lag));
            }
        }
        (painted, clock.ms_per_pixel, lag)
    }

    fn ten_times_a_second(end: f64) -> f64 {
        (end / 100.0).ceil() * 100.0
    }

    #[test]
    fn a_gpu_that_meets_the_refresh_paints_at_each_however_late_that_is_reported() {
        for gpu_ms in [1.0, 8.0, 15.0] {
            let behind_a_queue = |end| end + 2.0 * REFRESH_MS;
            for (painted, estimate, _) in
                [spin(gpu_ms, 0, |end| end), spin(gpu_ms, 0, behind_a_queue), spin(gpu_ms, 100, ten_times_a_second)]
            {
                assert!(painted == REFRESHES && estimate <= USUAL_BUDGET_MS, "{gpu_ms}: {painted}, {estimate}");
            }
        }
    }

    #[test]
    fn a_gpu_that_was_taken_for_slow_is_soon_back_at_the_refresh() {
        let clock = Clock::new(true, Duration::ZERO, Duration::from_millis(100));
        // The first round starts just after a report, and so waits longest for the next.
        let first_report = REFRESH_MS - 0.5;
        let (painted, ..) = spin_from(clock, 1.0, |end| first_report + ten_times_a_second(end - first_report));
        assert!(painted > REFRESHES - 30, "{painted}");
    }

    #[test]
    fn the_waits_between_the_slices_of_a_picture_at_rest_are_not_painting_time() {
        let mut clock = Clock::new(false, Duration::ZERO, Duration::from_millis(100));
        let round = Round { started_at: Instant::now(), full_pixels: Some(1.0), is_telling: true, pauses: 2 };
        clock.note_look(&[round], None, round.started_at + Duration::from_millis(300));
        assert!(clock.ms_per_pixel <= USUAL_BUDGET_MS, "{}", clock.ms_per_pixel);
    }

    #[test]
    fn a_slow_gpu_is_found_out_and_does_not_fall_ever_further_behind() {
        for gpu_ms in [40.0, 150.0] {
            for (_, estimate, lag) in [spin(gpu_ms, 0, |end| end), spin(gpu_ms, 100, ten_times_a_second)] {
                assert!(estimate > USUAL_BUDGET_MS && estimate < 1.5 * gpu_ms, "{gpu_ms}: {estimate}");
                assert!(lag < 11.0 * gpu_ms, "{gpu_ms}: {lag}");
            }
        }
    }
}

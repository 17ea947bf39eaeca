//! Keeps a click from being lost on a device that draws few frames.

use egui::Event;

/// Splits off what follows the first press of a button, if its release is there too, for the next frame.
/// A slider never sees a press that has ended within the same frame.
pub(super) fn after_first_press(events: &mut Vec<Event>) -> Vec<Event> {
    let is_button =
        |event: &Event, is_down: bool| matches!(event, Event::PointerButton { pressed, .. } if *pressed == is_down);
    let press = events.iter().position(|event| is_button(event, true));
    let is_whole = |press: &usize| events[*press..].iter().any(|event| is_button(event, false));
    press.filter(is_whole).map_or_else(Vec::new, |press| events.split_off(press + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_within_one_frame_is_spread_over_two_and_a_drag_is_not_held_up() {
        let (pos, button, modifiers) = (egui::Pos2::ZERO, egui::PointerButton::Primary, egui::Modifiers::NONE);
        let [press, release] = [true, false].map(|pressed| Event::PointerButton { pos, button, pressed, modifiers });
        let moved = Event::PointerMoved(pos);
        let mut click = vec![moved.clone(), press.clone(), release.clone(), moved.clone()];
        assert_eq!((after_first_press(&mut click), click.len()), (vec![release.clone(), moved.clone()], 2));
        assert_eq!(after_first_press(&mut vec![release, press, moved]), []);
    }
}

//! The UI. It changes the session and writes the plan, and touches no GPU, so tests can drive it without one.
//!
//! `layout` places the panels. Each panel is a file with a function `show`, and is made from the pieces
//! in `widgets`, `icons` and `theme`.

mod brushing;
mod captions;
mod cells;
mod clips;
mod compare;
mod controls;
mod diagram;
mod dial_slider;
mod dialogs;
mod directing;
mod divider;
mod effects;
mod export;
mod file_menu;
mod gallery;
mod gizmo;
mod icons;
mod inspector;
mod keys;
mod layout;
mod look;
mod navigate;
mod notices;
mod objects;
mod palette;
mod panel;
mod panes;
mod pass_facts;
mod path_dialog;
mod placement;
mod placing;
mod scene;
mod shape;
#[cfg(test)]
mod tests;
mod theme;
mod timeline;
mod widgets;
mod workings;

pub(crate) use keys::is_key_pressed;
pub(crate) use layout::show;
pub(crate) use placing::PaneDrawings;
pub(crate) use theme::set_theme;
#[cfg(any(target_family = "wasm", test))]
pub(crate) use theme::suit_fingers;

//! The UI. It changes the session and writes the plan, and touches no GPU, so tests can drive it without one.
//!
//! `layout` places the panels. Each panel is a file with a function `show`, and is made from the pieces
//! in `widgets`, `icons` and `theme`.

mod compare;
mod controls;
mod dialogs;
mod effects;
mod icons;
mod inspector;
mod keys;
mod layout;
mod navigate;
mod notices;
mod panel;
mod panes;
mod placing;
mod scene;
mod strip;
#[cfg(test)]
mod tests;
mod theme;
mod timeline;
mod widgets;

pub(crate) use layout::show;
pub(crate) use placing::PaneDrawings;
pub(crate) use theme::set_theme;

//! The viewer's colours and spacing.

use egui::Color32;

pub(super) const ACCENT: Color32 = Color32::from_rgb(0xe8, 0xa8, 0x5c);
pub(super) const ON_ACCENT: Color32 = Color32::from_rgb(0x24, 0x18, 0x08);
pub(super) const ERROR: Color32 = Color32::from_rgb(0xff, 0x9c, 0x8c);
const PANEL_FILL: Color32 = Color32::from_rgb(0x1d, 0x1d, 0x21);
pub(super) const CARD_FILL: Color32 = Color32::from_rgb(0x2a, 0x2a, 0x2f);

/// On a slow device, seconds can pass between the frame that sees a press and the one that sees its release.
const LONGEST_CLICK_SECONDS: f64 = 30.0;

pub(crate) fn set_theme(context: &egui::Context) {
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| options.input_options.max_click_duration = LONGEST_CLICK_SECONDS);
    context.all_styles_mut(|style| {
        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill) = (PANEL_FILL, CARD_FILL);
        visuals.selection.bg_fill = Color32::from_rgb(0x84, 0x5c, 0x2e);
        visuals.selection.stroke.color = Color32::from_rgb(0xff, 0xf0, 0xdc);
        visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(190);
        visuals.widgets.inactive.fg_stroke.color = Color32::from_gray(215);
        visuals.slider_trailing_fill = true;
        style.spacing.item_spacing = egui::vec2(6.0, 5.0);
        style.spacing.button_padding = egui::vec2(7.0, 2.0);
        style.spacing.combo_height = 520.0;
        style.interaction.selectable_labels = false;
        // Every frame of an animation is a frame of the whole window, which a slow device feels.
        style.animation_time = 0.0;
        style.scroll_animation = egui::style::ScrollAnimation::none();
        // A bar that shows only under the pointer does not tell that there is more.
        style.spacing.scroll = egui::style::ScrollStyle::solid();
    });
}

/// Makes the controls tall enough for a finger.
#[cfg(any(target_family = "wasm", test))]
pub(crate) fn suit_fingers(context: &egui::Context) {
    context.all_styles_mut(|style| {
        (style.spacing.interact_size.y, style.spacing.button_padding.y) = (30.0, 5.0);
        (style.spacing.icon_width, style.spacing.icon_width_inner) = (20.0, 12.0);
        style.interaction.interact_radius = 8.0;
    });
}

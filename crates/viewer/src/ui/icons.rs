//! Small icons, drawn as lines since the built-in font has none of them.

use std::f32::consts::TAU;

use egui::{Pos2, Response, Role, Sense, Shape, Ui, Vec2, WidgetInfo, vec2};

#[derive(Clone, Copy)]
pub(super) enum Icon {
    Reset,
    Wave,
    Remove,
    Open,
    Closed,
}

impl Icon {
    /// In points, around the icon's middle.
    fn lines(self) -> Vec<Vec<Vec2>> {
        let curve = |point: fn(f32) -> Vec2| (0..=16u8).map(|step| point(f32::from(step) / 16.0)).collect();
        match self {
            Self::Reset => vec![
                curve(|t| 4.2 * Vec2::angled(TAU * (0.58 + 0.82 * t))),
                vec![vec2(-4.4, -5.4), vec2(-4.0, -1.8), vec2(-0.6, -2.0)],
            ],
            Self::Wave => vec![curve(|t| vec2(11.0 * (t - 0.5), -3.2 * (TAU * t).sin()))],
            Self::Remove => vec![vec![vec2(-3.5, -3.5), vec2(3.5, 3.5)], vec![vec2(3.5, -3.5), vec2(-3.5, 3.5)]],
            Self::Open => vec![vec![vec2(-4.0, -2.0), vec2(0.0, 2.0), vec2(4.0, -2.0)]],
            Self::Closed => vec![vec![vec2(-2.0, -4.0), vec2(2.0, 0.0), vec2(-2.0, 4.0)]],
        }
    }

    pub fn draw(self, ui: &Ui, centre: Pos2, is_strong: bool) {
        let color = if is_strong { ui.visuals().strong_text_color() } else { egui::Color32::from_gray(150) };
        for line in self.lines() {
            ui.painter().add(Shape::line(line.into_iter().map(|offset| centre + offset).collect(), (1.3, color)));
        }
    }

    /// `label` is for screen readers.
    pub fn button(self, ui: &mut Ui, label: &str, is_selected: bool) -> Response {
        let (rect, response) = ui.allocate_exact_size(Vec2::splat(18.0), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, label));
        if is_selected || response.hovered() || response.has_focus() {
            ui.painter().rect_filled(rect, 4, ui.style().interact_selectable(&response, is_selected).bg_fill);
        }
        self.draw(ui, rect.center(), is_selected || response.hovered());
        response
    }
}

//! Undoes the default tone curve, so that a colour that a user gives comes out as it was given.

use glam::Vec3;
use painterly_assets::model::srgb_decode;

/// The light that Khronos PBR Neutral, the default tone curve, turns into this colour.
pub fn before_tone_curve(color: [u8; 3]) -> Vec3 {
    let mut light = Vec3::from(color.map(|byte| srgb_decode(f32::from(byte) / 255.0)));
    let shown_peak = light.max_element().min(0.9965);
    if shown_peak > 0.76 {
        let peak_for = |shown: f32| 0.52 + 0.24 * 0.24 / (1.0 - shown);
        // The curve fades bright colours toward white. Stop short where that could not be undone.
        let purity = 1.0 - light.min_element() / light.max_element();
        let peak =
            peak_for(shown_peak).min(1.0 + (1.0 / purity.max(1e-3) - 1.0) / 0.15).max(peak_for(shown_peak).min(1.2));
        let kept = 1.0 / (0.15 * (peak - shown_peak) + 1.0);
        light = ((light / light.max_element() - (1.0 - kept)) / kept).max(Vec3::ZERO) * peak;
    }
    let least = light.min_element();
    light + if least < 0.04 { (least / 6.25).sqrt() - least } else { 0.04 }
}

//! Brings HDR and wide-gamut video and pictures into an ordinary display's range (ITU-R BT.2100 and BT.2408).

use glam::{DMat3, Vec3};
use image::{DynamicImage, Rgba};
use moxcms::{ColorProfile, TransferCharacteristics};

/// In nits: the white of a sheet of paper, the peak of the display that HLG is graded for, and that of PQ.
const REFERENCE_WHITE: f32 = 203.0;
const HLG_PEAK: f32 = 1000.0;
const PQ_PEAK: f32 = 10_000.0;
/// Light up to this part of white is left as it is, and all that is brighter shares the rest.
const KNEE: f32 = 0.7;
/// That of ordinary video (BT.1886), so that HDR and SDR clips of one scene match.
const DISPLAY_GAMMA: f32 = 2.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VideoCurve {
    /// That of ordinary video, which has nothing above white.
    Sdr,
    Hlg,
    Pq,
}

impl VideoCurve {
    /// An HDR curve, from its number in ITU-T H.273.
    pub(super) fn hdr(transfer: u8) -> Option<Self> {
        match transfer {
            16 => Some(Self::Pq),
            18 => Some(Self::Hlg),
            _ => None,
        }
    }

    fn nits(self, signal: f32) -> f32 {
        match self {
            Self::Sdr => REFERENCE_WHITE * signal.powf(DISPLAY_GAMMA),
            Self::Pq => PQ_PEAK * TransferCharacteristics::Smpte2084.linearize(signal.into()) as f32,
            // The system gamma is applied to each channel, as ffmpeg's zscale does.
            Self::Hlg => HLG_PEAK * TransferCharacteristics::Hlg.linearize(signal.into()) as f32,
        }
    }

    /// `primaries` is their number in ITU-T H.273. Any but BT.709 and Display P3 count as BT.2020.
    /// The result has 16 bits, unless it is of ordinary video with 8.
    pub fn tone_mapped(self, image: DynamicImage, primaries: u8) -> DynamicImage {
        const STEPS: u16 = 4096;
        let profile = match primaries {
            1 => ColorProfile::new_srgb(),
            12 => ColorProfile::new_display_p3(),
            _ => ColorProfile::new_bt2020(),
        };
        let rows = profile.transform_matrix(&ColorProfile::new_srgb()).v;
        let to_bt709 = DMat3::from_cols_array_2d(&rows).transpose().as_mat3();
        let part = |step: u16| f32::from(step) / f32::from(STEPS - 1);
        let light_of: Vec<f32> = (0..STEPS).map(|step| self.nits(part(step)) / REFERENCE_WHITE).collect();
        // By the square root of the light, so that the darks get enough steps.
        let word_of: Vec<u16> =
            (0..STEPS).map(|step| (65535.0 * part(step).powf(2.0 / DISPLAY_GAMMA)).round() as u16).collect();
        let is_shallow = self == Self::Sdr && image.color().bytes_per_pixel() == image.color().channel_count();
        let mut pixels = image.into_rgba16();
        for Rgba([r, g, b, _]) in pixels.pixels_mut() {
            let light =
                (to_bt709 * Vec3::from([*r, *g, *b].map(|signal| light_of[usize::from(signal >> 4)]))).max(Vec3::ZERO);
            let (peak, room) = (light.max_element(), 1.0 - KNEE);
            let scale = if peak > KNEE && self != Self::Sdr {
                (KNEE + room * (peak - KNEE) / (peak - KNEE + room)) / peak
            } else {
                1.0
            };
            let word = |light: f32| word_of[((light * scale).min(1.0).sqrt() * f32::from(STEPS - 1)).round() as usize];
            [*r, *g, *b] = light.to_array().map(word);
        }
        if is_shallow { DynamicImage::from(pixels).into_rgba8().into() } else { pixels.into() }
    }
}

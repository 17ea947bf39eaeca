//! Brings HDR video and pictures down to an ordinary display's range (ITU-R BT.2100 and BT.2408).

use glam::{Mat3, Vec3};
use image::{DynamicImage, Rgba};

/// In nits: the white of a sheet of paper, and the peak of the display that HLG is graded for.
const REFERENCE_WHITE: f32 = 203.0;
const HLG_PEAK: f32 = 1000.0;
/// Light up to this part of white is left as it is, and all that is brighter shares the rest.
const KNEE: f32 = 0.7;
/// That of ordinary video (BT.1886), so that HDR and SDR clips of one scene match.
const DISPLAY_GAMMA: f32 = 2.4;

/// By rows.
const FROM_BT2020: [f32; 9] = [1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187];
const FROM_DISPLAY_P3: [f32; 9] = [1.2249, -0.2249, 0.0, -0.0421, 1.0421, 0.0, -0.0196, -0.0786, 1.0983];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HdrCurve {
    Hlg,
    Pq,
}

impl HdrCurve {
    /// From its number in ITU-T H.273.
    pub(super) fn coded(transfer: u8) -> Option<Self> {
        match transfer {
            16 => Some(Self::Pq),
            18 => Some(Self::Hlg),
            _ => None,
        }
    }

    fn nits(self, signal: f32) -> f32 {
        match self {
            Self::Pq => {
                let root = signal.powf(1.0 / 78.84375);
                10_000.0 * ((root - 0.835_937_5).max(0.0) / (18.851_563 - 18.6875 * root)).powf(1.0 / 0.159_301_76)
            }
            // The system gamma is applied to each channel, as ffmpeg's zscale does.
            Self::Hlg if signal <= 0.5 => HLG_PEAK * (signal * signal / 3.0).powf(1.2),
            Self::Hlg => HLG_PEAK * ((((signal - 0.559_910_7) / 0.178_832_77).exp() + 0.284_668_92) / 12.0).powf(1.2),
        }
    }

    /// `primaries` is their number in ITU-T H.273. Any but BT.709 and Display P3 count as BT.2020.
    /// The result has 16 bits.
    pub fn tone_mapped(self, image: DynamicImage, primaries: u8) -> DynamicImage {
        const STEPS: u16 = 4096;
        let to_bt709 = match primaries {
            1 => Mat3::IDENTITY,
            12 => Mat3::from_cols_array(&FROM_DISPLAY_P3).transpose(),
            _ => Mat3::from_cols_array(&FROM_BT2020).transpose(),
        };
        let part = |step: u16| f32::from(step) / f32::from(STEPS - 1);
        let light_of: Vec<f32> = (0..STEPS).map(|step| self.nits(part(step)) / REFERENCE_WHITE).collect();
        // By the square root of the light, so that the darks get enough steps.
        let word_of: Vec<u16> =
            (0..STEPS).map(|step| (65535.0 * part(step).powf(2.0 / DISPLAY_GAMMA)).round() as u16).collect();
        let mut pixels = image.into_rgba16();
        for Rgba([r, g, b, _]) in pixels.pixels_mut() {
            let light =
                (to_bt709 * Vec3::from([*r, *g, *b].map(|signal| light_of[usize::from(signal >> 4)]))).max(Vec3::ZERO);
            let (peak, room) = (light.max_element(), 1.0 - KNEE);
            let scale = if peak > KNEE { (KNEE + room * (peak - KNEE) / (peak - KNEE + room)) / peak } else { 1.0 };
            let word = |light: f32| word_of[((light * scale).min(1.0).sqrt() * f32::from(STEPS - 1)).round() as usize];
            [*r, *g, *b] = light.to_array().map(word);
        }
        pixels.into()
    }
}

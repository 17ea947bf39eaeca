//! Reads numbers back from passes: one pixel's values, and the kernel there.

use glam::{IVec2, UVec2};
use painterly_core::{Content, Kernel, Sector, Stage};
use painterly_frames::{Gpu, Painting, PassTexture, Pending, Request, Texels};

use super::boxes;
use crate::state::plan::{FilterWindow, Part, Probe, Workings};

/// Beyond this radius, working out the kernel would hold up the UI.
const MAX_KERNEL_RADIUS: f32 = 160.0;

/// The channels that a pass has at a pixel of the frame.
pub(super) fn values_at(gpu: &Gpu, pass: &PassTexture, pixel: [u32; 2]) -> Pending<Vec<f32>> {
    let texel = (UVec2::from(pixel).as_vec2() / pass.shrink).as_uvec2().min(UVec2::from(pass.size()) - 1);
    let channels = if pass.content == Content::Depth { 1 } else { pass.view.texture().format().components() };
    let read = gpu.read_texels(&pass.view, texel.into(), [1, 1]);
    Pending::new(async move { Ok(read.await?.values.concat().into_iter().take(channels.into()).collect()) })
}

/// The painting has kept every pass. The kernel is that of the stage that `pass` belongs to, or else of the first with one.
pub(super) fn probe(
    gpu: &Gpu,
    painting: &Painting,
    request: &Request,
    pass: Option<&str>,
    pixel: [u32; 2],
) -> Pending<Probe> {
    let names = painting.graph().into_iter().flat_map(|graph| graph.passes()).map(|pass| pass.name());
    let read = |name: &str| Some((name.to_owned(), values_at(gpu, painting.texture(Some(name))?, pixel)));
    let readings: Vec<_> = names.filter_map(read).collect();

    let mut stages = request.stages();
    stages.retain(|stage| stage.effect().name() == "kuwahara" && stage.number("radius") <= MAX_KERNEL_RADIUS);
    stages.sort_by_key(|stage| pass.and_then(|name| name.split('.').next()) != Some(stage.id()));
    let around =
        stages.into_iter().next().and_then(|stage| Surroundings::read(gpu, painting, stage, pixel, request.shot.wrap));
    Pending::new(async move {
        let mut probe = Probe { pixel, values: Vec::new(), workings: None };
        for (name, values) in readings {
            probe.values.push((name, values.await?));
        }
        if let Some((around, texels)) = around {
            probe.workings = around.workings(&texels.await?, &probe);
        }
        Ok(probe)
    })
}

/// The part of a filter's input that its kernel can reach.
struct Surroundings {
    stage: Stage,
    first: IVec2,
    picture_size: IVec2,
    wrap: bool,
}

impl Surroundings {
    fn read(
        gpu: &Gpu,
        painting: &Painting,
        stage: Stage,
        pixel: [u32; 2],
        wrap: bool,
    ) -> Option<(Self, Pending<Texels>)> {
        // The fixed taps read blurred moments. The kernel is the exact one, on the picture under those.
        let first_input = |name: &str| painting.graph()?.pass(name).ok()?.inputs().first().cloned();
        let is_sum = |part: &str| part.contains("moments") || part.contains("squares");
        let is_moments = |name: &str| name.split_once('.').is_some_and(|(_, part)| is_sum(part));
        let mut inputs = std::iter::successors(first_input(stage.id()), |name| first_input(name));
        let source = painting.texture(Some(inputs.find(|name| !is_moments(name))?))?;

        if UVec2::from(pixel).cmpge(source.size().into()).any() {
            return None;
        }
        let [picture_size, pixel] = [source.size(), pixel].map(|pair| UVec2::from(pair).as_ivec2());
        let reach = (2.0 * stage.number("radius").ceil() * (1.0 + stage.number("eccentricity"))) as i32 + 2;
        let (mut first, mut end) = ((pixel - reach).max(IVec2::ZERO), (pixel + reach + 1).min(picture_size));
        if wrap && end - first != IVec2::splat(2 * reach + 1) {
            (first, end) = (IVec2::ZERO, picture_size);
        }
        let texels = gpu.read_texels(&source.view, first.as_uvec2().into(), (end - first).as_uvec2().into());
        Some((Self { stage, first, picture_size, wrap }, texels))
    }

    fn workings(&self, texels: &Texels, probe: &Probe) -> Option<Workings> {
        let size = UVec2::from(texels.size).as_ivec2();
        let color_at = |offset: [i32; 2]| {
            let at = UVec2::from(probe.pixel).as_ivec2() + IVec2::from(offset);
            let at = if self.wrap { at.rem_euclid(self.picture_size) } else { at };
            let within = (at - self.first).clamp(IVec2::ZERO, size - 1);
            texels.values[(within.y * size.x + within.x) as usize]
        };
        if self.stage.text("mode") == "classic" {
            return Some(boxes::workings(&self.stage, color_at));
        }
        let values = |name: &str| probe.values.iter().find(|(pass, _)| pass == name).map(|(_, values)| values);
        let flow = values(&format!("{}.flow", self.stage.id())).map_or([0.0; 2], |flow| [flow[0], flow[1]]);
        let earlier = probe.values.iter().take_while(|(pass, _)| pass != self.stage.id());
        let map = earlier.filter(|(pass, _)| pass.ends_with(".map") || pass.ends_with(".detail_map")).last();
        // Of the host's own map, only the half above ½ narrows the kernel.
        let fineness = map.map_or(0.0, |(pass, map)| if pass.ends_with(".map") { map[0] } else { 2.0 * map[0] - 1.0 });
        let depth = values("input.depth").map(|depth| depth[0]);
        let Kernel { axes, sectors, result, .. } = Kernel::at(&self.stage, flow, depth, fineness, color_at)?;
        let parts = sectors.map(|Sector { mean, spread, share, .. }| Part { mean, spread, share }).into();
        let window = FilterWindow::Ellipse(axes.map(Into::into));
        Some(Workings { stage_id: self.stage.id().into(), window, parts, result })
    }
}

#[cfg(test)]
mod tests {
    use painterly_assets::{Picture, Source};
    use painterly_export::{open_gpu, wait};
    use painterly_frames::{FrameRenderer, Look, PaintOptions, ShotOptions};

    use super::*;
    use crate::paint::differences::{most_unlike_place, psnr};

    fn painted(gpu: &Gpu, source: &Source, json: &str) -> (Painting, Request) {
        let (mut shot, mut options) = (ShotOptions::default(), PaintOptions::default());
        shot.size = matches!(source, Source::Scene(_)).then_some([96, 64]);
        let request = Request::new(source, &shot.shot_of(source), &Look::open(json.as_ref()).unwrap());
        options.kept = Some(request.graph().unwrap().passes().map(|pass| pass.name().into()).collect());
        let (painting, done) = FrameRenderer::new(gpu).paint(&request, &options).unwrap();
        wait(gpu, done).unwrap();
        (painting, request)
    }

    #[test]
    fn the_kernel_gives_the_pixel_of_the_exact_pass() {
        let (gpu, source) =
            (open_gpu().unwrap(), Source::open("builtin:still-life".as_ref(), &Default::default(), &|_| ()).unwrap());
        for settings in [
            r#""radius":5"#,
            r#""mode":"generalized","radius":3.5,"weights":"cosine""#,
            r#""iterations":2,"depth_scale":1"#,
        ] {
            let json =
                format!(r#"{{"effects":[{{"type":"tonemap"}},{{"type":"kuwahara","quality":"exact",{settings}}}]}}"#);
            let (painting, request) = painted(&gpu, &source, &json);
            for pixel in (0..40).map(|n| [n * 37 % 96, n * 23 % 64]).chain([[95, 63]]) {
                let probe = wait(&gpu, probe(&gpu, &painting, &request, None, pixel)).unwrap();
                let kernel = probe.workings.unwrap();
                let (_, drawn) = probe.values.iter().find(|(name, _)| name == "kuwahara").unwrap();
                let gap = kernel.result.iter().zip(drawn).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
                assert!(gap < 1.0 / 255.0, "{settings} at {pixel:?}: {:?} against {drawn:?}", kernel.result);
                assert!((kernel.parts.iter().map(|sector| sector.share).sum::<f32>() - 1.0).abs() < 1e-4);
            }
        }
    }

    #[test]
    fn the_calmest_of_four_boxes_gives_the_pixel_of_the_classic_filter() {
        let gpu = open_gpu().unwrap();
        let noise = |x: u32, y: u32| (x * 7919 + y * 104_729 + x * y * 31) % 61;
        let picture =
            image::RgbImage::from_fn(96, 64, |x, y| [x * 2, noise(x, y) * (1 + y / 22), y * 3].map(|v| v as u8).into());
        let source = Source::Picture(Picture::new(picture.into()).into());
        for radius in [3.0, 4.25, 14.0] {
            let json = format!(r#"{{"effects":[{{"type":"kuwahara","mode":"classic","radius":{radius}}}]}}"#);
            let (painting, request) = painted(&gpu, &source, &json);
            let agrees = |pixel: &[u32; 2]| {
                let probe = wait(&gpu, probe(&gpu, &painting, &request, None, *pixel)).unwrap();
                let Workings { window, parts, result, .. } = probe.workings.unwrap();
                assert_eq!((window, parts.len()), (FilterWindow::Boxes(radius as u32), 4));
                let (_, drawn) = probe.values.iter().find(|(name, _)| name == "kuwahara").unwrap();
                result.iter().zip(drawn).all(|(a, b)| (a - b).abs() < 1.0 / 255.0)
            };
            // Where two boxes all but tie, half floats may pick the other.
            let count = (0..40).map(|n| [n * 37 % 96, n * 23 % 64]).filter(agrees).count();
            assert!(count >= 38, "{count} of 40 at radius {radius}");
        }
    }

    #[test]
    fn after_a_detail_the_kernel_is_narrower_where_the_map_is_fine() {
        let (gpu, source) =
            (open_gpu().unwrap(), Source::open("builtin:still-life".as_ref(), &Default::default(), &|_| ()).unwrap());
        let json = r#"{"effects":[{"type":"detail"},{"type":"kuwahara","radius":8,"eccentricity":0}]}"#;
        let (painting, request) = painted(&gpu, &source, json);
        let probe = wait(&gpu, probe(&gpu, &painting, &request, None, [48, 40])).unwrap();
        let fineness = probe.values.iter().find(|(name, _)| name == "detail.map").unwrap().1[0];
        let FilterWindow::Ellipse([along, _]) = probe.workings.unwrap().window else { panic!("it is round") };
        let radius = along.length();
        assert!(fineness > 0.2 && (radius - 8.0 * (1.0 - 0.75 * fineness)).abs() < 1e-3, "{radius} at {fineness}");
    }

    #[test]
    fn the_kernel_follows_the_strength() {
        let (gpu, source) =
            (open_gpu().unwrap(), Source::open("builtin:still-life".as_ref(), &Default::default(), &|_| ()).unwrap());
        let json = r#"{"strength":0.5,"effects":[{"type":"kuwahara","radius":8,"eccentricity":0}]}"#;
        let (painting, request) = painted(&gpu, &source, json);
        let probe = wait(&gpu, probe(&gpu, &painting, &request, None, [48, 40])).unwrap();
        let FilterWindow::Ellipse([along, _]) = probe.workings.unwrap().window else { panic!("it is round") };
        assert!((along.length() - 4.0).abs() < 1e-3, "{along}");
    }

    #[test]
    fn psnr_is_that_of_the_known_difference() {
        let gpu = open_gpu().unwrap();
        let flat = |value: u8| {
            let picture = Picture::new(image::GrayImage::from_pixel(3, 300, [value].into()).into());
            painted(&gpu, &Source::Picture(picture.into()), "{}").0.result().clone()
        };
        let between = |a, b| wait(&gpu, psnr(&gpu, &flat(a), &flat(b))).unwrap().unwrap();
        assert!((between(100, 101) - 48.131).abs() < 0.01 && between(7, 7).is_infinite());
    }

    #[test]
    fn the_place_that_differs_most_is_found() {
        let gpu = open_gpu().unwrap();
        let [plain, marked] = [0, 90].map(|mark| {
            let shade = |x, y| [if (250..270).contains(&x) && (60..80).contains(&y) { mark } else { 0 }].into();
            let picture = Picture::new(image::GrayImage::from_fn(400, 300, shade).into());
            painted(&gpu, &Source::Picture(picture.into()), "{}").0.result().clone()
        });
        let centre = wait(&gpu, most_unlike_place(&gpu, [&plain, &marked], 4.0)).unwrap();
        assert!((centre - egui::vec2(260.0 / 400.0, 70.0 / 300.0)).length() < 0.04, "{centre}");
    }
}

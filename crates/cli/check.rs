//! `painterly check`: paints a built-in scene in every style, and compares that with what is expected.

use std::path::Path;
use std::process::ExitCode;

use image::imageops::{crop_imm, replace};
use image::{DynamicImage, RgbImage};
use painterly_assets::{Access, Depth};
use painterly_core::Style;
use painterly_export::{BlockingRenderer, check_sheet_output, open_gpu, save_marked_picture};
use painterly_frames::{Error, Request, ShotOptions, psnr, resize};
use serde_json::json;

use crate::args::CheckArgs;
use crate::{info, opening, terminal};

/// A row for each style, with two views of its painting: all of it reduced, and a part at full size.
const REFERENCES: &[u8] = include_bytes!("references.png");
const SIZE: [u32; 2] = [720, 540];
const VIEW: [u32; 2] = [176, 132];
const PART_CORNER: [u32; 2] = [300, 230];
/// Another driver moves a few strokes, and stays well above this.
const LEAST_DB: f64 = 30.0;

struct Finding {
    style: &'static str,
    /// The lower PSNR of the two views, and the milliseconds of a frame.
    figures: Result<[f64; 2], Error>,
}

impl Finding {
    fn is_right(&self) -> bool {
        matches!(self.figures, Ok([db, _]) if db >= LEAST_DB)
    }
}

pub fn run(args: &CheckArgs) -> anyhow::Result<ExitCode> {
    args.output.iter().try_for_each(|output| check_sheet_output(output, &[], args.overwrite.existing()))?;
    let source = opening::source_quietly(Path::new("builtin:still-life"), &Access::default())?;
    let (gpu, mut options) = (open_gpu()?, ShotOptions::default());
    options.size = Some(SIZE);
    let (mut renderer, expected) = (BlockingRenderer::new(&gpu), image::load_from_memory(REFERENCES)?.into_rgb8());
    let [width, height] = VIEW;
    let mut found = RgbImage::new(2 * width, height * Style::builtin_names().count() as u32);
    let mut try_style = |name: &str, top: u32| {
        let request = Request::new(&source, &options.shot_of(&source), &Style::builtin(name)?.into());
        let painted = renderer.paint_image(&request, None, Depth::Eight, &terminal::say)?;
        let views = [resize(&painted, VIEW)?, painted.crop_imm(PART_CORNER[0], PART_CORNER[1], width, height)];
        let mut least = f64::INFINITY;
        for (left, view) in [0, width].into_iter().zip(views.map(DynamicImage::into_rgb8)) {
            replace(&mut found, &view, left.into(), top.into());
            least = least.min(psnr(&view, &crop_imm(&expected, left, top, width, height).to_image()));
        }
        Ok([least.min(99.0), renderer.time(&request, None)?])
    };
    let rows = Style::builtin_names().zip((0..).step_by(height as usize));
    let findings: Vec<_> = rows.map(|(style, top)| Finding { style, figures: try_style(style, top) }).collect();
    if let Some(output) = &args.output {
        save_marked_picture(&found.into(), output, args.overwrite.existing())?;
    }
    terminal::print(&report(&findings, info::of_gpu(&gpu), args.json))?;
    Ok(if findings.iter().all(Finding::is_right) { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn report(findings: &[Finding], gpu: serde_json::Value, as_json: bool) -> String {
    let wrong: Vec<_> = findings.iter().filter(|finding| !finding.is_right()).map(|finding| finding.style).collect();
    let (version, system) = (env!("CARGO_PKG_VERSION"), format!("{} {}", std::env::consts::OS, std::env::consts::ARCH));
    if as_json {
        let styles = findings.iter().map(|finding| {
            let (figures, error) =
                (finding.figures.as_ref().ok(), finding.figures.as_ref().err().map(Error::to_string));
            let (psnr, ms) = figures.map(|[db, ms]| (db, ms)).unzip();
            json!({ "name": finding.style, "ok": finding.is_right(), "psnr": psnr, "ms": ms, "error": error })
        });
        let styles: Vec<_> = styles.collect();
        let all = json!({ "version": version, "system": system, "gpu": gpu, "size": SIZE, "styles": styles, "ok": wrong.is_empty() });
        return format!("{all:#}");
    }
    let mut lines = vec![format!("painterly {version} on {system}"), info::as_text(&gpu)];
    lines.push(format!("\n{:16}{:>9}{:>18}", "style", "likeness", format!("at {}×{}", SIZE[0], SIZE[1])));
    lines.extend(findings.iter().map(|finding| match &finding.figures {
        Ok([db, ms]) => {
            format!(
                "{:16}{db:6.1} dB{ms:15.2} ms  {}",
                finding.style,
                if finding.is_right() { "right" } else { "WRONG" }
            )
        }
        Err(error) => format!("{:16}FAILED: {error}", finding.style),
    }));
    lines.push(match wrong[..] {
        [] => "\nThis GPU paints every style as expected.".into(),
        _ => format!("\nThis GPU paints these wrongly: {}. Update its driver, or report this text.", wrong.join(", ")),
    });
    lines.join("\n")
}

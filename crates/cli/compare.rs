//! `painterly compare`: paints each of the `comparisons`, measures it against the first, and lays them out on a sheet.

use std::hash::{BuildHasher, RandomState};

use image::imageops::{self, FilterType};
use image::{DynamicImage, RgbImage};
use painterly_assets::Depth;
use painterly_core::Content;
use painterly_export::{BlockingRenderer, Existing, check_sheet_output, open_gpu, save_marked_picture};
use painterly_frames::{Error, Fit, Request, Setup, Sheet, legend, over_white, psnr, ssim};
use serde_json::json;

use crate::args::CompareArgs;
use crate::comparisons::{Cell, Comparisons};
use crate::{opening, terminal};

/// The longest side of each picture on the sheet, unless a size is given. A crop is enlarged to at least this.
const CELL_SIDE: u32 = 960;
const DIFFERENCE_GAIN: u8 = 8;
/// JSON has no infinity. No two pictures that differ come near this.
const PSNR_OF_EQUALS: f64 = 200.0;

pub fn run(args: &CompareArgs) -> anyhow::Result<()> {
    let (path, options) = (opening::path_or_builtin(args.file.as_ref()), args.shot.options()?);
    let access = args.allow.access();
    args.output.iter().try_for_each(|output| check_sheet_output(output, &[], Existing::Overwrite))?;
    args.look.load_shaders()?;
    let (source, _) = opening::staged(&mut Setup::new(path.clone(), options.clone()), &args.shot.changes(), &access)?;
    options.stretch_hint(&source).into_iter().for_each(|hint| terminal::warn(&path, &hint));
    let shot = options.shot_of(&source);
    let comparisons = Comparisons::new(args, &access, |look| Request::new(&source, &shot, look))?;
    let Comparisons { cells, columns, .. } = &comparisons;
    let requests: Vec<_> = cells.iter().map(|cell| Request::new(&source, &shot, &cell.look)).collect();
    let notes: Vec<_> =
        cells.iter().zip(&requests).map(|(cell, request)| note(cell, request)).collect::<Result<_, _>>()?;
    let mut inputs = [std::slice::from_ref(&path), source.companions(), &options.files()].concat();
    inputs.extend(cells.iter().flat_map(|cell| cell.look.files()).chain(args.look.palette.clone()));
    args.output.iter().try_for_each(|output| check_sheet_output(output, &inputs, args.overwrite.existing()))?;

    let [left, top, width, height] = crop_within(args.crop, shot.size)?;
    let zoom = args.crop.map_or(1, |_| CELL_SIDE.div_ceil(width.max(height)));
    let is_sized = args.crop.is_some() || options.size.is_some() || options.fit != Fit::default();
    // With differences, each row of pictures has a row of those under it.
    let place_of = |index: usize| index + if args.diff { index / columns * columns } else { 0 };
    let places = place_of(cells.len() - 1) + 1 + if args.diff && cells.len() > 1 { *columns } else { 0 };
    let new_sheet =
        || Sheet::new(places, *columns, [width * zoom, height * zoom], if is_sized { u32::MAX } else { CELL_SIDE });
    let mut sheet = args.output.as_ref().map(|_| new_sheet()).transpose()?;

    let (mut renderer, bar) = (BlockingRenderer::new(&open_gpu()?), terminal::bar("{wide_bar} {pos}/{len}"));
    let warn = |warning: &str| bar.suspend(|| terminal::warn(&path, warning));
    bar.set_length(cells.len() as u64);
    let (hasher, mut firsts, mut hashes, mut figures) = (RandomState::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, (cell, request)) in bar.wrap_iter(cells.iter().zip(&requests).enumerate()) {
        let whole = renderer.paint_image(request, cell.pass.as_deref(), Depth::Eight, &warn)?;
        hashes.push(hasher.hash_one(whole.as_bytes()));
        let picture = over_white(&whole.crop_imm(left, top, width, height)).to_rgb8();
        let is_measured_against =
            index == 0 || (index < comparisons.pass_count && cells.len() > comparisons.pass_count);
        firsts.extend(is_measured_against.then(|| picture.clone()));
        let against = if index < firsts.len() { 0 } else { index % firsts.len() };
        let first: &RgbImage = &firsts[against];
        let (label, mut note) = (cell.label(), notes[index].clone());
        if args.json || args.diff {
            let (psnr, ssim) = (psnr(first, &picture), ssim(first, &picture));
            let ms = args.json.then(|| renderer.time(request, cell.pass.as_deref())).transpose()?;
            figures.push(json!({ "label": label, "psnr": (index > 0).then_some(psnr.min(PSNR_OF_EQUALS)), "ssim": ssim, "ms": ms }));
            let likeness = (index > 0).then(|| format!("{psnr:.1} dB, SSIM {ssim:.3}"));
            let facts: Vec<_> = likeness.into_iter().chain(ms.map(|ms| format!("{ms:.1} ms"))).collect();
            note = format!("{note}\n{}", facts.join(", "));
        }
        let Some(sheet) = &mut sheet else { continue };
        if args.diff && index > 0 {
            let (title, note) = (format!("Difference ×{DIFFERENCE_GAIN}"), format!("from {}", cells[against].label()));
            sheet.put(place_of(index) + columns, &enlarged(difference(first, &picture), zoom), &title, &note)?;
        }
        sheet.put(place_of(index), &enlarged(picture, zoom), &label, &note)?;
    }
    comparisons.idle_values(&hashes).iter().for_each(|sentence| warn(sentence));
    let saved = sheet
        .zip(args.output.as_ref())
        .map(|(sheet, output)| save_marked_picture(&sheet.into_picture(), output, args.overwrite.existing()));
    let name = terminal::printable(&saved.transpose()?.unwrap_or_default().to_string_lossy());
    terminal::print(&if args.json { format!("{:#}", json!({ "pictures": figures })) } else { name })?;
    if source.is_cut_short() { Err(Error::cut_short(&path).into()) } else { Ok(()) }
}

fn crop_within(crop: Option<[u32; 4]>, [width, height]: [u32; 2]) -> Result<[u32; 4], Error> {
    let crop @ [left, top, across, down] = crop.unwrap_or([0, 0, width, height]);
    if left.saturating_add(across) > width || top.saturating_add(down) > height {
        return Err(Error::Usage(format!("--crop reaches outside the picture; keep it within {width}×{height}")));
    }
    Ok(crop)
}

/// Each pixel becomes a square, so that none is invented.
fn enlarged(picture: RgbImage, zoom: u32) -> DynamicImage {
    let [width, height] = [picture.width(), picture.height()].map(|side| side * zoom);
    if zoom == 1 { picture } else { imageops::resize(&picture, width, height, FilterType::Nearest) }.into()
}

fn difference(first: &RgbImage, picture: &RgbImage) -> RgbImage {
    let mut gaps = picture.clone();
    gaps.iter_mut()
        .zip(first.iter())
        .for_each(|(own, first)| *own = own.abs_diff(*first).saturating_mul(DIFFERENCE_GAIN));
    gaps
}

fn note(cell: &Cell, request: &Request) -> Result<String, Error> {
    let graph = request.graph()?;
    let Some(name) = &cell.pass else {
        let stages = cell.look.style.stages().iter().filter(|stage| stage.is_enabled());
        return Ok(stages.map(|stage| stage.id()).collect::<Vec<_>>().join(", "));
    };
    let pass = graph.pass(name).map_err(|error| Error::Usage(format!("{}: {error}", cell.label())))?;
    let [width, height] = pass.size();
    Ok(format!("{width}×{height}   {}", if pass.content() == Content::Color { "" } else { legend(pass.content()) }))
}

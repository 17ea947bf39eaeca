//! `painterly compare`: paints each pass, style or value, and lays them out on one sheet.

use painterly_assets::{Depth, Source};
use painterly_core::Content;
use painterly_export::{BlockingRenderer, Existing, Sheet, open_gpu};
use painterly_frames::{Error, Fit, Look, Request, Shot, without_folders};

use crate::args::CompareArgs;
use crate::{opening, terminal};

/// The longest side of each picture on the sheet, unless a size is given.
const CELL_SIDE: u32 = 960;

struct Cell {
    title: String,
    look: Look,
    pass: Option<String>,
}

pub fn run(args: &CompareArgs) -> anyhow::Result<()> {
    let (path, options) = (opening::path_or_builtin(args.file.as_ref()), args.shot.options()?);
    let access = args.allow.access();
    Sheet::check_output(&args.output, &[], Existing::Overwrite)?;
    let source = opening::source(&path, &access)?;
    options.check(&source)?;
    options.stretch_hint(&source).into_iter().for_each(|hint| terminal::warn(&path, &hint));
    let shot = options.shot_of(&source);
    let mut cells = cells(args, &source, &shot)?;
    let mut inputs = [std::slice::from_ref(&path), source.companions()].concat();
    inputs.extend(options.files());
    let mut notes = Vec::new();
    for cell in &mut cells {
        cell.look.read_pictures(&access)?;
        inputs.extend(cell.look.files());
        notes.push(note(cell, &source, &shot)?);
    }
    Sheet::check_output(&args.output, &inputs, args.overwrite.existing())?;

    let has_size = options.size.is_some() || options.fit != Fit::default();
    let mut sheet = Sheet::new(cells.len(), shot.size, if has_size { u32::MAX } else { CELL_SIDE })?;
    let mut renderer = BlockingRenderer::new(&open_gpu()?);
    let bar = terminal::bar("{wide_bar} {pos}/{len}");
    bar.set_length(cells.len() as u64);
    for (Cell { title, look, pass }, note) in bar.wrap_iter(cells.iter().zip(notes)) {
        let warn = |warning: &str| bar.suspend(|| terminal::warn(&path, warning));
        let picture =
            renderer.paint_image(&Request::new(&source, &shot, look), pass.as_deref(), Depth::Eight, &warn)?;
        sheet.add(&picture, title, &note)?;
    }
    terminal::print(&terminal::printable(&sheet.save(&args.output, args.overwrite.existing())?.to_string_lossy()))?;
    if source.is_cut_short() { Err(Error::cut_short(&path).into()) } else { Ok(()) }
}

fn cells(args: &CompareArgs, source: &Source, shot: &Shot) -> Result<Vec<Cell>, Error> {
    let cell = |title: String, look| Cell { title, look, pass: args.pass.clone() };
    if !args.styles.is_empty() {
        let named = args.styles.iter().map(|name| {
            let look = opening::look(name, &args.look.set)?;
            Ok(cell(look.origin().map_or("style".into(), |_| without_folders(&name.to_string_lossy()).into()), look))
        });
        return named.collect();
    }
    let look = opening::look(&args.look.style, &args.look.set)?;
    if let Some(vary) = &args.vary {
        let (path, values) = vary.split_once('=').ok_or_else(|| {
            Error::Usage(format!("`{vary}` has no values; write it as in --vary stroke_size=0.5,1,2"))
        })?;
        let varied = values.split(',').map(|value| {
            let mut look = look.clone();
            look.assign(&format!("{path}={value}"))?;
            Ok(cell(format!("{path} = {}", without_folders(value)), look))
        });
        return varied.collect();
    }
    let mut names: Vec<String> = args.passes.iter().chain(&args.pass).cloned().collect();
    if names.is_empty() {
        names = Request::new(source, shot, &look).graph()?.passes().map(|pass| pass.name().into()).collect();
    }
    Ok(names.into_iter().map(|name| Cell { title: name.clone(), look: look.clone(), pass: Some(name) }).collect())
}

fn note(cell: &Cell, source: &Source, shot: &Shot) -> Result<String, Error> {
    let graph = Request::new(source, shot, &cell.look).graph()?;
    let Some(name) = &cell.pass else {
        let stages = cell.look.style.stages().iter().filter(|stage| stage.is_enabled());
        return Ok(stages.map(|stage| stage.id()).collect::<Vec<_>>().join(", "));
    };
    let pass = graph.pass(name).map_err(|error| Error::Usage(format!("{}: {error}", cell.title)))?;
    let [width, height] = pass.size();
    let legend = if pass.content() == Content::Color { "" } else { Sheet::legend(pass.content()) };
    Ok(format!("{width}×{height}   {legend}"))
}

//! `painterly render`: runs a batch, and shows its progress.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::OnceLock;

use painterly_assets::Access;
use painterly_export::{
    Animation, Batch, BlockingRenderer, CheckedBatch, ConfigFolder, Event, Existing, Footage, Input,
    check_project_output, files_named_by, open_gpu, save_project,
};
use painterly_frames::{Error, Film, Fit, Project, ProjectFile, Setup, is_project};

use crate::args::RenderArgs;
use crate::{opening, terminal};

pub fn run(args: RenderArgs) -> anyhow::Result<ExitCode> {
    let files = if args.files.is_empty() { vec![opening::path_or_builtin(None)] } else { args.files.clone() };
    let (access, has_project) = (args.allow.access(), files.iter().any(|file| is_project(file)));
    match &files[..] {
        [file] if (has_project || args.save_project.is_some()) && !file.is_dir() => run_one_shot(&args, file, access),
        _ if has_project || args.save_project.is_some() => {
            Err(Error::usage("a project holds one shot; name one file, and give further models with --add").into())
        }
        _ => {
            let project = Project {
                setup: Setup::new(PathBuf::new(), args.shot.options()?),
                look: args.look.open(None, &access)?,
            };
            let mut batch = batch_of(&args, &project, access);
            (batch.inputs, batch.changes) = (files.into_iter().map(Input::unread).collect(), args.shot.changes());
            paint(&args, &batch.check()?)
        }
    }
}

/// Without its inputs.
fn batch_of(args: &RenderArgs, Project { setup, look }: &Project, access: Access) -> Batch {
    let mut batch = Batch::new(Vec::new(), args.output.clone(), look.clone(), setup.options.clone());
    batch.animation =
        Animation { turntable: args.turntable, frames: args.frames, fps: args.fps, range: args.frame_range.clone() };
    (batch.pass, batch.is_raw, batch.access) = (args.pass.clone(), args.raw, access);
    batch.existing = if args.skip_existing { Existing::Skip } else { args.overwrite.existing() };
    (batch.hold, batch.fixes_marks, batch.dpi) = (args.hold.unwrap_or(1), args.fixed_marks, args.dpi);
    batch.spared.extend(args.look.palette.clone());
    batch
}

/// `file` with the flags over it, be it a project or a source.
fn project_of(args: &RenderArgs, file: &Path, access: &Access) -> Result<Project, Error> {
    let given = args.shot.options()?;
    if !is_project(file) {
        return Ok(Project { setup: Setup::new(file.into(), given), look: args.look.open(None, access)? });
    }
    let stored = ProjectFile::open(file)?;
    let is_missing = |source: &&PathBuf| !files_named_by(source).iter().any(|file| file.exists());
    if let Some(missing) = stored.files().iter().find(is_missing) {
        let remedy = "put that back, or open the project in the viewer to find it";
        return Err(Error::file(file, format!("it needs {}, which is missing; {remedy}", missing.display())));
    }
    let Project { mut setup, look } = stored.read(access, &files_named_by)?;
    setup.options.overrule(&given);
    Ok(Project { setup, look: args.look.open(Some(look), access)? })
}

/// Paints a project, or what is to become one.
fn run_one_shot(args: &RenderArgs, file: &Path, access: Access) -> anyhow::Result<ExitCode> {
    let mut project = project_of(args, file, &access)?;
    let mut batch = batch_of(args, &project, access);
    let (setup, is_still) = (&mut project.setup, batch.is_still());
    let is_footage = Footage::can_open(setup.first_file());
    let film = &mut setup.film;
    if is_still {
        let frame = film.frame.filter(|_| is_footage).map(|frame| frame.into()..=frame.into());
        batch.animation.range = batch.animation.range.or(frame);
        film.frame =
            batch.animation.range.as_ref().filter(|_| is_footage).and_then(|range| (*range.start()).try_into().ok());
    } else {
        *film = Film {
            start: args.shot.time.unwrap_or(film.start),
            frames: args.frames.or(film.frames),
            fps: args.fps.or(film.fps),
            hold: args.hold.or(film.hold),
            turntable: args.turntable || film.turntable,
            frame: film.frame,
        };
        (batch.animation.frames, batch.animation.fps) = (film.frames, film.fps);
        (batch.animation.turntable, batch.hold) = (film.turntable, film.hold.unwrap_or(1));
    }

    let (source, sources) = opening::staged(setup, &args.shot.changes(), &batch.access)?;
    let options = if is_still { setup.options.clone() } else { setup.options.for_animation() };
    let options = source
        .scene()
        .filter(|_| batch.animation.turntable)
        .map_or(options.clone(), |scene| options.for_turning(scene));
    if let Some(path) = &args.save_project {
        let size = options.size_of(&source);
        setup.options = options.settled(&source, size);
        setup.name_clip_of_lead(&sources);
        let is_sized = source.scene().is_some() || options.size.is_some() || options.fit != Fit::default();
        (setup.options.size, setup.options.fit) = (is_sized.then_some(size), Fit::default());
        let read = [&[file.into()], source.companions(), &project.look.files()].concat();
        check_project_output(&project, path, &read, batch.existing)?;
    }
    let setup = &project.setup;
    batch.options = setup.brushed_options();
    if !is_still {
        batch.options.time = Some(setup.film.start);
    }
    let first = setup.first_file().to_owned();
    // An output's `{name}` is the project's, and the pictures under its touch-ups are inputs too.
    batch.inputs = vec![if is_footage { Input::unread(first) } else { Input::loaded(file.into(), source.clone()) }];
    batch.spared.extend(project.files());
    let batch = batch.check()?;
    if let Some(path) = &args.save_project {
        save_project(&project, path, true, ConfigFolder::of_user().as_ref())?;
    }
    let code = paint(args, &batch)?;
    if source.is_cut_short() && !is_footage { Err(Error::cut_short(file).into()) } else { Ok(code) }
}

fn paint(args: &RenderArgs, batch: &CheckedBatch) -> anyhow::Result<ExitCode> {
    let mut renderer = BlockingRenderer::new(&open_gpu()?);
    renderer.frames.limits.tile_side = args.tile_size.unwrap_or(u32::MAX);

    let bar = terminal::bar("{wide_bar} {pos}/{len}, {eta} left {msg}");
    let first_failure = OnceLock::new();
    batch.run(&mut renderer, &|event| match event {
        Event::Loading(fraction) => bar.set_message(terminal::loading_message(fraction)),
        Event::MoreFrames(count) => bar.inc_length(count),
        Event::FrameDone => {
            bar.set_message("");
            bar.inc(1);
        }
        Event::Warning(path, warning) => bar.suspend(|| terminal::warn(&path, &warning)),
        // The file is the result; that its name could not be printed is no reason to stop.
        Event::Wrote(path) => bar.suspend(|| drop(terminal::print(&terminal::printable(&path.to_string_lossy())))),
        Event::Failed(error) => {
            bar.suspend(|| terminal::say(&format!("painterly: {error}")));
            first_failure.get_or_init(|| error);
        }
    });
    Ok(first_failure.get().map_or(ExitCode::SUCCESS, |error| terminal::exit_code(Some(error))))
}

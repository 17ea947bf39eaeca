//! The `painterly` program: its arguments, and the commands that need no window.

mod args;
mod bench;
mod check;
mod compare;
mod comparisons;
mod info;
mod opening;
mod render;
mod shot_args;
mod signals;
mod slips;
mod style;
mod terminal;
mod values;

use std::process::ExitCode;

use clap::Parser;
use painterly_frames::{Error, is_project};
use painterly_viewer::Startup;

use crate::args::{Cli, Command};

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => {
            let Some(correction) = slips::missing_output_flag(&error) else { error.exit() };
            correction.iter().for_each(|line| terminal::say(line));
            return terminal::WRONG_CALL.into();
        }
    };
    #[cfg(target_os = "linux")]
    restart_with_runtime_folder();
    signals::listen();
    run(cli).unwrap_or_else(|error| {
        terminal::say(&format!("painterly: {error}"));
        terminal::exit_code(error.downcast_ref())
    })
}

/// Mesa looks for a Wayland display whenever it starts, and prints errors if this variable is not set, as
/// on most servers. A program cannot safely change its own environment, so it starts again with another.
#[cfg(target_os = "linux")]
fn restart_with_runtime_folder() {
    use std::os::unix::process::CommandExt;
    if let (None, Ok(program)) = (std::env::var_os("XDG_RUNTIME_DIR"), std::env::current_exe()) {
        let mut again = std::process::Command::new(program);
        // It returns only if it failed, and then the errors are merely noise.
        drop(again.args(std::env::args_os().skip(1)).env("XDG_RUNTIME_DIR", "/nonexistent").exec());
    }
}

fn run(cli: Cli) -> anyhow::Result<ExitCode> {
    match cli.command {
        None => open_window(cli)?,
        Some(Command::Render(args)) => return render::run(args),
        Some(Command::Compare(args)) => compare::run(&args)?,
        Some(Command::Style(args)) => style::run(&args)?,
        Some(Command::Styles(args)) => style::list(&args)?,
        Some(Command::Info(args)) => info::run(&args)?,
        Some(Command::Check(args)) => return check::run(&args),
        Some(Command::Bench(args)) => bench::run(&args)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn open_window(cli: Cli) -> Result<(), Error> {
    if cli.output.is_some() {
        return Err(Error::Usage(
            "the viewer takes no -o; to paint to a file, use `painterly render FILE -o OUT`".into(),
        ));
    }
    let access = cli.allow.access();
    // A mistyped name is better told here than in a window that opens for nothing.
    if let [file] = cli.files.as_slice()
        && !file.exists()
        && !is_project(file)
    {
        opening::source_quietly(file, &access)?;
    }
    cli.look.load_shaders()?;
    let assignments = cli.look.assignments()?;
    let mut look = opening::look(cli.look.name(), &assignments)?;
    // The window asks about what is not allowed yet.
    look.read_pictures(&access).or_else(|error| if error.lacked_grant().is_some() { Ok(()) } else { Err(error) })?;
    let mut startup = Startup::new(cli.files, look, cli.shot.options()?);
    (startup.pass, startup.access, startup.shaders) = (cli.pass, access, cli.look.shaders);
    (startup.changes, startup.assignments) = (cli.shot.changes(), cli.look.style.is_none().then_some(assignments));
    painterly_viewer::run(startup)
}

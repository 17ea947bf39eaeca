//! The program, from the outside.

mod access;
mod animations;
mod batches;
mod clips;
mod commands;
mod composing;
#[cfg(target_os = "linux")]
mod desktop;
mod directing;
#[cfg(target_os = "linux")]
mod faults;
mod file_cases;
mod filter_bench;
mod footage;
#[path = "../../crates/assets/tests/assets/glb.rs"]
mod glb;
mod gltf;
mod layers;
mod light;
mod manual;
mod models;
mod pictures;
mod projects;
mod replacing;
mod scenes;
mod sizes;
mod snapshots;
mod staging;
mod tiles;
mod timing;
mod videos;
#[cfg(target_os = "linux")]
mod window;

use std::path::PathBuf;
use std::process::{Command, Output};

use image::{DynamicImage, Rgb, RgbImage};

const PROGRAM: &str = env!("CARGO_BIN_EXE_painterly");

/// A temporary folder in which the program runs.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `photo.png` in it.
    fn with_photo(width: u32, height: u32) -> Self {
        let folder = Self::new();
        let shade = |x: u32, y: u32| {
            Rgb([
                (x * 255 / width) as u8,
                ((x / 23 + y / 17) % 3 * 80 + (x * y * 7919) % 13) as u8,
                (y * 255 / height) as u8,
            ])
        };
        RgbImage::from_fn(width, height, shade).save(folder.path("photo.png")).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().into_iter().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `words` are split at spaces.
    fn tool(&self, program: &str, words: &str) -> Command {
        let mut command = Command::new(program);
        // As on a server, where Mesa would complain on standard error.
        command.args(words.split_whitespace()).current_dir(self.0.path()).env_remove("XDG_RUNTIME_DIR");
        command.env("PAINTERLY_CONFIG", self.path("config"));
        command
    }

    fn command(&self, words: &str) -> Command {
        self.tool(PROGRAM, words)
    }

    fn run(&self, words: &str) -> String {
        succeed(&mut self.command(words))
    }

    /// Gives what it said on standard error.
    fn fail(&self, words: &str, code: i32) -> String {
        let Output { status, stderr, .. } = self.command(words).output().unwrap();
        let stderr = String::from_utf8(stderr).unwrap();
        assert_eq!(status.code(), Some(code), "`{words}` said: {stderr}");
        stderr
    }

    fn open(&self, name: &str) -> DynamicImage {
        image::open(self.path(name)).unwrap()
    }

    fn render(&self, words: &str) -> DynamicImage {
        self.run(&format!("render {words} -o rendered.png"));
        self.open("rendered.png")
    }
}

/// The folder of public models and photos.
fn data(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("PAINTERLY_DATA").expect("PAINTERLY_DATA is set")).join(name)
}

/// Gives its standard output.
fn succeed(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?} said: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8_lossy(&stdout).into()
}

fn psnr(a: &DynamicImage, b: &DynamicImage) -> f64 {
    let [a, b] = [a, b].map(DynamicImage::to_rgb8);
    assert_eq!(a.dimensions(), b.dimensions());
    let squares: f64 = a.iter().zip(b.iter()).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2)).sum();
    10.0 * (255.0f64.powi(2) * a.len() as f64 / squares).log10()
}

/// Polls until `get` gives something. The limit only keeps a failure from hanging.
fn wait_for<T>(what: &str, mut get: impl FnMut() -> Option<T>) -> T {
    let start = std::time::Instant::now();
    loop {
        if let Some(found) = get() {
            return found;
        }
        assert!(start.elapsed().as_secs() < 120, "gave up waiting for {what}");
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
}

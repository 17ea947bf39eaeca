//! A small game without a window, whose frames can be read.

use std::path::Path;
use std::sync::{Arc, Mutex, Once};
use std::time::{Duration, Instant};

use bevy::asset::RenderAssetUsages;
use bevy::camera::RenderTarget;
use bevy::log::tracing::{self, Level};
use bevy::log::tracing_subscriber::{self, prelude::*};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::render::render_resource::{Extent3d, PollType, TextureDimension, TextureFormat};
use bevy::render::renderer::RenderDevice;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::window::ExitCondition;
use bevy_painterly::{Painterly, PainterlyPlugin};

use crate::picture::Picture;

pub const SIZE: UVec2 = UVec2::new(256, 256);
/// Of the camera from the wall, which is at the origin.
pub const DISTANCE: f32 = 5.0;

/// What any test's game has logged as an error.
static ERRORS: Mutex<String> = Mutex::new(String::new());

struct ErrorWriter;

impl std::io::Write for ErrorWriter {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        eprint!("{}", String::from_utf8_lossy(bytes));
        ERRORS.lock().unwrap().push_str(&String::from_utf8_lossy(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// How many errors have had these words in them.
pub fn logged(words: &str) -> usize {
    ERRORS.lock().unwrap().lines().filter(|line| line.contains(words)).count()
}

pub struct Game {
    pub app: App,
    pub target: Handle<Image>,
    pub camera: Entity,
    pub wall: Entity,
    pub assets: tempfile::TempDir,
}

impl Game {
    /// An unlit wall of coloured blots, which fills the view of a camera that is not painted yet.
    pub fn new() -> Self {
        static LOG: Once = Once::new();
        LOG.call_once(|| {
            let errors = tracing_subscriber::fmt::layer().with_ansi(false).with_writer(|| ErrorWriter);
            let errors = errors.with_filter(tracing::level_filters::LevelFilter::from_level(Level::ERROR));
            tracing::subscriber::set_global_default(tracing_subscriber::registry().with(errors)).unwrap();
        });
        let assets = tempfile::tempdir().unwrap();
        let plugins = DefaultPlugins
            .set(WindowPlugin { primary_window: None, exit_condition: ExitCondition::DontExit, ..default() })
            .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
            .set(AssetPlugin { file_path: assets.path().to_str().unwrap().into(), ..default() })
            .disable::<bevy::winit::WinitPlugin>()
            .disable::<bevy::log::LogPlugin>()
            .disable::<PipelinedRenderingPlugin>();
        let mut app = App::new();
        app.add_plugins((plugins, PainterlyPlugin)).finish();
        app.cleanup();

        let world = app.world_mut();
        let target = world.add_asset(Image::new_target_texture(SIZE.x, SIZE.y, TextureFormat::Rgba8UnormSrgb, None));
        let material =
            StandardMaterial { base_color_texture: Some(world.add_asset(blots())), unlit: true, ..default() };
        let wall = (
            Mesh3d(world.add_asset(Rectangle::new(12.0, 12.0))),
            MeshMaterial3d::<StandardMaterial>(world.add_asset(material)),
        );
        let wall = world.spawn(wall).id();
        let mut game = Self { app, target, camera: Entity::PLACEHOLDER, wall, assets };
        game.camera = game.add_camera();
        game
    }

    pub fn add_camera(&mut self) -> Entity {
        let camera =
            (Camera3d::default(), RenderTarget::from(self.target.clone()), Transform::from_xyz(0.0, 0.0, DISTANCE));
        self.app.world_mut().spawn(camera).id()
    }

    pub fn camera(&mut self) -> EntityWorldMut<'_> {
        self.app.world_mut().entity_mut(self.camera)
    }

    pub fn save(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.assets.path().join(name), bytes).unwrap();
    }

    pub fn step(&mut self) {
        self.app.update();
        self.app.world().resource::<RenderDevice>().wgpu_device().poll(PollType::wait_indefinitely()).unwrap();
    }

    /// Of the next frame. A few more run before it arrives.
    pub fn picture(&mut self) -> Picture {
        let taken = Arc::new(Mutex::new(None));
        let store = taken.clone();
        let keep = move |shot: On<ScreenshotCaptured>| *store.lock().unwrap() = Some(Picture::of(&shot.image));
        self.app.world_mut().spawn(Screenshot::image(self.target.clone())).observe(keep);
        let start = Instant::now();
        loop {
            self.step();
            if let Some(picture) = taken.lock().unwrap().take() {
                return picture;
            }
            assert!(start.elapsed() < PATIENCE, "no picture came");
        }
    }

    /// Files load and styles compile on other threads.
    pub fn first_picture(&mut self, what: &str, is_wanted: impl Fn(&Picture) -> bool) -> Picture {
        let start = Instant::now();
        loop {
            let picture = self.picture();
            if is_wanted(&picture) {
                return picture;
            }
            assert!(start.elapsed() < PATIENCE, "the picture never was {what}");
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    /// Takes the paint off, and waits for Bevy to show the wall.
    pub fn unpainted(&mut self) -> Picture {
        self.camera().remove::<Painterly>();
        (0..4).for_each(|_| self.step());
        self.first_picture("the wall", Picture::is_busy)
    }

    pub fn painted(&mut self, painterly: Painterly) -> Picture {
        let plain = self.unpainted();
        self.camera().insert(painterly);
        self.first_picture("painted", |picture| picture.is_busy() && picture.is_unlike(&plain))
    }
}

/// It only keeps a failure from hanging.
const PATIENCE: Duration = Duration::from_secs(180);

fn blots() -> Image {
    const SIDE: u32 = 256;
    let color = |index: u32| {
        let (x, y) = ((index % SIDE) as f32 / 9.0, (index / SIDE) as f32 / 9.0);
        let waves = [(x + 1.5 * (0.7 * y).sin()).sin(), (1.3 * y + (0.9 * x).cos()).sin(), (0.6 * (x - y)).cos()];
        let [red, green, blue] = waves.map(|wave| (140.0 + 90.0 * wave) as u8);
        [red, green, blue, 255]
    };
    let (size, bytes) =
        (Extent3d { width: SIDE, height: SIDE, ..default() }, (0..SIDE * SIDE).flat_map(color).collect());
    Image::new(size, TextureDimension::D2, bytes, TextureFormat::Rgba8UnormSrgb, RenderAssetUsages::all())
}

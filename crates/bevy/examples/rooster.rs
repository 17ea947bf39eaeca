//! A painted, animated rooster, under a camera that circles it. Up and Down change the size of the strokes.
//!
//! Give a built-in style's name, or the path of a style file, which is loaded again whenever it is saved.

use std::path::PathBuf;
use std::time::Duration;

use bevy::asset::AssetPath;
use bevy::asset::io::AssetSourceBuilder;
use bevy::prelude::*;
use bevy::world_serialization::WorldInstanceReady;
use bevy_painterly::{Painterly, PainterlyPlugin};

const MODEL: &str = "rooster/rooster.glb";
const SUBJECT: Vec3 = Vec3::new(0.0, 0.95, 0.0);

fn main() {
    let style = PathBuf::from(std::env::args_os().nth(1).unwrap_or("oil".into()));
    let folder = std::path::absolute(&style).unwrap_or_default().with_file_name("");
    let scenes = AssetPlugin { file_path: concat!(env!("CARGO_MANIFEST_DIR"), "/../../scenes").into(), ..default() };
    let mut app = App::new();
    if style.is_file() {
        app.register_asset_source("styles", AssetSourceBuilder::platform_default(&folder.to_string_lossy(), None));
    }
    app.add_plugins((DefaultPlugins.set(scenes), PainterlyPlugin))
        // Strokes fade in over some frames, so on a slow device the scene slows down and does not jump.
        .insert_resource(Time::<Virtual>::from_max_delta(Duration::from_millis(33)))
        .insert_resource(ClearColor(Color::srgb(0.62, 0.76, 0.86)))
        .insert_resource(GlobalAmbientLight { brightness: 700.0, ..default() })
        .add_systems(Startup, ((move || style.clone()).pipe(set_up_camera), set_up_scene))
        .add_systems(Update, (circle, change_strokes))
        .run();
}

fn set_up_camera(In(style): In<PathBuf>, mut commands: Commands, assets: Res<AssetServer>) {
    let painterly = match style.file_name().filter(|_| style.is_file()) {
        Some(name) => Painterly::new(assets.load(AssetPath::from_path_buf(name.into()).with_source("styles"))),
        None => Painterly::builtin(style.to_string_lossy()),
    };
    commands.spawn((Camera3d::default(), painterly));
    let corner = Node { position_type: PositionType::Absolute, left: px(16), top: px(12), ..default() };
    commands.spawn((Text::new("The UI stays crisp. Up and Down change the strokes."), TextColor::BLACK, corner));
}

fn change_strokes(keys: Res<ButtonInput<KeyCode>>, mut painterly: Single<&mut Painterly>, mut steps: Local<i32>) {
    let change = i32::from(keys.just_pressed(KeyCode::ArrowUp)) - i32::from(keys.just_pressed(KeyCode::ArrowDown));
    if change != 0 {
        *steps = (*steps + change).clamp(-3, 3);
        painterly.set("stroke_size", 1.25f32.powi(*steps));
    }
}

fn circle(time: Res<Time>, mut camera: Single<&mut Transform, With<Camera>>) {
    let eye = SUBJECT + Quat::from_rotation_y(0.1 * time.elapsed_secs()) * Vec3::new(0.3, 0.7, 3.3);
    **camera = Transform::from_translation(eye).looking_at(SUBJECT, Vec3::Y);
}

fn set_up_scene(
    mut commands: Commands,
    assets: Res<AssetServer>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<StandardMaterial>>,
) {
    commands.spawn(WorldAssetRoot(assets.load(GltfAssetLabel::Scene(0).from_asset(MODEL)))).observe(play);
    let sand = StandardMaterial { base_color: Color::srgb(0.85, 0.72, 0.48), perceptual_roughness: 1.0, ..default() };
    commands
        .spawn((Mesh3d(meshes.add(Plane3d::default().mesh().size(40.0, 40.0))), MeshMaterial3d(materials.add(sand))));
    let sun = DirectionalLight { illuminance: 6000.0, shadow_maps_enabled: true, ..default() };
    commands.spawn((sun, Transform::from_xyz(-1.0, 2.0, 1.5).looking_at(Vec3::ZERO, Vec3::Y)));
}

fn play(
    _: On<WorldInstanceReady>,
    mut commands: Commands,
    assets: Res<AssetServer>,
    mut graphs: ResMut<Assets<AnimationGraph>>,
    players: Query<(Entity, &mut AnimationPlayer)>,
) {
    let (graph, clip) = AnimationGraph::from_clip(assets.load(GltfAssetLabel::Animation(0).from_asset(MODEL)));
    let graph = AnimationGraphHandle(graphs.add(graph));
    for (entity, mut player) in players {
        player.play(clip).repeat();
        commands.entity(entity).insert(graph.clone());
    }
}

//! The values that the scene's shaders read, and the choice of light.

use glam::camera::rh::proj::directx::orthographic;
use glam::{IVec2, Mat4, UVec2, Vec2, Vec3, Vec4};
use painterly_assets::model::{Material, Scene, Up, rotation, srgb_decode};
use painterly_shaders::scene::frame::Frame;
use painterly_shaders::scene::mesh::Material as MaterialUniforms;
use painterly_shaders::uniform_bytes as bytes;

use crate::{Background, Lighting, Matrices, Region};

/// How far ambient occlusion looks at most, as a part of the picture's height.
pub(super) const OCCLUSION_REACH: f32 = 0.045;

pub(super) fn create_buffer(device: &wgpu::Device) -> wgpu::Buffer {
    let usage = wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST;
    device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("scene.frame"),
        size: bytes(&Frame::default()).len() as u64,
        usage,
        mapped_at_creation: false,
    })
}

pub(super) fn frame(scene: &Scene, up: Up, matrices: &Matrices, lighting: &Lighting, region: Region) -> Vec<u8> {
    let Matrices { view_from_world, clip_from_view, .. } = *matrices;
    let (origin, size, picture_size) = (
        IVec2::from(region.origin).as_vec2(),
        UVec2::from(region.size).as_vec2(),
        UVec2::from(region.picture_size).as_vec2(),
    );
    let shift = (picture_size - 2.0 * origin - size) / size * Vec2::new(1.0, -1.0);
    let tile_from_picture =
        Mat4::from_translation(shift.extend(0.0)) * Mat4::from_scale((picture_size / size).extend(1.0));
    let world_from_view = view_from_world.inverse();
    let sun = rotation(lighting.sun[0], lighting.sun[1]);
    // A little under the scene, so that a floor of its own does not fight with the ground.
    let floor = scene.hull(up).floor - 0.002;
    bytes(&Frame {
        world_from_model: up.world_from_model(),
        clip_from_world: tile_from_picture * clip_from_view * view_from_world,
        shadow_from_world: orthographic(-1.02, 1.02, -1.02, 1.02, -1.02, 1.02) * Mat4::from_quat(sun.inverse()),
        world_from_view,
        sun: sun * Vec3::Z,
        floor,
        background: match lighting.background {
            Background::Studio => Vec4::W,
            Background::Color(color) => before_tone_curve(color).extend(1.0),
            Background::Transparent => Vec4::ZERO,
        },
        half_view: Vec2::new(clip_from_view.x_axis.x, clip_from_view.y_axis.y).recip(),
        origin,
        picture_size,
        near: clip_from_view.w_axis.z,
        occlusion_reach: OCCLUSION_REACH * picture_size.y,
        fill_light: scene.fill_light(),
        has_ground: u32::from(lighting.ground && world_from_view.w_axis.y > floor),
        is_studio: u32::from(lighting.background == Background::Studio),
    })
}

/// The light that Khronos PBR Neutral, the default tone curve, turns into this colour.
fn before_tone_curve(color: [u8; 3]) -> Vec3 {
    let mut light = Vec3::from(color.map(|byte| srgb_decode(f32::from(byte) / 255.0)));
    let shown_peak = light.max_element().min(0.9965);
    if shown_peak > 0.76 {
        let peak_for = |shown: f32| 0.52 + 0.24 * 0.24 / (1.0 - shown);
        // The curve fades bright colours toward white. Stop short where that could not be undone.
        let purity = 1.0 - light.min_element() / light.max_element();
        let peak =
            peak_for(shown_peak).min(1.0 + (1.0 / purity.max(1e-3) - 1.0) / 0.15).max(peak_for(shown_peak).min(1.2));
        let kept = 1.0 / (0.15 * (peak - shown_peak) + 1.0);
        light = ((light / light.max_element() - (1.0 - kept)) / kept).max(Vec3::ZERO) * peak;
    }
    let least = light.min_element();
    light + if least < 0.04 { (least / 6.25).sqrt() - least } else { 0.04 }
}

pub(super) fn material(material: &Material) -> Vec<u8> {
    let transform =
        |index: usize| material.maps[index].as_ref().map_or(Vec4::ZERO, |map| Vec4::from((map.scale, map.offset)));
    bytes(&MaterialUniforms {
        diffuse: Vec3::from(material.diffuse).extend(material.drawn_opacity()),
        reflectance: material.reflectance,
        shininess: material.shininess,
        emission: material.emission,
        bump_strength: material.maps[3].as_ref().map_or(0.0, |map| map.strength),
        map_transforms: std::array::from_fn(transform),
    })
}

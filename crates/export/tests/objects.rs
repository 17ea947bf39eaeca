//! Scenes of many objects: batching and culling save work, and change no picture.

#[allow(dead_code)]
#[path = "../../assets/tests/assets/glb.rs"]
mod glb;

use glb::Glb;
use painterly_assets::{Depth, Source};
use painterly_export::{BlockingRenderer, open_gpu, wait};
use painterly_frames::{FrameRenderer, Look, PaintOptions, Request, ShotOptions};
use painterly_scene::{Region, Renderer};
use serde_json::json;

const SIDE: usize = 40;
const SIZE: [u32; 2] = [160, 120];

/// A field of upright squares in two materials, of which some are mirrored and the first flies to the middle.
/// A mesh with a morph target is neither merged nor culled, so an idle one gives the picture to compare with.
fn field(meshes: usize, has_morphs: bool) -> Source {
    let mut glb = Glb::square();
    glb.push("materials", json!({ "pbrMetallicRoughness": { "baseColorFactor": [1, 0, 0, 1] }, "doubleSided": true }));
    if has_morphs {
        glb.primitive()["targets"] = json!([{ "POSITION": glb.floats("VEC3", &[0.0; 12]) }]);
    }
    let primitive = glb.primitive().clone();
    let mesh = |index: usize| {
        let mut primitive = primitive.clone();
        primitive["material"] = (index % 2).into();
        json!({ "primitives": [primitive] })
    };
    let node = |index: usize| {
        let (place, mirror) =
            ([2 * (index % SIDE), 0, 2 * (index / SIDE)], if index.is_multiple_of(7) { -1 } else { 1 });
        json!({ "mesh": index % meshes, "translation": place, "scale": [mirror, 1 + index % 5, 1] })
    };
    (glb.json["meshes"], glb.json["nodes"]) = ((0..meshes).map(mesh).collect(), (0..SIDE * SIDE).map(node).collect());
    glb.animate(0, "translation", "LINEAR", &[0.0, 1.0, 2.0], &[0.0, 0.0, 0.0, 40.0, 2.0, 41.0, 0.0, 0.0, 0.0]);
    let file = tempfile::Builder::new().suffix(".glb").tempfile().unwrap();
    std::fs::write(&file, glb.to_bytes()).unwrap();
    Source::open(file.path(), &Default::default(), &|_| ()).unwrap()
}

fn request(source: &Source, is_close: bool) -> Request {
    let mut options = ShotOptions::default();
    (options.size, options.time, options.sun) = (Some(SIZE), Some(1.0), Some([70.0, 12.0]));
    options.target = Some([40.0, 1.0, 40.0]);
    options.eye = Some(if is_close { [43.0, 14.0, 47.0] } else { [60.0, 120.0, 200.0] });
    Request::new(source, &options.shot_of(source), &Look::open("none".as_ref()).unwrap())
}

#[test]
fn merged_instanced_and_culled_objects_look_like_plain_ones() {
    let mut renderer = BlockingRenderer::new(&open_gpu().unwrap());
    let [plain, others @ ..] = [field(2, true), field(2, false), field(SIDE * SIDE / 2, false)];
    for is_close in [false, true] {
        let mut paint =
            |source| renderer.paint_image(&request(source, is_close), None, Depth::Eight, &|_| ()).unwrap().to_rgb8();
        let expected = paint(&plain);
        assert!(expected.pixels().filter(|pixel| pixel[0] / 2 > pixel[1]).count() > 100, "red squares are in view");
        for other in &others {
            let different = paint(other).iter().zip(expected.iter()).filter(|(a, b)| a.abs_diff(**b) > 2).count();
            assert!(different < 30, "{different} values differ");
        }
    }
}

#[test]
fn many_objects_take_few_draws_and_those_out_of_view_none() {
    let gpu = open_gpu().unwrap();
    for source in [field(2, false), field(SIDE * SIDE, false)] {
        let Source::Scene(scene) = &source else { panic!("it is a scene") };
        let mut renderer = Renderer::new(&gpu.device, &gpu.queue, scene.clone());
        let [far, close] = [false, true].map(|is_close| {
            renderer.draw(&mut gpu.encoder(), &request(&source, is_close).shot.view.unwrap(), 0.0, Region::whole(SIZE));
            renderer.latest_work()
        });
        assert_eq!(far, [4, 2 * SIDE * SIDE], "one draw for each material and winding");
        assert!(close[0] <= 16 && close[1] < far[1] * 2 / 3, "{close:?}");
    }
}

#[test]
fn drawing_in_slices_changes_no_picture() {
    let gpu = open_gpu().unwrap();
    for source in [field(2, false), field(SIDE * SIDE, false)] {
        let (request, options) = (request(&source, false), PaintOptions::default());
        let [whole, sliced] = [usize::MAX, 301].map(|triangles| {
            let mut renderer = FrameRenderer::new(&gpu);
            renderer.limits.submit_triangles = triangles;
            let preparation = renderer.preparation(&request, &options).unwrap();
            renderer.adopt(wait(&gpu, preparation.run())).unwrap();
            wait(&gpu, renderer.paint_image(&request, None, Depth::Eight)).unwrap()
        });
        assert!(whole == sliced);
        let Source::Scene(scene) = &source else { panic!("it is a scene") };
        let mut renderer = Renderer::new(&gpu.device, &gpu.queue, scene.clone());
        let slices = renderer.draw_in_slices(&request.shot.view.unwrap(), 0.0, Region::whole(SIZE), 301);
        assert!(slices.len() >= 3 * scene.triangles() / 301, "{} slices", slices.len());
    }
}

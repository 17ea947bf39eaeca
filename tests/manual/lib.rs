//! Runs the programs of `docs/embedding.md`: the first, one with all the fragments, and each step of the tutorial.

#![cfg(test)]

type Program = fn() -> Result<(), Box<dyn std::error::Error>>;

include!(concat!(env!("OUT_DIR"), "/programs.rs"));

#[test]
fn every_program_paints_and_every_step_of_the_tutorial_shows() {
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    let shade = |x: u32, y: u32| image::Rgb([(2 * x) as u8, ((x / 9 + y / 7) % 3 * 90) as u8, (3 * y) as u8]);
    image::RgbImage::from_fn(128, 72, shade).save("photo.jpg").unwrap();
    let paint = |main: &Program| {
        main().unwrap();
        image::open("painted.png").unwrap()
    };
    let paintings: Vec<_> = PROGRAMS.iter().map(paint).collect();
    let [plain, _, steps @ ..] = &paintings[..] else { panic!("programs are missing") };
    // The fog of step 5 needs depth, which a photo lacks.
    let unchanged: Vec<_> = (1..).zip(steps).filter(|(_, painting)| *painting == plain).map(|(step, _)| step).collect();
    assert_eq!((steps.len(), unchanged), (7, vec![5]));
}

//! The demo scenes of painterly, as the bytes of their files. `generator/` makes them.

/// A scene. Its first file is the one to open. In a browser it has none, and is fetched when it is wanted.
pub struct Embedded {
    pub name: &'static str,
    pub files: &'static [(&'static str, &'static [u8])],
}

macro_rules! scene {
    ($name:literal: $($file:literal),*) => {
        Embedded {
            name: $name,
            #[cfg(not(target_family = "wasm"))]
            files: &[$(($file, include_bytes!(concat!($name, "/", $file)))),*],
            #[cfg(target_family = "wasm")]
            files: &[],
        }
    };
}

/// The first is the default.
pub const SCENES: &[Embedded] = &[
    scene!("still-life": "still-life.obj", "still-life.mtl", "cloth.jpg", "jug.jpg"),
    scene!("cottage": "cottage.obj", "cottage.mtl", "meadow.jpg", "tiles.jpg"),
    scene!("boat": "boat.obj", "boat.mtl", "sea.jpg"),
    scene!("rooster": "rooster.glb"),
];

/// Those whose lowest part is a cloth, which could be taken for a ground.
pub const ON_A_TABLE: &[&str] = &["still-life"];

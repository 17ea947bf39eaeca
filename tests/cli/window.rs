//! The real window, on an X server of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use image::{GenericImageView, Rgb, RgbImage};

use crate::{Folder, psnr, succeed, wait_for};

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

struct Desktop {
    viewer: Running,
    _server: Running,
    display: String,
    folder: Folder,
}

impl Desktop {
    /// The window is 1280×800, and the picture takes the 950 pixels left of the panel.
    fn open(folder: Folder, words: &str) -> Self {
        // Without `-noreset`, the server restarts whenever xdotool leaves, and drops a viewer that is just connecting.
        let mut server = Running(
            folder
                .tool("Xvfb", "-displayfd 1 -screen 0 1280x800x24 -fbdir . -nolisten tcp -noreset")
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        );
        let display = format!(":{}", BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
        let mut command = folder.command(words);
        command.env("DISPLAY", &display).env("WINIT_X11_SCALE_FACTOR", "1").env_remove("WAYLAND_DISPLAY");
        let desktop = Self { viewer: Running(command.spawn().unwrap()), _server: server, display, folder };
        // The title has the file's name once that is read.
        wait_for("the window", || {
            let mut find = desktop.folder.tool("xdotool", "search --name .-.painterly windowfocus");
            find.env("DISPLAY", &desktop.display).output().unwrap().status.success().then_some(())
        });
        desktop
    }

    fn act(&self, words: &str) {
        succeed(self.folder.tool("xdotool", words).env("DISPLAY", &self.display));
    }

    fn drag(&self, from: [u32; 2], to: [u32; 2]) {
        let ([x, y], [to_x, to_y]) = (from, to);
        self.act(&format!(
            "mousemove {x} {y} sleep 0.5 mousedown 1 sleep 0.5 mousemove {to_x} {to_y} sleep 0.5 mouseup 1"
        ));
    }

    /// The server keeps its screen in a file that ends with the pixels.
    fn picture(&self) -> image::DynamicImage {
        let bytes = std::fs::read(self.folder.path("Xvfb_screen0")).unwrap();
        let pixels = &bytes[bytes.len() - 1280 * 800 * 4..];
        RgbImage::from_fn(950, 800, |x, y| Rgb([2, 1, 0].map(|channel| pixels[4 * (y * 1280 + x) as usize + channel])))
            .into()
    }

    fn wait_for_greys(&self, what: &str, expected: [(u32, u8); 2]) {
        wait_for(what, || {
            expected.iter().all(|(x, grey)| self.picture().get_pixel(*x, 300)[0].abs_diff(*grey) <= 2).then_some(())
        });
    }
}

#[test]
fn the_window_shows_what_render_paints_orbits_saves_and_rests() {
    let mut desktop = Desktop::open(Folder::new(), "");
    let expected = desktop.folder.render("--size 950x800");
    wait_for("the painting", || (psnr(&desktop.picture(), &expected) > 50.0).then_some(()));

    desktop.drag([300, 400], [500, 400]);
    wait_for("the orbit", || (psnr(&desktop.picture(), &expected) < 25.0).then_some(()));
    desktop.act("key F12");
    let saved = wait_for("the screenshot", || image::open(desktop.folder.path("still-life-painterly-1.png")).ok());
    wait_for("the refined picture", || (psnr(&desktop.picture(), &saved) > 50.0).then_some(()));

    let ticks = || {
        let status = std::fs::read_to_string(format!("/proc/{}/stat", desktop.viewer.0.id())).unwrap();
        status.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum::<u64>()
    };
    wait_for("a whole second without work", || {
        let before = ticks();
        std::thread::sleep(std::time::Duration::from_secs(1));
        (ticks() == before).then_some(())
    });
    desktop.act("key ctrl+q");
    assert!(wait_for("the end", || desktop.viewer.0.try_wait().unwrap()).success());
}

#[test]
fn the_wipe_divides_where_it_is_dragged_and_a_changed_file_reloads() {
    let folder = Folder::new();
    RgbImage::from_pixel(95, 80, Rgb([200; 3])).save(folder.path("grey.png")).unwrap();
    let desktop = Desktop::open(folder, "grey.png --style none --set tonemap.exposure=-2");
    desktop.wait_for_greys("the darkened picture", [(100, 106), (900, 106)]);
    desktop.act("keydown space");
    desktop.wait_for_greys("the source", [(100, 200), (900, 200)]);
    desktop.act("keyup space key l");
    desktop.wait_for_greys("the wipe", [(465, 106), (485, 200)]);
    desktop.drag([475, 200], [200, 200]);
    desktop.wait_for_greys("the dragged wipe", [(190, 106), (210, 200)]);

    RgbImage::from_pixel(95, 80, Rgb([255; 3])).save(desktop.folder.path("grey.png")).unwrap();
    desktop.wait_for_greys("the reload", [(190, 137), (210, 255)]);
}

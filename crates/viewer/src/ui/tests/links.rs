//! Links to the page, which carry a style and a view.

use egui::{pos2, vec2};
use painterly_scene::Light;

use super::User;
use crate::state::comparison::{Layout, Side};
use crate::state::notices::Topic;

impl User {
    fn follow(&mut self, link: &str) {
        self.session().follow_link(link);
        self.finish_loading();
    }

    pub(super) fn orbit(&mut self) -> painterly_scene::Orbit {
        self.session().document.as_ref().unwrap().view.as_ref().unwrap().orbit
    }

    fn complaint(&mut self) -> String {
        self.session().notices.errors.get(&Topic::Link).cloned().unwrap_or_default()
    }
}

#[test]
fn a_link_brings_back_the_style_and_the_view() {
    let mut sender = User::with_style("ink");
    sender.open("builtin:cottage".into());
    sender.drag(pos2(300.0, 400.0), pos2(420.0, 440.0));
    sender.session().document.as_mut().unwrap().pan(vec2(0.1, 0.05), [800, 600]);
    sender.session().choose(&painterly_frames::ShotOptions { light: Some(Light::Evening), ..Default::default() });
    sender.session().set_layout(Layout::Wipe);
    sender.slide("Stroke size", 150.0);
    let link = sender.session().link(false);
    assert!(link.starts_with("scene=cottage&style=ink&set=stroke_size%3D1.5&"), "{link}");
    assert!(link.contains("&up=y&") && link.contains("&eye=") && !link.contains("zoom"), "{link}");

    let mut reader = User::new();
    reader.follow(&link);
    assert_eq!((reader.complaint(), reader.style()), (String::new(), sender.style()));
    let (sent, read) = (sender.orbit(), reader.orbit());
    assert_eq!([read.azimuth, read.elevation, read.zoom], [sent.azimuth, sent.elevation, sent.zoom]);
    assert!(read.target.distance(sent.target) < 1e-5);
    let lighting = |user: &mut User| {
        let view = user.session().shot(Side::Current, [8, 8]).unwrap().view.unwrap();
        (view.light, view.lighting)
    };
    assert_eq!((lighting(&mut reader), reader.session().comparison.layout), (lighting(&mut sender), Layout::Wipe));

    // Another order of effects cannot be told by assignments.
    sender.session().editor.style().move_to("paper", 0).unwrap();
    reader.follow(&sender.session().link(false));
    assert_eq!(reader.style(), sender.style());
}

#[test]
fn a_link_of_the_first_page_still_opens() {
    let mut user = User::new();
    user.follow(
        "scene=rooster&style=oil&set=strength%3D0.5&up=y&animation=0&azimuth=-20&elevation=12&fov=30&zoom=1.5\
         &target=0,0.5,0&light=daylight&sun=-25,40&background=%23102030&ground=false&time=0.25&layout=pair&pass=input\
         &of-a-later-release=1",
    );
    let orbit = user.orbit();
    assert_eq!([orbit.azimuth, orbit.elevation, orbit.fov, orbit.zoom], [-20.0, 12.0, 30.0, 1.5]);
    assert_eq!((user.session().title(), user.session().transport.time), ("rooster* - painterly".into(), 0.25));
    assert_eq!((user.style().get("strength").unwrap().to_string(), user.complaint()), ("0.5".into(), String::new()));

    user.follow("style=ink&ground=false");
    let view = user.session().document.as_ref().unwrap().view.clone().unwrap();
    assert!(user.sees("still-life") && !view.lighting.ground);
    assert_eq!(
        user.session().editor.set_aside.values().map(|style| style.label()).collect::<Vec<_>>(),
        ["oil (edited)"]
    );
}

#[test]
fn the_view_of_an_own_file_waits_for_that_file() {
    let mut user = User::new();
    let corner = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    ["mine.obj", "other.obj"].iter().for_each(|name| std::fs::write(user.path(name), corner).unwrap());
    user.follow("file=mine.obj&azimuth=77");
    assert!(user.says("mine.obj") && user.sees("boat"));
    user.open(user.path("other.obj"));
    assert_ne!(user.orbit().azimuth, 77.0);
    assert!(user.session().opener.linked.is_some());
    user.open(user.path("mine.obj"));
    assert_eq!(user.orbit().azimuth, 77.0);
    let link = user.session().link(false);
    assert!(link.starts_with("file=mine.obj&") && !link.contains("tmp"), "{link}");
    user.follow("file=mine.obj&azimuth=12");
    assert_eq!(user.orbit().azimuth, 12.0, "a file that is open already takes the view at once");
    user.follow("file=other.obj&azimuth=33");
    std::fs::write(user.path("Other (1).obj"), corner).unwrap();
    user.open(user.path("Other (1).obj"));
    assert_eq!(user.orbit().azimuth, 33.0, "a second download is the same file");
}

#[test]
fn a_link_reads_no_file_and_loses_only_its_wrong_parts() {
    let mut user = User::new();
    let usual = user.style();
    user.open_photo("paper.png", [8, 8]);
    std::fs::write(user.path("style.json"), painterly_core::Style::builtin("ink").unwrap().to_json()).unwrap();
    let [style, paper] = ["style.json", "paper.png"].map(|name| user.path(name).display().to_string());
    let wrong = [
        format!("style={style}"),
        format!("scene={paper}"),
        format!("file={}", "x".repeat(300)),
        format!("pass={}", "x".repeat(70_000)),
        "scene=../boat".into(),
        "style=%7B%22version%22".into(),
        "set=strength%3D2".into(),
        "azimuth=NaN".into(),
        "zoom=0".into(),
        "target=1,2".into(),
        "eye=1e999,0,0".into(),
        "layout=%00".into(),
    ];
    for link in wrong {
        user.follow(&link);
        assert!(user.complaint().contains("link") && user.style() == usual && user.sees("paper.png"), "{link}");
    }
    user.follow(&format!("elevation=400&style=oil&set=paper.picture%3D{paper}&scene=boat"));
    assert!(user.complaint().contains("elevation") && user.sees("boat"));
    let current = &user.session().editor.current;
    assert_eq!((current.label(), current.look.files()), ("oil".into(), vec![]));
}

#[test]
fn a_link_keeps_a_pause_at_the_start_and_what_is_hidden_and_says_what_it_leaves_out() {
    let mut sender = User::new();
    sender.open("builtin:rooster".into());
    sender.session().go_to(0.0);
    sender.session().document.as_mut().unwrap().set_hidden(0, [1], true);
    assert!(sender.session().left_out_of_link().is_empty() && !sender.session().link(false).contains("eye="));
    let (link, mut reader) = (sender.session().link(true), User::new());
    reader.follow(&link);
    assert!(link.contains("eye=") && !reader.session().transport.is_playing, "{link}");
    assert_eq!(reader.setup().models, sender.setup().models);
    sender.open_photo("sky.png", [16, 8]);
    assert_eq!(sender.session().left_out_of_link(), ["the picture"]);
    sender.open("builtin:boat".into());
    let sky = sender.path("sky.png");
    sender.session().use_name(crate::state::tasks::FileRequest::Environment, sky);
    sender.wait_until(|session| session.left_out_of_link() == ["the panorama"]);
}

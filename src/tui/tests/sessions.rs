use std::fs;

use ratatui::style::Color;

use super::MODERN;
use super::{Bench, ENDS_ABB};
use crate::store::session::Session;
use crate::store::{Store, course};
use crate::tui::abilities::{Abilities, Colours};
use crate::tui::app::App;

fn names(bench: &Bench) -> Vec<&str> {
    bench.app.session.tabs.iter().map(|tab| tab.document.name.as_str()).collect()
}

#[test]
fn the_first_start_is_the_tour_and_later_ones_resume() {
    let mut bench = Bench::new();
    bench.shows("Tour 1 of 6").keys("⌃onfas⏎]→→⌃q");
    assert!(bench.app.has_quit);
    bench.restart().shows("[nfa-ends-with-a]").shows("step 3 of");
}

#[test]
fn the_course_is_saved_as_a_copy_that_never_overwrites_another() {
    let mut bench = Bench::new();
    bench.keys(":open nfas⏎:rename mine⏎⌃s").shows("sessions/my-nfas.ron");
    bench
        .keys(":open nfas⏎⌃s")
        .shows("sessions/my-nfas-2.ron")
        .keys(":open my-nfas⏎")
        .shows("[mine]");
    assert_eq!(course::open("nfas").unwrap().documents[0].name, "nfa-ends-with-01");
}

#[test]
fn unsaved_work_is_never_dropped_without_asking() {
    for leave in ["⌃q", ":new-session⏎", ":open tour⏎"] {
        let mut bench = Bench::with(ENDS_ABB);
        bench.keys("*").keys(leave).shows("changes that are not saved").keys("⎋").shows("→* q0");
        assert!(!bench.app.has_quit);
        bench.keys(leave).keys("s");
        assert!(
            Session::load(&bench.app.store.session_path("work")).unwrap().documents[0]
                .source
                .contains("->*q0")
        );
    }
}

#[test]
fn save_as_takes_a_path_and_asks_before_replacing() {
    let mut bench = Bench::with(ENDS_ABB);
    let path = bench.home.path().join("unit.ron");
    fs::write(&path, "precious").unwrap();
    bench.keys(":save as ./unit⏎").shows("~/unit.ron exists").keys("n");
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    bench.keys(":save-as⏎unit.ron⏎y").shows("It is left as it is").keys("⎋");
    fs::write(&path, "(version: 1, documents: [])").unwrap();
    bench.keys(":save-as⏎unit.ron⏎y").shows("Saved ~/unit.ron");
    assert!(
        fs::read_to_string(&path).unwrap().contains(ENDS_ABB),
        "the table is readable in the file"
    );
}

#[test]
fn a_failed_save_keeps_the_work_and_the_workbench() {
    let mut bench = Bench::with(ENDS_ABB);
    fs::write(bench.home.path().join(".deltahat"), "not a directory").unwrap();
    bench.keys("*⌃qs").shows("Not saved").shows("→* q0");
    assert!(!bench.app.has_quit);
}

#[test]
fn a_damaged_last_session_is_explained_and_left_alone() {
    let mut bench = Bench::with(ENDS_ABB);
    let path = bench.app.store.session_path("work");
    bench.keys("⌃s");
    fs::write(&path, "(version: 1,\n documents: [oops").unwrap();
    bench.restart().shows("could not be opened").shows("line 2").keys("*⌃s");
    assert_eq!(fs::read_to_string(&path).unwrap(), "(version: 1,\n documents: [oops");
}

#[test]
fn documents_are_added_renamed_duplicated_and_deleted() {
    let mut bench = Bench::with("a*");
    bench.keys(":duplicate⏎:new-grammar g⏎⎋:rename work⏎").shows("already a document called work");
    assert_eq!(names(&bench), ["work", "work-2", "g"]);
    assert_eq!(bench.keys("gwork-2⏎").source(), "a*");
    bench.keys(":delete⏎⎋:rename⏎copy⏎[:delete⏎y");
    assert_eq!(names(&bench), ["copy", "g"]);
    assert_eq!(names(bench.keys(":delete⏎y:delete⏎y")), ["table"]);
}

#[test]
fn saving_updates_an_opened_file_unless_something_else_has_changed_it() {
    let mut bench = Bench::new();
    let path = bench.home.path().join("hw.re");
    fs::write(&path, "a*\r\n").unwrap();
    bench.keys("⌃ohw.re⏎⏎b⌃s").shows("hw.re is updated too");
    assert_eq!(fs::read_to_string(&path).unwrap(), "a*b\n");
    fs::write(&path, "theirs").unwrap();
    bench.keys("c⌃s").shows("changed by something else");
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
    bench.keys("⌃pwrite⏎⏎").shows("Replace it?").keys("y");
    assert_eq!(fs::read_to_string(&path).unwrap(), "a*bc\n");
}

#[test]
fn themes_switch_live_and_are_remembered() {
    let background = |bench: &Bench| bench.buffer().content[0].bg;
    let mut bench = Bench::new();
    assert_eq!(background(bench.keys(":theme⏎")), Color::Reset);
    assert_ne!(background(bench.keys("↓")), Color::Reset);
    assert_eq!(background(bench.keys("⎋")), Color::Reset);
    assert_eq!(bench.keys(":theme light⏎").restart().app.theme.name, "light");

    bench.app = App::start(
        Store::within(bench.home.path()),
        Vec::new(),
        Abilities { colours: Colours::None, ..MODERN },
        None,
    );
    assert!(
        bench
            .keys("→:")
            .buffer()
            .content
            .iter()
            .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
    );
}

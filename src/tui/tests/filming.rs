//! A cast, replayed in a terminal, shows what the workbench drew.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Bench, ENDS_ABB, text_of};
use crate::notation::spelling::Signs;
use crate::store::Store;
use crate::store::theme::Theme;
use crate::tui::view::draw;
use crate::tui::walkthrough::film::{Medium, Studio};
use crate::tui::walkthrough::performance::Performance;
use crate::tui::walkthrough::player::load;

#[test]
fn a_cast_replays_as_the_screens_of_the_tour() {
    let (script, store) = load("tour", &Store::sealed(None)).unwrap();
    let mut performance =
        Performance::new(&script, store.clone(), Theme::default(), Signs::UNICODE);
    let mut drawn = Vec::new();
    while let Some(moment) = performance.advance().unwrap() {
        let mut screen = Buffer::empty(Rect::new(0, 0, 80, 24));
        draw(&performance.app, &mut screen);
        drawn.extend((!moment.hold.is_zero()).then(|| text_of(&screen)));
    }
    let studio = Studio { store, theme: Theme::default(), signs: Signs::UNICODE, size: None };
    let mut terminal = vt100::Parser::new(24, 80, 0);
    let mut replayed = Vec::new();
    for line in studio.film(&script, Medium::Cast).unwrap().lines().skip(1) {
        let (_, kind, data): (f64, String, String) = serde_json::from_str(line).unwrap();
        if kind == "o" {
            terminal.process(data.as_bytes());
            let rows: Vec<String> =
                terminal.screen().rows(0, 80).map(|row| row.trim_end().to_owned()).collect();
            replayed.push(rows.join("\n"));
        }
    }
    drawn.dedup();
    replayed.dedup();
    assert_eq!(replayed, drawn);
}

#[test]
fn the_palette_exports_and_a_presenter_sees_no_path() {
    let mut bench = Bench::with(ENDS_ABB);
    let path = bench.home.path().join("deep/er/m.dot");
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    bench.keys(&format!(":presenter⏎:export dot {}⏎", path.display())).shows("m.dot");
    assert!(!bench.screen().contains("deep"), "{}", bench.screen());
    assert!(std::fs::read_to_string(path).unwrap().starts_with("digraph"));
}

#[test]
fn a_caption_ends_with_its_recording() {
    let mut bench = Bench::with("a*");
    bench
        .keys(":record talk⏎:caption Hello there⏎")
        .shows("Hello there")
        .keys(":record⏎")
        .shows("Wrote");
    assert!(!bench.screen().contains("Hello there"));
}

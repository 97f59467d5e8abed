use super::{Bench, ENDS_ABB};
use crate::tui::app::{Action, Pane};

#[test]
fn a_run_steps_both_ways_and_lights_its_cell() {
    let mut bench = Bench::with(ENDS_ABB);
    assert!(bench.app.focus == Pane::Editor && !bench.app.is_typing());
    bench.keys("raabb⏎").shows("step 1 of 6").keys("→l↓").shows("q1 q1 [q2]").shows("a a [b] b");
    bench
        .keys("⇲→")
        .shows("step 6 of 6")
        .shows("q3 ∈ F, so aabb is accepted")
        .keys("h")
        .shows("step 5 of 6");
    bench.keys("⇱←").shows("step 1 of 6").keys("r⏎⇲").shows("so ε is rejected");
}

#[test]
fn playing_stops_at_the_end_and_then_asks_for_no_ticks() {
    let mut bench = Bench::with(ENDS_ABB);
    bench
        .keys(":run a⏎ ")
        .act(Action::Tick)
        .shows("step 2 of 3 · playing")
        .act(Action::Tick)
        .shows("step 3 of 3");
    assert_eq!(bench.app.next_tick(), None);
    bench.keys(" ").shows("step 1 of 3 · playing").keys(" ");
    assert_eq!(bench.app.next_tick(), None);
}

#[test]
fn the_trace_follows_an_edit() {
    let mut bench = Bench::with(ENDS_ABB);
    bench.keys(":run ab⏎⇲").shows("ab is rejected").keys("⇥⇥jj*").shows("ab is accepted");
    bench
        .keys("q9")
        .shows("as soon as the document has no faults")
        .keys("⎋u")
        .shows("ab is accepted");
}

#[test]
fn results_are_kept_in_a_chain() {
    let mut bench = Bench::with("(a|b)*abb");
    bench.keys(":nfa⏎+").shows("ε-NFA · 11 states").keys(":subset⏎+").shows("DFA · 5 states");
    bench.keys(":minimize⏎+").shows("DFA · 4 states").keys(":info⏎+").shows("nothing to keep");
    assert_eq!(bench.app.session.tabs.len(), 4);
}

#[test]
fn a_large_table_scrolls_both_ways_under_its_header() {
    let rules: Vec<String> =
        (0..20).map(|n| format!("Rule{n} -> token{n} Rule{} | eps", (n + 1) % 20)).collect();
    let mut bench = Bench::with(&rules.join("\n"));
    bench.keys(":ll1⏎→z").shows("M token0").shows("▶ >").shows("▼ PgDn");
    bench.keys(&">".repeat(60)).keys("⇟⇟⇟").shows("token19 $").shows("Rule19");
    assert!(!bench.screen().contains('▶') && !bench.screen().contains('▼'));
    bench.keys(&"H".repeat(60)).shows("M token0").keys("⎋").shows("grammar · 40 productions");
}

#[test]
fn long_work_runs_aside_and_can_be_cancelled() {
    let mut bench = Bench::with("(a+b)*a(a+b){40}");
    bench.keys(":determinize⏎").shows("Esc cancels").keys("⎋").shows("Stopped: cancelled");

    let mut bench = Bench::with("(a+b)*a(a+b){12}");
    bench.keys(":minimize⏎⇲");
    while let Some(pause) = bench.app.next_tick() {
        std::thread::sleep(pause);
        bench.act(Action::Tick);
    }
    bench.shows("DFA with 8192 states");
}

#[test]
fn test_words_are_judged_as_the_document_changes() {
    let mut bench = Bench::with("a*");
    bench
        .keys(":should-accept ab⏎:should-reject b⏎")
        .shows("✗ ab should be accepted")
        .keys("⏎(ab)?⎋")
        .shows("Accepts ab")
        .shows("✓ as the test words expect");
    bench.keys(":forget b⏎");
    assert_eq!(bench.app.tab().document.words.len(), 1);
}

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
    bench.keys(":run ab⏎⇲").shows("ab is rejected").keys("⇥⇥⇥jj*").shows("ab is accepted");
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
fn the_feedback_follows_each_key() {
    let mut bench = Bench::with("a*");
    bench
        .keys(":should-accept ab⏎:should-reject b⏎")
        .shows("should accept ✗ab")
        .shows("accepts ε a aa")
        .shows("rejects nothing");
    bench.keys("⏎b?").shows("should accept ✓ab").shows("should reject ✗b").shows("rejects ba bb");
    assert_eq!(bench.keys("⎋:forget b⏎").app.tab().document.words.len(), 1);
    Bench::with("a\n->*p q\nq q\nr p")
        .shows("unreachable r")
        .shows("dead q")
        .keys("j*")
        .shows("accepts ε a aa");
}

#[test]
fn a_second_input_is_picked_typed_and_kept_up_to_date() {
    let mut bench = Bench::with(ENDS_ABB);
    bench.keys(":new-regex mine⏎(a+b)*ab⏎[:equiv⏎⏎⇲").shows("ab is only in the right");
    bench.keys("]⏎b⏎:rename ours⏎[⇲").shows("Verdict: equivalent");
    bench.keys(":intersect⏎lang:over {a,b} even length⏎+").shows("accepts aabb babb");
    bench.keys(":includes nothing⏎").shows("there is no document `nothing`");
}

#[test]
fn a_proof_is_typed_in_the_palette_and_checked_as_it_changes() {
    let mut bench = Bench::with(ENDS_ABB);
    bench.keys(":prove (a*)* = a*⏎⇲").shows("[(R*)* = R*]").shows("The proof holds");
    bench.keys(":edit⏎ = aa*").shows("link 2 is false");
}

#[test]
fn the_game_asks_for_each_move_in_turn() {
    let mut bench = Bench::new();
    bench.keys(":pumping lemma⏎ww⏎0^n0^n⏎").shows("You lose with this w");
    bench.keys("r011⏎").shows("011 is not in the language").keys("r0^n 1 0^n 1⏎").shows("Choose k");
    bench.keys("1⏎").shows("still in the language").keys("r2⏎").shows("it is not regular");
}

#[test]
fn the_diagram_is_redrawn_lit_and_hides_its_trap() {
    let mut bench = Bench::with("a b\n->p q t\n*q t t\nt t t");
    bench.shows("│p│──a─►║q║").shows("─►│ t │").keys("ra⏎→").shows("│p│━━a━►┃q┃").shows("┏═┓");
    bench.keys("⇥t").shows("trap off");
    assert!(!bench.screen().contains("│ t │"));
    bench.keys("⇥⇥→q⏎").shows("─a,b─►║q║");
}

#[test]
fn a_machine_under_construction_never_moves() {
    let mut bench = Bench::with("(a|b)*abb");
    bench.keys(":nfa⏎→⇥z");
    let names = |bench: &Bench| {
        let inside = bench.buffer().content.into_iter().enumerate().skip(2 * 80).take(20 * 80);
        inside
            .filter(|(_, cell)| cell.symbol().contains(char::is_alphanumeric))
            .map(|(place, cell)| (place, cell.symbol().to_owned()))
            .collect::<Vec<_>>()
    };
    for _ in 0..10 {
        let before = names(&bench);
        let after = names(bench.keys("⏎"));
        assert!(before.iter().all(|kept| after.contains(kept)), "{}", bench.screen());
    }
    assert!(!bench.shows("│9│─b─►║10║").screen().contains('▶'), "all eleven states fit");
}

#[test]
fn a_large_machine_shows_the_neighbourhood_of_the_active_state() {
    let mut bench = Bench::with("over {0,1} binary multiple of 50");
    bench
        .shows("moves of q0 only")
        .keys("r110⏎→→→→")
        .shows("moves of q6 only")
        .keys("⇥>")
        .shows("moves of q7 only");
    assert!(!bench.keys("v").screen().contains("moves of"));
}

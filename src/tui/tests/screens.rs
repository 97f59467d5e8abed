//! Snapshots of the screens, at the size that must look good and at a large one.

use super::Bench;

const SCREENS: [(&str, &str); 37] = [
    ("lr-items", ":open lr-parsing⏎]→→→→→→→→→→→"),
    ("lr-parse", ":open lr-parsing⏎]]→→→→→→"),
    ("pda-run", ":open pushdown-automata⏎→→"),
    ("cyk", ":open normal-forms⏎gtriangle⏎→→→→→→→→→→→"),
    ("choose", ":open derivations⏎]]r⏎"),
    ("two-trees", ":open derivations⏎]]]⇲"),
    ("practice", "]]:determinize⏎p⇥⇥⇥⇥5 6⏎"),
    ("marking", ":revise subset-1-417⏎⏎A B C C A C⎋m"),
    ("topics", ":revise first-1-417⏎sy⎋:revise⏎"),
    ("exam", ":exam exam-2-417⏎]]]]m"),
    ("diagram-zoomed", "]]:nfa⏎⇲⇥z"),
    ("description", "]]]]:design⏎→→→→"),
    ("arden", ":open automata-to-regexes⏎→→→→→→"),
    ("proof", ":open regex-laws⏎]⇲"),
    ("product", ":open closure-properties⏎→→→"),
    ("game", ":open pumping⏎]r0^n1^n⏎"),
    ("notes", "⇥⇥"),
    ("tour", "→→→"),
    ("grid-typing", "]↓→{q0,q7"),
    ("table-as-text", "]t"),
    ("regex-fault", "⌃pnew-regex⏎(0+1*00"),
    ("grammar-reading", "⌃pnew-grammar⏎S -> a S b | ab | X"),
    ("palette", ":fact"),
    ("help", "?"),
    ("open", "⌃o"),
    ("unsaved", "]*⌃q"),
    ("info", ":info⏎"),
    ("run-epsilon-nfa", ":open epsilon-nfas⏎:run 01⏎⇲"),
    ("closure", ":open epsilon-nfas⏎]→→"),
    ("remove-epsilon", ":open epsilon-nfas⏎→→→→"),
    ("thompson", "]]:nfa⏎→→→→"),
    ("determinize", "]]:determinize⏎→→→→→"),
    ("partitions", ":open minimization⏎]]]→→→→"),
    ("table-filling", ":open minimization⏎]:table filling⏎→→→→→→→→→→→→"),
    ("left-recursion", ":open left-recursion⏎gindirect-three-step⏎⇲←"),
    ("ll1-conflict", ":open ll1-parsing⏎gdangling-else⏎⇲←"),
    ("parse", "]]]→→→→→→→→→"),
];

#[test]
fn the_screens_are_as_last_read() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../../tests/snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    for (name, keys) in SCREENS {
        for size @ (width, height) in [(80, 24), (140, 40)] {
            let mut bench = Bench { size, ..Bench::new() };
            insta::assert_snapshot!(format!("{name}-{width}x{height}"), bench.keys(keys).screen());
        }
    }
}

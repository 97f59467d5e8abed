//! Reads a drawn diagram back into states and edges, from its characters alone.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::Value;

use super::automata::build;
use super::{for_all, subject};
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::spelling::Signs;
use crate::render::diagram::{Diagram, Look, Selection};
use crate::theory::automaton::names::StateNames;
use crate::theory::automaton::{Automaton, Label, Move, StateId};
use crate::theory::budget::Budget;
use crate::theory::ids::{Id, IdSet};
use crate::theory::regex::thompson::automaton_of;

const LEVEL: &str = "─━";
const UPRIGHT: &str = "│┃";
const CORNERS: &str = "┌┐└┘┏┓┗┛";

#[derive(Debug, Default, PartialEq)]
struct Picture {
    /// Each with whether it is the start, and whether it accepts.
    states: BTreeMap<String, (bool, bool)>,
    /// From, symbol, to, and whether it is lit.
    moves: BTreeSet<(String, String, String, bool)>,
}

fn symbols(label: &str) -> Vec<String> {
    let expand = |part: &str| match part.chars().collect::<Vec<_>>()[..] {
        [first, '-', last] => (first..=last).map(String::from).collect(),
        _ => vec![part.to_owned()],
    };
    label.split(',').flat_map(expand).collect()
}

fn read_back(lines: &[String]) -> Picture {
    let cells: Vec<Vec<char>> = lines.iter().map(|line| line.chars().collect()).collect();
    let at = |x: usize, y: usize| cells.get(y).and_then(|row| row.get(x)).copied().unwrap_or(' ');
    let is_box_corner = |x, y| "┌┏╔".contains(at(x, y)) && "└┗╚".contains(at(x, y + 2));
    let top = (0..cells.len()).find(|&y| (0..cells[y].len()).any(|x| is_box_corner(x, y))).unwrap();
    let text = |y: usize, from: usize, to: usize| (from..to).map(|x| at(x, y)).collect::<String>();
    let right_of = |left: usize| (left + 1..).find(|&x| "┐┓╗".contains(at(x, top))).unwrap();
    let boxes: Vec<(usize, usize)> = (0..cells[top].len())
        .filter(|&x| is_box_corner(x, top))
        .map(|left| (left, right_of(left)))
        .collect();
    let name = |x: usize| {
        boxes
            .iter()
            .find(|(left, right)| (left..=right).contains(&&x))
            .map(|&(left, right)| text(top + 1, left + 1, right).trim().to_owned())
            .unwrap()
    };
    let label = |text: &str| text.replace(|c| [LEVEL, UPRIGHT, "►◄"].concat().contains(c), "");

    let mut picture = Picture::default();
    let mut add = |from: usize, stretch: &str, to: usize, is_lit: bool| {
        assert!(!label(stretch).is_empty());
        symbols(&label(stretch)).into_iter().for_each(|symbol| {
            assert!(picture.moves.insert((name(from), symbol, name(to), is_lit)))
        });
    };
    for pair in boxes.windows(2) {
        let (left, right) = (pair[0].1, pair[1].0);
        match text(top + 1, left + 1, right) {
            stretch if stretch.ends_with('►') => {
                add(left, &stretch, right, stretch.contains('━'))
            }
            stretch if stretch.starts_with('◄') => {
                add(right, &stretch, left, stretch.contains('━'))
            }
            stretch => assert_eq!(stretch.trim(), ""),
        }
    }
    for (port_row, outwards, head) in [(top.wrapping_sub(1), -1, '▼'), (top + 3, 1, '▲')] {
        for source in (0..cells[top].len()).filter(|&x| UPRIGHT.contains(at(x, port_row))) {
            let mut y = port_row;
            while UPRIGHT.contains(at(source, y)) {
                y = y.wrapping_add_signed(outwards);
            }
            assert!(CORNERS.contains(at(source, y)));
            let is_corner = |&x: &usize| CORNERS.contains(at(x, y));
            let target = if "┌└┏┗".contains(at(source, y)) {
                (source + 1..).find(is_corner)
            } else {
                (0..source).rfind(is_corner)
            }
            .unwrap();
            assert!(
                (y.min(port_row) + 1..y.max(port_row))
                    .all(|between| UPRIGHT.contains(at(target, between)))
            );
            assert_eq!(at(target, port_row), head);
            add(
                source,
                &text(y, source.min(target) + 1, source.max(target)),
                target,
                at(source, port_row) == '┃',
            );
        }
    }
    for (index, &(left, _)) in boxes.iter().enumerate() {
        picture.states.insert(
            name(left),
            (index == 0 && left > 0 && at(left - 1, top + 1) == '►', at(left + 1, top) == '═'),
        );
    }
    picture
}

/// `keeps` says which moves the selection should hold. Every move out of the first state is lit.
fn assert_drawn(
    machine: &Automaton,
    selection: &Selection,
    keeps: impl Fn(&Move) -> bool,
    is_shown: impl Fn(StateId) -> bool,
) {
    let look = |state: StateId| if state.index() == 0 { Look::Lit } else { Look::Plain };
    let diagram = Diagram::new(machine, selection, 78, Signs::UNICODE);
    let block = diagram.draw(
        machine,
        |state| (look(state), machine.accepting.contains(state)),
        |step| look(step.from),
        None,
        (78, 20),
    );
    let lines: Vec<String> = block.lines.iter().map(|line| line.plain()).collect();
    let name = |state| machine.names[state].to_owned();
    let symbol = |label| {
        if let Label::Symbol(symbol) = label {
            machine.alphabet[symbol].to_owned()
        } else {
            "ε".to_owned()
        }
    };
    let expected = Picture {
        states: machine
            .states()
            .filter(|&state| is_shown(state))
            .map(|state| (name(state), (state == machine.start, machine.accepting.contains(state))))
            .collect(),
        moves: machine
            .moves()
            .filter(keeps)
            .map(|step| {
                (name(step.from), symbol(step.label), name(step.to), step.from.index() == 0)
            })
            .collect(),
    };
    assert_eq!(read_back(&lines), expected, "\n{}", lines.join("\n"));
}

fn assert_drawn_whole(machine: &Automaton) {
    assert_drawn(machine, &Selection::whole(machine, &IdSet::default()), |_| true, |_| true);
}

#[test]
fn every_machine_of_the_corpus_reads_back() {
    let files = [
        (include_str!("../../tests/corpus/automata.jsonl"), "table", DocumentKind::Automaton),
        (include_str!("../../tests/corpus/regexes.jsonl"), "regex", DocumentKind::Regex),
    ];
    for (text, field, kind) in files {
        for case in text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
            match subject(kind, case[field].as_str().unwrap()) {
                Subject::Automaton(machine) => assert_drawn_whole(&machine),
                Subject::Regex(regex, _) => {
                    assert_drawn_whole(&automaton_of(&regex, &Budget::default()).unwrap())
                }
                _ => unreachable!(),
            }
        }
    }
}

#[test]
fn random_machines_and_their_neighbourhoods_read_back() {
    let shape = (
        1..10usize,
        0..9usize,
        vec(any::<bool>(), 9),
        vec((0..9usize, 0..6usize, 0..9usize), 0..30),
    );
    for_all(200, shape, |(count, start, accepting, moves)| {
        let names: StateNames =
            (0..count).map(|index| format!("{}{index}", "q".repeat(index % 3))).collect();
        let machine =
            build(names, &["a", "b", "c", "d", "long"], start, &accepting, moves.into_iter());
        assert_drawn_whole(&machine);
        let centre = StateId::new(count - 1);
        let touches = |step: &Move| step.from == centre || step.to == centre;
        let is_near = |state| {
            state == centre
                || machine
                    .moves()
                    .any(|step| touches(&step) && (step.from == state || step.to == state))
        };
        assert_drawn(
            &machine,
            &Selection::around(&machine, centre, &IdSet::default(), &[]),
            touches,
            is_near,
        );
    });
}

#[test]
fn the_states_are_ordered_to_avoid_crossings() {
    let Subject::Automaton(machine) = subject(DocumentKind::Automaton, "a\n->A C\nB D\nC B\n*D -")
    else {
        unreachable!()
    };
    assert_eq!(
        Diagram::new(&machine, &Selection::whole(&machine, &IdSet::default()), 78, Signs::UNICODE)
            .height(),
        3
    );
}

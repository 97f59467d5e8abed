//! A short cut for long tables as programs write them: spaces between the fields, and letters and digits in the names.
//! It makes no sheet. At anything else, faults included, it gives way to the full reader.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::sheet::Marks;
use super::{SAMPLE, meaning, shape};
use crate::notation::lines::lines;
use crate::notation::report::Report;
use crate::theory::automaton::names::{NameList, StateNames};
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::ids::{Id, IdSet, Lists};
use crate::theory::symbols::Alphabet;

pub fn read_plain(text: &str) -> Option<Automaton> {
    // The full reader tells the layout by the first lines, so it is asked about those.
    let sample = &text[..lines(text).nth(SAMPLE)?.start];
    let mut report = Report::default();
    let sheet = shape::read(sample, &mut report)?;
    let (alphabet, columns) = meaning::columns(&sheet, &mut report);
    let content = || lines(sample).skip_while(|line| line.is_comment());
    let is_as_it_seems = report.diagnostics.is_empty() && content().count() == sheet.rows.len() + 1;
    let table = PlainTable {
        body: &text[content().nth(1).filter(|_| is_as_it_seems)?.start..],
        alphabet,
        columns,
    };
    table.by_numbers().or_else(|| table.by_names())
}

struct PlainTable<'a> {
    /// The lines below the header.
    body: &'a str,
    alphabet: Alphabet,
    columns: Vec<Vec<Label>>,
}

impl PlainTable<'_> {
    /// Where each name is one stem and the number of its row, as in q0, q1, q2, no name needs looking up.
    fn by_numbers(&self) -> Option<Automaton> {
        let stem = Cursor { text: self.body, at: 0 }.marked_name()?.1.strip_suffix('0')?.as_bytes();
        self.read(|name| {
            let (own, digits) = name.as_bytes().split_at_checked(stem.len())?;
            let is_numeral = matches!(digits, [b'0'] | [b'1'..=b'9', ..]) && digits.len() < 10;
            (is_numeral && own.iter().eq(stem)).then_some(())?;
            let add = |number: usize, digit: &u8| {
                digit.is_ascii_digit().then(|| 10 * number + usize::from(digit - b'0'))
            };
            digits.iter().try_fold(0, add).map(StateId::new)
        })
    }

    fn by_names(&self) -> Option<Automaton> {
        let rows = self.body.split('\n').filter(|row| !row.is_empty());
        let names: StateNames = rows
            .map(|text| Some(Cursor { text, at: 0 }.marked_name()?.1))
            .collect::<Option<_>>()?;
        let hash = |state: &StateId| FxBuildHasher.hash_one(&names[*state]);
        let mut index = HashTable::with_capacity(names.len());
        for state in StateId::first(names.len()) {
            index.entry(hash(&state), |&other| names[other] == names[state], hash).or_insert(state);
        }
        self.read(|name| {
            index.find(FxBuildHasher.hash_one(name), |&state| names[state] == *name).copied()
        })
    }

    fn read(&self, find: impl Fn(&str) -> Option<StateId>) -> Option<Automaton> {
        let (mut names, mut starts, mut accepting) =
            (NameList::default(), Vec::new(), IdSet::default());
        let (mut symbol_moves, mut epsilon_moves) = (Lists::default(), Lists::default());
        let (mut on_symbols, mut on_epsilon, mut last_target) = (Vec::new(), Vec::new(), 0);
        let has_epsilon = self.columns.iter().flatten().any(|&label| label == Label::Epsilon);
        let mut cursor = Cursor { text: self.body, at: 0 };
        while cursor.at < self.body.len() {
            let (marks, name) = cursor.marked_name()?;
            let state = Some(names.push(name)).filter(|&state| find(name) == Some(state))?;
            if marks.start {
                starts.push(state);
            }
            if marks.accepting {
                accepting.insert(state);
            }
            for labels in &self.columns {
                cursor.cell(|name| {
                    let to = find(name)?;
                    last_target = last_target.max(to.index());
                    labels.iter().for_each(|&label| match label {
                        Label::Symbol(symbol) => on_symbols.push((symbol, to)),
                        Label::Epsilon => on_epsilon.push(to),
                    });
                    Some(())
                })?;
            }
            cursor.end_of_line()?;
            push_sorted(&mut symbol_moves, &mut on_symbols);
            if has_epsilon {
                push_sorted(&mut epsilon_moves, &mut on_epsilon);
            }
        }
        let names = names.finish();
        let (&[start], true) = (&starts[..], last_target < names.len() && !accepting.is_empty())
        else {
            return None;
        };
        let machine =
            Automaton::of_rows(names, self.alphabet.clone(), start, accepting, symbol_moves);
        Some(if has_epsilon { machine.with_epsilon_moves(epsilon_moves) } else { machine })
    }
}

fn push_sorted<T: Copy + Ord>(lists: &mut Lists<StateId, T>, list: &mut Vec<T>) {
    if !list.is_sorted_by(|one, next| one < next) {
        list.sort_unstable();
        list.dedup();
    }
    lists.push_all(list.drain(..));
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    /// Whether it took any.
    fn take_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> bool {
        let start = self.at;
        while self.text.as_bytes().get(self.at).is_some_and(|&byte| is_wanted(byte)) {
            self.at += 1;
        }
        self.at > start
    }

    fn take(&mut self, sign: u8) -> bool {
        let is_next = self.text.as_bytes().get(self.at) == Some(&sign);
        self.at += usize::from(is_next);
        is_next
    }

    fn name(&mut self) -> Option<&'a str> {
        let start = self.at;
        self.take_while(|byte| byte.is_ascii_digit() || byte.is_ascii_alphabetic())
            .then(|| &self.text[start..self.at])
    }

    fn marked_name(&mut self) -> Option<(Marks, &'a str)> {
        self.take_while(|byte| byte == b' ');
        let start = self.take(b'-');
        (!start || self.take(b'>')).then_some(())?;
        Some((Marks { start, accepting: self.take(b'*') }, self.name()?))
    }

    /// Spaces, and then `-`, `q1` or `{q1,q2}`.
    fn cell(&mut self, mut add: impl FnMut(&str) -> Option<()>) -> Option<()> {
        self.take_while(|byte| byte == b' ').then_some(())?;
        if self.take(b'-') {
            return Some(());
        }
        let is_set = self.take(b'{');
        loop {
            add(self.name()?)?;
            if !is_set || self.take(b'}') {
                return Some(());
            }
            self.take(b',').then_some(())?;
        }
    }

    fn end_of_line(&mut self) -> Option<()> {
        self.take_while(|byte| byte == b' ');
        (self.take_while(|byte| byte == b'\n') || self.at == self.text.len()).then_some(())
    }
}

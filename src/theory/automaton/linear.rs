//! Right- and left-linear grammars to automata, and back.

use std::collections::BTreeSet;

use super::language::useful;
use super::names::StateNames;
use super::{Automaton, Label, Move, StateId};
use crate::theory::grammar::rules::Rules;
use crate::theory::grammar::{
    Grammar, NonterminalId, Production, ProductionId, Symbol, Vocabulary,
};
use crate::theory::ids::{Id, IdSet, IdVec};

/// The end of a body at which its one nonterminal may stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    Left,
}

impl Side {
    /// The terminals of a body, and its nonterminal, if it has this form.
    fn split(self, body: &[Symbol]) -> Option<(&[Symbol], Option<NonterminalId>)> {
        let ends = if self == Self::Right { body.split_last() } else { body.split_first() };
        let (word, nonterminal) = ends
            .and_then(|(end, rest)| Some((rest, Some(end.nonterminal()?))))
            .unwrap_or((body, None));
        word.iter().all(|symbol| symbol.nonterminal().is_none()).then_some((word, nonterminal))
    }
}

/// The first production that is not right-linear, and the first that is not left-linear.
#[derive(Clone, Copy, Debug)]
pub struct NotLinear {
    pub right: ProductionId,
    pub left: ProductionId,
}

pub fn linearity(grammar: &Grammar) -> Result<Side, NotLinear> {
    let breaks =
        |side: Side| grammar.productions().ids().find(|&id| side.split(grammar.body(id)).is_none());
    match (breaks(Side::Right), breaks(Side::Left)) {
        (None, _) => Ok(Side::Right),
        (_, None) => Ok(Side::Left),
        (Some(right), Some(left)) => Err(NotLinear { right, left }),
    }
}

/// A state for each nonterminal, and one more where a word must end (right-linear) or begin
/// (left-linear). Reports each production with its moves; a right-linear A → ε makes A accept instead.
pub fn from_grammar(
    grammar: &Grammar,
    side: Side,
    mut observe: impl FnMut(ProductionId, &[Move]),
) -> Automaton {
    let state = |nonterminal: NonterminalId| StateId::new(nonterminal.index());
    let mut names: StateNames = grammar
        .names
        .nonterminals
        .names()
        .map(|name| name.trim_matches(['<', '>']).replace(' ', "-"))
        .collect();
    if names.iter().collect::<BTreeSet<_>>().len() < names.len() {
        names = StateNames::lettered(names.len());
    }
    let is_open_ended = |production: &Production| {
        side.split(&production.body)
            .is_some_and(|(word, inner)| inner.is_none() && !word.is_empty())
    };
    let needs_outer = side == Side::Left || grammar.productions().iter().any(is_open_ended);
    let outer = needs_outer
        .then(|| names.push(&names.fresh(if side == Side::Right { "end" } else { "start" })));
    let mut accepting: IdSet<StateId> =
        if side == Side::Right { outer } else { Some(state(grammar.start)) }.into_iter().collect();

    let mut moves = Vec::new();
    let mut between = (1..)
        .map(|number| format!("m{number}"))
        .filter(|name| grammar.names.nonterminals.find(name).is_none());
    for (id, production) in grammar.productions().entries() {
        let (head, before) = (state(production.head), moves.len());
        match side.split(&production.body) {
            Some(([], None)) if side == Side::Right => _ = accepting.insert(head),
            Some((word, inner)) => {
                let other = inner.map(state).or(outer).unwrap_or(head);
                let (mut from, end) =
                    if side == Side::Right { (head, other) } else { (other, head) };
                let mut labels: Vec<Label> = word
                    .iter()
                    .filter_map(|&symbol| {
                        if let Symbol::Terminal(on) = symbol {
                            Some(Label::Symbol(on))
                        } else {
                            None
                        }
                    })
                    .collect();
                let last = labels.pop().unwrap_or(Label::Epsilon);
                for (label, name) in labels.into_iter().zip(&mut between) {
                    let to = names.push(&name);
                    moves.push(Move { from, label, to });
                    from = to;
                }
                moves.push(Move { from, label: last, to: end });
            }
            None => {}
        }
        observe(id, &moves[before..]);
    }
    let start = outer.filter(|_| side == Side::Left).unwrap_or(state(grammar.start));
    Automaton::new(names, grammar.names.terminals.clone(), start, accepting, moves)
}

/// What a production was made from.
#[derive(Clone, Copy)]
pub enum Source {
    Move(Move),
    Accepting(StateId),
    Start,
}

/// A nonterminal for each useful state. `is_usable` says whether a state's name can be a nonterminal's.
pub fn to_grammar(
    machine: &Automaton,
    side: Side,
    is_usable: impl Fn(&str) -> bool,
    mut observe: impl FnMut(Source, &Vocabulary, &Production),
) -> Grammar {
    let mut names = Vocabulary { terminals: machine.alphabet.clone(), ..Vocabulary::default() };
    let mut add = |mut name: String| {
        while names.terminals.find(&name).is_some() || names.nonterminals.find(&name).is_some() {
            name.push('\'');
        }
        names.nonterminals.intern(&name)
    };
    let keeps_names = machine.names.iter().all(is_usable);
    let name_of = |state: StateId| {
        if keeps_names { machine.names[state].to_owned() } else { format!("Q{}", state.index()) }
    };
    let of: IdVec<StateId, NonterminalId> =
        machine.states().map(|state| add(name_of(state))).collect();
    let useful = useful(machine);
    let ends: Vec<StateId> =
        machine.accepting.iter().filter(|&state| useful.contains(state)).collect();
    let start = match (side, &ends[..]) {
        (Side::Right, _) => of[machine.start],
        (Side::Left, &[only]) => of[only],
        (Side::Left, _) => add("S".to_owned()),
    };

    let mut productions = IdVec::default();
    let mut push = |source, head, body| {
        let production = Production { head, body };
        observe(source, &names, &production);
        productions.push(production);
    };
    for step in
        machine.moves().filter(|step| useful.contains(step.from) && useful.contains(step.to))
    {
        let read = if let Label::Symbol(on) = step.label {
            vec![Symbol::Terminal(on)]
        } else {
            Vec::new()
        };
        match side {
            Side::Right => push(
                Source::Move(step),
                of[step.from],
                [read, vec![Symbol::Nonterminal(of[step.to])]].concat(),
            ),
            Side::Left => push(
                Source::Move(step),
                of[step.to],
                [vec![Symbol::Nonterminal(of[step.from])], read].concat(),
            ),
        }
    }
    if side == Side::Left && !useful.is_empty() {
        push(Source::Start, of[machine.start], Vec::new());
    }
    for &end in ends.iter().filter(|_| side == Side::Right || ends.len() > 1) {
        match side {
            Side::Right => push(Source::Accepting(end), of[end], Vec::new()),
            Side::Left => push(Source::Accepting(end), start, vec![Symbol::Nonterminal(of[end])]),
        }
    }
    Rules::of(&Grammar::new(names, start, productions)).finish()
}

//! A leftmost or rightmost derivation with its parse tree, and the run of a word on any grammar.

use super::grammar_terms::{lookahead, nonterminal, production, string, symbol};
use super::word_terms::{self, outcome};
use crate::notation::report::Place;
use crate::theory::automaton::linear::Side;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::earley::{Membership, earley};
use crate::theory::grammar::parse_tree::{ParseTree, expanded, outermost};
use crate::theory::grammar::{Grammar, Lookahead, ProductionId, Symbol};
use crate::theory::symbols::Word;
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{BranchId, Figure, FigureId, Shape, Table, Tree};
use crate::working::paper::Paper;
use crate::working::step::{Head, Light, Step, Value};
use crate::working::text::{Text, text};

/// For a longer word the tree could not be read.
pub const MAX_WORD: usize = 500;
/// How many symbols are shown on each side of the nonterminal that is next.
const CONTEXT: usize = 24;

/// A parse tree that grows from the top, and the sentential form that its leaves spell.
pub struct GrowingTree<'a> {
    grammar: &'a Grammar,
    figure: FigureId,
    side: Side,
    /// The terminals that are finished, from that side inwards.
    read: Vec<Symbol>,
    /// The other leaves, the next one last.
    pending: Vec<(Symbol, Option<BranchId>)>,
}

impl<'a> GrowingTree<'a> {
    pub fn new(grammar: &'a Grammar, side: Side, paper: &mut Paper) -> Self {
        let figure = paper.figure(Figure::new(text!("Parse tree"), Shape::Tree(Tree::default())));
        let root = paper.branch(figure, None, nonterminal(&grammar.names, grammar.start));
        Self {
            grammar,
            figure,
            side,
            read: Vec::new(),
            pending: vec![(Symbol::Nonterminal(grammar.start), root)],
        }
    }

    /// Lights the next leaf, and takes it.
    fn take(&mut self, paper: &mut Paper) -> Option<(Symbol, Option<BranchId>)> {
        let (symbol, branch) = self.pending.pop()?;
        branch.into_iter().for_each(|branch| paper.light(Light::Branch(self.figure, branch)));
        Some((symbol, branch))
    }

    /// Lights the leaf at which a parse has failed.
    pub fn fail(&mut self, paper: &mut Paper) {
        self.take(paper);
    }

    pub fn match_terminal(&mut self, paper: &mut Paper) {
        let taken = self.take(paper);
        self.read.extend(taken.map(|(symbol, _)| symbol));
    }

    /// Expands the next nonterminal.
    pub fn expand(&mut self, id: ProductionId, paper: &mut Paper) {
        while let Some((terminal, _)) =
            self.pending.pop_if(|(symbol, _)| symbol.nonterminal().is_none())
        {
            self.read.push(terminal);
        }
        let Some((_, parent)) = self.take(paper) else { return };
        let body = self.grammar.body(id);
        let mut child = |label| paper.branch(self.figure, parent, label);
        if body.is_empty() {
            child(text!("ε"));
        }
        let children: Vec<_> =
            body.iter().map(|&each| (each, child(symbol(&self.grammar.names, each)))).collect();
        if self.side == Side::Left {
            self.pending.extend(children.into_iter().rev())
        } else {
            self.pending.extend(children)
        }
    }

    /// For the form that the production gives. In an ambiguous grammar others lead to the word too.
    fn coaching(&self, id: ProductionId, word: &Word, budget: &Budget) -> Coaching {
        let grammar = self.grammar;
        let form = self.symbols(usize::MAX);
        let (head, at) =
            (grammar.productions()[id].head, outermost(&form, self.side).map_or(0, |(at, _)| at));
        let hint = text!(
            "Replace the {} nonterminal, {}, by a body that can lead to {}.",
            side_name(self.side).to_lowercase(),
            nonterminal(&grammar.names, head),
            sentence(word)
        );
        let mut coaching = Coaching {
            is_a_fork: true,
            ..Coaching::hint(hint).asking(text!("{} ⇒ ?", self.form()))
        };
        for &other in grammar
            .productions_of(head)
            .iter()
            .filter(|&&other| other != id && word.symbols.len() <= CONTEXT)
        {
            let next = expanded(&form, at, grammar.body(other));
            let written = string(&grammar.names, &next);
            match earley(&grammar.starting_from(next), &word.symbols, budget) {
                Ok(Membership::Derived(_)) => coaching.alternatives.push(written),
                Ok(Membership::Stuck(_)) => coaching.reasons.push((
                    written,
                    text!(
                        "{} is a production, but from there no derivation reaches {}",
                        production(grammar, other),
                        sentence(word)
                    ),
                )),
                Err(_) => break,
            }
        }
        coaching
    }

    /// The leaves from left to right, up to so many on each side of the next one.
    fn symbols(&self, context: usize) -> Vec<Symbol> {
        let pending = self.pending.iter().rev().take(context).map(|&(symbol, _)| symbol);
        let mut symbols: Vec<Symbol> = self.read[self.read.len().saturating_sub(context)..]
            .iter()
            .copied()
            .chain(pending)
            .collect();
        if self.side == Side::Right {
            symbols.reverse();
        }
        symbols
    }

    pub fn form(&self) -> Text {
        let cuts = [self.read.len() > CONTEXT, self.pending.len() > CONTEXT];
        let [before, after] = if self.side == Side::Left { cuts } else { [cuts[1], cuts[0]] };
        text!(
            "{}{}{}",
            if before { "… " } else { "" },
            string(&self.grammar.names, &self.symbols(CONTEXT)),
            if after { " …" } else { "" }
        )
    }
}

pub fn side_name(side: Side) -> &'static str {
    if side == Side::Left { "Leftmost" } else { "Rightmost" }
}

/// A step for each production, with the tree growing beside them.
pub fn follow_derivation(
    grammar: &Grammar,
    word: &Word,
    derivation: &[ProductionId],
    side: Side,
    budget: &Budget,
    paper: &mut Paper,
) {
    let mut tree = GrowingTree::new(grammar, side, paper);
    paper.step(
        Step::new(nonterminal(&grammar.names, grammar.start))
            .because(text!("A derivation begins with the start symbol.")),
    );
    for &id in derivation {
        if !paper.is_open() {
            break;
        }
        paper.coach(|| tree.coaching(id, word, budget));
        tree.expand(id, paper);
        let step =
            Step::new(text!("⇒ ")).finds(text!("What is the next form?"), Value::One(tree.form()));
        paper.step(
            step.because(text!(
                "Replace the {} nonterminal by {}.",
                side_name(side).to_lowercase(),
                production(grammar, id)
            ))
            .at([Place::Production(id)]),
        );
    }
}

/// The word with spaces between its symbols, as a grammar writes it.
pub fn sentence(word: &Word) -> Text {
    match word.symbols.len() {
        1..=CONTEXT => Text::join(word_terms::symbols(&word.names, &word.symbols), " "),
        _ => word_terms::word(&word.names, &word.symbols),
    }
}

/// "Expected a or b, but found c at position 3."
pub fn expectation(
    grammar: &Grammar,
    word: &Word,
    position: usize,
    expected: &[Lookahead],
) -> Text {
    let name = |&next: &Lookahead| {
        if next == Lookahead::End {
            text!("the end of the input")
        } else {
            lookahead(&grammar.names, next)
        }
    };
    let found = match word.symbols.get(position) {
        None => text!("the input ends"),
        Some(&next) => {
            let foreign = if word.is_foreign(next) {
                ", and it is not a terminal of this grammar"
            } else {
                ""
            };
            text!(
                "found {} at position {}{}",
                word_terms::symbol(&word.names, next),
                position + 1,
                foreign
            )
        }
    };
    match expected {
        [] => text!("No word can be derived from here, and {}.", found),
        _ => text!("Expected {}, but {}.", Text::series(expected.iter().map(name), "or"), found),
    }
}

/// The productions, if the grammar derives the word.
pub fn derive(
    grammar: &Grammar,
    word: &Word,
    side: Side,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Option<Vec<ProductionId>>, Exhausted> {
    let membership = match earley(grammar, &word.symbols, budget)? {
        Membership::Derived(leftmost) if side == Side::Right => {
            Membership::Derived(ParseTree::of(grammar, &leftmost, Side::Left).derivation(side))
        }
        membership => membership,
    };
    if paper.admits(word.symbols.len() <= MAX_WORD) {
        write_membership(grammar, word, &membership, side, budget, paper);
    }
    Ok(if let Membership::Derived(derivation) = membership { Some(derivation) } else { None })
}

fn write_membership(
    grammar: &Grammar,
    word: &Word,
    membership: &Membership,
    side: Side,
    budget: &Budget,
    paper: &mut Paper,
) {
    let accepted = matches!(membership, Membership::Derived(_));
    let (start, shown) = (nonterminal(&grammar.names, grammar.start), sentence(word));
    paper.part(text!("{} derivation of {}", side_name(side), shown));
    let verdict = |lead| {
        Step::new(lead)
            .finds(text!("Is {} accepted?", shown), Value::One(text!("{}", outcome(accepted))))
            .verdict(accepted)
    };
    match membership {
        Membership::Derived(derivation) => {
            follow_derivation(grammar, word, derivation, side, budget, paper);
            paper.coach(Coaching::unaskable);
            paper.step(
                verdict(text!("{} is ", shown))
                    .because(text!("{} derives it: the leaves of the tree spell the word.", start)),
            );
        }
        Membership::Stuck(stuck) => {
            paper.tape(word_terms::symbols(&word.names, &word.symbols).collect());
            let head = if stuck.position < word.symbols.len() { Head::On } else { Head::Before };
            paper.coach(|| {
                Coaching::hint(text!("Try to derive it from the left, and see how far you get."))
                    .sense(Sense::YesOrNo(false))
            });
            let step = verdict(text!("{} does not derive {}, so it is ", start, shown));
            paper.step(
                step.because(expectation(grammar, word, stuck.position, &stuck.expected))
                    .head(head(stuck.position)),
            );
        }
    }
}

/// The figure for a derivation that stands beside other steps.
pub fn chain(grammar: &Grammar, paper: &mut Paper) -> FigureId {
    let figure =
        paper.figure(Figure::new(text!("Leftmost derivation"), Shape::Chain(Table::default())));
    paper.write(figure, 0, 0, nonterminal(&grammar.names, grammar.start));
    figure
}

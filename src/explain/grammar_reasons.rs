//! Why a terminal is, or is not, in FIRST or FOLLOW, and a production in a cell of the LL(1) table.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::grammar_terms::{lookahead, nonterminal, production, string, symbol};
use crate::theory::grammar::analysis::{left_corners, vanishes};
use crate::theory::grammar::first_follow::{First, FirstFollow, FirstMember, Follow, FollowRule};
use crate::theory::grammar::{Grammar, Lookahead, NonterminalId, Production, ProductionId, Symbol};
use crate::working::text::{Text, text};

pub struct Reasons<'a> {
    grammar: &'a Grammar,
    pub sets: FirstFollow,
    /// What first put each member in its set. In FIRST, `End` stands for ε.
    first: IndexMap<(NonterminalId, Lookahead), (ProductionId, FirstMember)>,
    follow: FxHashMap<(NonterminalId, Lookahead), FollowRule>,
}

impl<'a> Reasons<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let (mut firsts, mut follows) = (IndexMap::new(), FxHashMap::default());
        let first = First::of(grammar, |id, member| {
            let key = match member {
                FirstMember::Terminal { terminal, .. } => Lookahead::Terminal(terminal),
                FirstMember::Epsilon => Lookahead::End,
            };
            firsts.insert((grammar.productions()[id].head, key), (id, member));
        });
        let follow = Follow::of(grammar, &first, |target, member, rule| {
            _ = follows.insert((target, member), rule)
        });
        Self { grammar, sets: FirstFollow { first, follow }, first: firsts, follow: follows }
    }

    /// The nonterminals, in the order in which their FIRST sets become complete.
    pub fn first_order(&self) -> Vec<NonterminalId> {
        let last: FxHashMap<NonterminalId, usize> =
            self.first.keys().zip(0..).map(|(&(head, _), at)| (head, at)).collect();
        let mut order: Vec<NonterminalId> = self.grammar.nonterminals().collect();
        order.sort_by_key(|head| last.get(head));
        order
    }

    fn name(&self, each: Symbol) -> Text {
        symbol(&self.grammar.names, each)
    }

    fn head(&self, id: NonterminalId) -> Text {
        nonterminal(&self.grammar.names, id)
    }

    fn series(&self, symbols: &[Symbol]) -> Text {
        Text::series(symbols.iter().map(|&each| self.name(each)), "and")
    }

    fn can_start(&self, symbols: &[Symbol], next: Lookahead) -> bool {
        matches!(next, Lookahead::Terminal(terminal) if self.sets.first.of_string(symbols).contains(terminal))
    }

    /// `c`, or `C, and c is in FIRST(C)`.
    fn source(&self, each: Symbol, member: Lookahead) -> Text {
        match each {
            Symbol::Terminal(_) => self.name(each),
            Symbol::Nonterminal(_) => text!(
                "{}, and {} is in FIRST({})",
                self.name(each),
                lookahead(&self.grammar.names, member),
                self.name(each)
            ),
        }
    }

    /// The symbol that cannot vanish, if the member could only come first from behind it.
    fn blocker(&self, symbols: &[Symbol], member: Lookahead) -> Option<Symbol> {
        let corners = left_corners(symbols, &self.sets.first.nullable);
        corners.last().copied().filter(|_| self.can_start(&symbols[corners.len()..], member))
    }

    pub fn for_first(&self, head: NonterminalId) -> Vec<(Text, Text)> {
        let why = |member| match member {
            Lookahead::End => text!("the end marker is only ever in FOLLOW sets"),
            Lookahead::Terminal(_) => self.starts(head, member),
        };
        let terminals = self
            .grammar
            .lookaheads()
            .map(|member| (lookahead(&self.grammar.names, member), why(member)));
        terminals.chain([(text!("ε"), self.vanishing(head))]).collect()
    }

    fn starts(&self, head: NonterminalId, member: Lookahead) -> Text {
        let grammar = self.grammar;
        if let Some(&(id, FirstMember::Terminal { position, .. })) = self.first.get(&(head, member))
        {
            let (rule, body) = (production(grammar, id), grammar.body(id));
            let source = self.source(body[position], member);
            return match position {
                0 => text!("{} starts with {}", rule, source),
                _ => text!(
                    "{} can vanish in {}, which exposes {}",
                    self.series(&body[..position]),
                    rule,
                    source
                ),
            };
        }
        let blocked = grammar
            .productions_of(head)
            .iter()
            .find_map(|&id| Some((id, self.blocker(grammar.body(id), member)?)));
        match blocked {
            Some((id, solid @ Symbol::Terminal(_))) => {
                text!("in {}, {} always comes before it", production(grammar, id), self.name(solid))
            }
            Some((id, solid)) => text!(
                "{} cannot vanish in {}, so what stands behind it never comes first",
                self.name(solid),
                production(grammar, id)
            ),
            None if self.follow.contains_key(&(head, member)) => {
                text!(
                    "it can follow {}, but no body of {} starts with it",
                    self.head(head),
                    self.head(head)
                )
            }
            None => text!("no body of {} can start with it", self.head(head)),
        }
    }

    fn vanishing(&self, head: NonterminalId) -> Text {
        let (grammar, nullable) = (self.grammar, &self.sets.first.nullable);
        if let Some(&(id, _)) = self.first.get(&(head, Lookahead::End)) {
            return match grammar.body(id) {
                [] => text!("{} is a production", production(grammar, id)),
                _ => text!("every symbol of the body can vanish in {}", production(grammar, id)),
            };
        }
        let nearly = grammar.productions_of(head).iter().find_map(|&id| {
            match left_corners(grammar.body(id), nullable) {
                &[_, .., solid] => Some((id, solid)),
                _ => None,
            }
        });
        match nearly {
            Some((id, solid)) => text!(
                "a whole body must vanish, and {} cannot in {}",
                self.name(solid),
                production(grammar, id)
            ),
            None => text!("no body of {} can vanish", self.head(head)),
        }
    }

    pub fn for_follow(&self, target: NonterminalId) -> Vec<(Text, Text)> {
        let terminals = self
            .grammar
            .lookaheads()
            .map(|member| (lookahead(&self.grammar.names, member), self.follows(target, member)));
        terminals.chain([(text!("ε"), text!("a FOLLOW set never holds it"))]).collect()
    }

    fn follows(&self, target: NonterminalId, member: Lookahead) -> Text {
        let (grammar, name) = (self.grammar, self.head(target));
        match self.follow.get(&(target, member)) {
            None => self.does_not_follow(target, member),
            Some(FollowRule::Start) => text!("{} is the start symbol", name),
            Some(&FollowRule::Next { production: id, position, source }) => {
                let (rule, body) = (production(grammar, id), grammar.body(id));
                let next = self.source(body[source], member);
                match &body[position + 1..source] {
                    [] => text!("in {}, {} is followed by {}", rule, name, next),
                    between => text!(
                        "{} can vanish in {}, so {} is followed by {}",
                        self.series(between),
                        rule,
                        name,
                        next
                    ),
                }
            }
            Some(&FollowRule::Head { production: id, position }) => {
                let (rule, head) =
                    (production(grammar, id), self.head(grammar.productions()[id].head));
                let ending = match &grammar.body(id)[position + 1..] {
                    [] => text!("{} ends {}", name, rule),
                    rest => text!(
                        "{} can vanish in {}, which leaves {} at the end",
                        self.series(rest),
                        rule,
                        name
                    ),
                };
                text!(
                    "{}, so it inherits {} from FOLLOW({})",
                    ending,
                    lookahead(&grammar.names, member),
                    head
                )
            }
        }
    }

    fn does_not_follow(&self, target: NonterminalId, member: Lookahead) -> Text {
        let (grammar, name) = (self.grammar, self.head(target));
        let blocked =
            grammar.productions().entries().find_map(|(id, Production { head, body })| {
                let rest =
                    &body[body.iter().position(|&each| each == Symbol::Nonterminal(target))? + 1..];
                let solid =
                    rest.iter().copied().find(|&each| !vanishes(each, &self.sets.first.nullable));
                let before_the_end = solid.filter(|_| self.follow.contains_key(&(*head, member)));
                Some((id, self.blocker(rest, member).or(before_the_end)?))
            });
        match blocked {
            Some((id, solid)) => text!(
                "{} stands between in {}, and cannot vanish",
                self.name(solid),
                production(grammar, id)
            ),
            None if member == Lookahead::End => text!("{} never ends a sentential form", name),
            None if self.first.contains_key(&(target, member)) => {
                text!("it can start {}, but FOLLOW is what comes after {}", name, name)
            }
            None => text!(
                "it comes after {} in no body, nor after a head whose body {} ends",
                name,
                name
            ),
        }
    }

    /// Why the production is, or is not, in its head's row under this lookahead.
    pub fn in_cell(&self, id: ProductionId, next: Lookahead) -> Text {
        let (grammar, body) = (self.grammar, self.grammar.body(id));
        let head = grammar.productions()[id].head;
        let (column, written, name) =
            (lookahead(&grammar.names, next), string(&grammar.names, body), self.head(head));
        match (self.sets.first.can_vanish(body), self.follow.contains_key(&(head, next))) {
            (true, _) if self.can_start(body, next) => text!(
                "{} is in FIRST({}), which counts even though the body can vanish",
                column,
                written
            ),
            _ if self.can_start(body, next) => text!("{} is in FIRST({})", column, written),
            (true, true) => text!("the body can vanish, and {} is in FOLLOW({})", column, name),
            (true, false) if body.is_empty() => text!("{} is not in FOLLOW({})", column, name),
            (true, false) => {
                text!("{} is in neither FIRST({}) nor FOLLOW({})", column, written, name)
            }
            (false, true) => text!(
                "{} is not in FIRST({}), and FOLLOW({}) only counts for a body that can vanish",
                column,
                written,
                name
            ),
            (false, false) => text!("{} is not in FIRST({})", column, written),
        }
    }

    /// For each production that the cell could hold.
    pub fn for_cell(&self, head: NonterminalId, next: Lookahead) -> Vec<(Text, Text)> {
        let reason = |&id| (production(self.grammar, id), self.in_cell(id, next));
        self.grammar.productions_of(head).iter().map(reason).collect()
    }
}

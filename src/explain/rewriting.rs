//! Removing left recursion and left factoring: a rewrite a step, with the grammar as it stands.

use super::grammar_terms::{alternatives, is_readable, nonterminal, production, string, symbol};
use super::word_terms::agree;
use crate::notation::report::Place;
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::analysis::{Recursion, left_recursion};
use crate::theory::grammar::rules::{Rewrite, Rules};
use crate::theory::grammar::{self, Grammar, NonterminalId, ProductionId};
use crate::theory::ids::{Id, IdVec};
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, FigureId, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

pub fn remove_left_recursion(
    grammar: &Grammar,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Grammar, Exhausted> {
    use grammar::left_recursion::remove_left_recursion;
    if !paper.admits(is_readable(grammar)) {
        return remove_left_recursion(grammar, budget, |_, _| {});
    }
    paper.part(text!("Removing left recursion"));
    let mut listing = Listing::new(grammar, paper);
    let recursive = left_recursion(grammar).productions;
    if recursive.is_empty() {
        paper.step(
            Step::new(text!("There is no left recursion"))
                .because(text!("No nonterminal A has A ⇒⁺ Aα, so the grammar stays as it is.")),
        );
    }
    for (id, recursion) in recursive {
        paper.step(recursion_step(grammar, id, recursion));
    }
    remove_left_recursion(grammar, budget, |rewrite, rules| listing.record(&rewrite, rules, paper))
}

pub fn left_factor(
    grammar: &Grammar,
    budget: &Budget,
    paper: &mut Paper,
) -> Result<Grammar, Exhausted> {
    use grammar::left_factor::left_factor;
    if !paper.admits(is_readable(grammar)) {
        return left_factor(grammar, budget, |_, _| {});
    }
    paper.part(text!("Left factoring"));
    let mut listing = Listing::new(grammar, paper);
    let mut changed = false;
    let result = left_factor(grammar, budget, |rewrite, rules| {
        changed = true;
        listing.record(&rewrite, rules, paper);
    })?;
    let line = if changed {
        text!("No common prefix is left")
    } else {
        text!("There is nothing to factor")
    };
    paper.step(
        Step::new(line)
            .because(text!("No two alternatives of a nonterminal start with the same symbol.")),
    );
    Ok(result)
}

fn recursion_step(grammar: &Grammar, id: ProductionId, recursion: Recursion) -> Step {
    let (names, body) = (&grammar.names, grammar.body(id));
    let head = nonterminal(names, grammar.productions()[id].head);
    let (kind, reason) = match recursion {
        Recursion::Immediate => {
            ("immediate", text!("The body starts with its own head, {}.", head))
        }
        Recursion::Indirect(through) => (
            "indirect",
            text!(
                "The body starts with {}, which can in turn start with {}.",
                nonterminal(names, through),
                head
            ),
        ),
        Recursion::Hidden(position) => {
            let (nullable, exposed) =
                (string(names, &body[..position]), symbol(names, body[position]));
            (
                "behind a nullable symbol",
                text!(
                    "{} can vanish, which leaves {} at the front, so {} can start with itself.",
                    nullable,
                    exposed,
                    head
                ),
            )
        }
    };
    Step::new(text!("{} is left-recursive: {}", production(grammar, id), kind))
        .because(reason)
        .at([Place::Production(id)])
}

fn rule(rules: &Rules, head: NonterminalId) -> Text {
    let bodies = if rules.bodies(head).is_empty() {
        text!("∅")
    } else {
        alternatives(&rules.names, rules.bodies(head))
    };
    text!("{} → {}", nonterminal(&rules.names, head), bodies)
}

/// The grammar as it stands: a row for each original nonterminal, with those made for it.
struct Listing<'a> {
    original: &'a Grammar,
    figure: FigureId,
    rows: IdVec<NonterminalId, Text>,
}

impl<'a> Listing<'a> {
    fn new(original: &'a Grammar, paper: &mut Paper) -> Self {
        let figure = paper.figure(
            Figure::new(text!("The grammar now"), Shape::List(Table::default())).unprinted(),
        );
        let rules = Rules::of(original);
        let rows: IdVec<NonterminalId, Text> =
            original.nonterminals().map(|head| rule(&rules, head)).collect();
        rows.entries().for_each(|(head, row)| paper.write(figure, head.index(), 0, row.clone()));
        Self { original, figure, rows }
    }

    fn record(&mut self, rewrite: &Rewrite, rules: &Rules, paper: &mut Paper) {
        if !paper.is_open() {
            return;
        }
        let mut families = IdVec::filled(self.rows.len(), Vec::new());
        rules.order.iter().for_each(|&head| families[rules.family[head]].push(rule(rules, head)));
        let mut places = Vec::new();
        for (head, lines) in families.entries() {
            let row = Text::join(lines.iter().cloned(), "\n");
            if row != self.rows[head] {
                paper.fill(self.figure, head.index(), 0, row.clone());
                places.extend(
                    self.original.productions_of(head).iter().copied().map(Place::Production),
                );
                self.rows[head] = row;
            }
        }
        let step = rewrite_step(rewrite, rules).at(places);
        paper.coach(|| rewrite_coaching(rewrite, rules, &step));
        paper.step(step);
    }
}

fn rewrite_coaching(rewrite: &Rewrite, rules: &Rules, step: &Step) -> Coaching {
    let name = |id| nonterminal(&rules.names, id);
    let (head, new, hint) = match *rewrite {
        Rewrite::ExpandedNullable(head) | Rewrite::Substituted { head, .. } => {
            (head, None, step.reason.clone())
        }
        Rewrite::Unrolled { head, new, .. } => {
            (head, Some(new), text!("A → Aα | β becomes A → βA′ and A′ → αA′ | ε."))
        }
        Rewrite::Factored { head, new, .. } => (head, Some(new), step.reason.clone()),
        Rewrite::FoundNullable(_) => {
            return Coaching::hint(text!(
                "A nonterminal is nullable when every symbol of one of its bodies is."
            ));
        }
        _ => return Coaching::unaskable(),
    };
    let of =
        |head| rules.bodies(head).iter().map(move |body| (name(head), string(&rules.names, body)));
    let task = step.blank.iter().map(|blank| blank.question.clone()).next().unwrap_or_default();
    let task = match *rewrite {
        Rewrite::Factored { prefix, .. } => text!(
            "Factor {} out of {}, and nothing else yet",
            string(&rules.names, prefix),
            name(head)
        ),
        Rewrite::Unrolled { .. } => text!("{}, in the form that has ε", task),
        _ => task,
    };
    let wanted = match new {
        Some(new) => text!("the rules of {} and {}, with ; between", name(head), name(new)),
        None => text!("the rule of {}", name(head)),
    };
    Coaching::hint(hint)
        .asking(text!("{}. Give {}.", task, wanted))
        .sense(Sense::Productions([head].into_iter().chain(new).flat_map(of).collect()))
}

fn rewrite_step(rewrite: &Rewrite, rules: &Rules) -> Step {
    let names = &rules.names;
    let name = |id| nonterminal(names, id);
    let all = |ids: &[NonterminalId]| ids.iter().copied().map(name).collect::<Vec<_>>();
    let new_rules = |task: Text, heads: &[NonterminalId]| {
        let found = Text::join(heads.iter().map(|&head| text!("  {}", rule(rules, head))), "\n");
        Step::new(text!("{}:\n", task)).finds(task, Value::One(found))
    };
    match *rewrite {
        Rewrite::DroppedBarren(barren) if barren.contains(&rules.start) => Step::new(text!("The language is empty"))
            .because(text!("The start symbol {} derives no word: no alternative ever ends the recursion.", name(rules.start))),
        Rewrite::DroppedBarren(barren) => Step::new(text!("Remove {}", Text::series(all(barren), "and"))).because(text!(
            "{} no word here, so every alternative that uses {} goes too.",
            agree(barren.len(), "It derives", "They derive"),
            agree(barren.len(), "it", "them"),
        )),
        Rewrite::FoundNullable(nullable) => Step::new(text!("Nullable: "))
            .finds(text!("Which nonterminals are nullable?"), Value::Set(all(nullable)))
            .because(text!("With ε-productions the usual rule would leave some recursion hidden, so they go first.")),
        Rewrite::ExpandedNullable(head) => new_rules(text!("Rewrite {} without ε", name(head)), &[head])
            .because(text!("Write each alternative with and without each nullable symbol, and drop ε.")),
        Rewrite::NewStart => new_rules(text!("Add a start symbol"), &[rules.start])
            .because(text!("ε was in the language, so a new start symbol keeps it there.")),
        Rewrite::MergedCycle(cycle) => new_rules(text!("Merge the cycle of {}", name(cycle[0])), &cycle[..1])
            .because(text!("{} derive one another, so they have one language: {} stands for all.", Text::series(all(cycle), "and"), name(cycle[0]))),
        Rewrite::Ordered(order) => Step::new(text!("Order: {}", Text::join(all(order), ", ")))
            .because(text!("Take these in turn: substitute the earlier ones at the front, then remove immediate recursion.")),
        Rewrite::Substituted { head, earlier } => new_rules(text!("Substitute {} into {}", name(earlier), name(head)), &[head])
            .because(text!("{} comes earlier: where it starts a body of {}, put each of its alternatives.", name(earlier), name(head))),
        Rewrite::DroppedLoop(head) => Step::new(text!("Remove {} → {}", name(head), name(head))).because(text!("It derives nothing new.")),
        Rewrite::Unrolled { head, new, alphas, betas } => new_rules(text!("Remove the immediate recursion of {}", name(head)), &[head, new])
            .because(text!(
                "A → Aα | β becomes A → βA′, A′ → αA′ | ε. Here α is {} and β is {}.",
                alternatives(names, alphas),
                alternatives(names, betas),
            )),
        Rewrite::Factored { head, new, prefix } => new_rules(text!("Factor {}", name(head)), &[head, new]).because(text!(
            "{} alternatives of {} start with {}: write that once, and let {} choose the rest.",
            rules.bodies(new).len(),
            name(head),
            string(names, prefix),
            name(new),
        )),
    }
}

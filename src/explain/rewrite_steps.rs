//! A rewrite of a grammar as a step, with the grammar as it stands beside it.

use super::grammar_terms::{alternatives, nonterminal, string};
use super::word_terms::agree;
use crate::notation::report::Place;
use crate::theory::grammar::rules::{Rewrite, Rules, Stage};
use crate::theory::grammar::{Grammar, NonterminalId};
use crate::theory::ids::{Id, IdVec};
use crate::working::coaching::{Coaching, Sense};
use crate::working::figure::{Figure, FigureId, Shape, Table};
use crate::working::paper::Paper;
use crate::working::step::{Step, Value};
use crate::working::text::{Text, text};

fn rule(rules: &Rules, head: NonterminalId) -> Text {
    let bodies = if rules.bodies(head).is_empty() {
        text!("∅")
    } else {
        alternatives(&rules.names, rules.bodies(head))
    };
    text!("{} → {}", nonterminal(&rules.names, head), bodies)
}

/// The grammar as it stands: a row for each original nonterminal, with those made for it.
pub struct RuleListing<'a> {
    original: &'a Grammar,
    figure: FigureId,
    rows: IdVec<NonterminalId, Text>,
    /// The present stage, until it has rewritten something.
    idle_stage: Option<Stage>,
}

impl<'a> RuleListing<'a> {
    pub fn new(original: &'a Grammar, paper: &mut Paper) -> Self {
        let rules = Rules::of(original);
        let rows: IdVec<NonterminalId, Text> =
            original.nonterminals().map(|head| rule(&rules, head)).collect();
        Self { original, figure: list_rows(&rows, paper), rows, idle_stage: None }
    }

    /// Each stage is a part of its own.
    fn begin(&mut self, stage: Stage, paper: &mut Paper) {
        self.end_stage(paper);
        paper.part(text!("{}", stage_terms(stage).0));
        (self.figure, self.idle_stage) = (list_rows(&self.rows, paper), Some(stage));
    }

    pub fn end_stage(&mut self, paper: &mut Paper) {
        if let Some(stage) = self.idle_stage.take() {
            paper
                .step(Step::new(text!("Nothing to do")).because(text!("{}", stage_terms(stage).1)));
        }
    }

    pub fn record(&mut self, rewrite: &Rewrite, rules: &Rules, paper: &mut Paper) {
        if !paper.is_open() {
            return;
        }
        if let Rewrite::Began(stage) = *rewrite {
            return self.begin(stage, paper);
        }
        self.idle_stage = None;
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

fn list_rows(rows: &[Text], paper: &mut Paper) -> FigureId {
    let figure = paper
        .figure(Figure::new(text!("The grammar now"), Shape::List(Table::default())).unprinted());
    rows.iter().enumerate().for_each(|(index, row)| paper.write(figure, index, 0, row.clone()));
    figure
}

/// Its heading, and why it would have nothing to do.
fn stage_terms(stage: Stage) -> (&'static str, &'static str) {
    match stage {
        Stage::Epsilon => ("Removing ε-productions", "No nonterminal is nullable."),
        Stage::Units => ("Removing unit productions", "No body is a lone nonterminal."),
        Stage::Useless => {
            ("Removing useless symbols", "Every nonterminal derives a word, and can be reached.")
        }
        Stage::Terminals => ("Naming terminals", "No terminal stands where the form forbids it."),
        Stage::Pairs => ("Cutting bodies into pairs", "No body is longer than two symbols."),
        Stage::EarlyPairs => (
            "Cutting bodies into pairs first, since many symbols can vanish",
            "No body is longer than two symbols.",
        ),
        Stage::Recursion => ("Removing left recursion", "No nonterminal can start with itself."),
        Stage::Leaders => ("Bringing terminals to the front", "Every body starts with a terminal."),
    }
}

fn rewrite_coaching(rewrite: &Rewrite, rules: &Rules, step: &Step) -> Coaching {
    let name = |id| nonterminal(&rules.names, id);
    let (head, new, hint) = match *rewrite {
        Rewrite::DroppedBarren(_) | Rewrite::DroppedUnreachable(_) => {
            return Coaching::hint(text!(
                "Mark those that do, starting from the terminals or from the start symbol. The rest are useless."
            ));
        }
        Rewrite::UnrolledWithoutEpsilon { head, new } => (head, Some(new), step.reason.clone()),
        Rewrite::ExpandedNullable(head)
        | Rewrite::Substituted { head, .. }
        | Rewrite::ReplacedUnits { head, .. }
        | Rewrite::LedWithTerminals { head, .. } => (head, None, step.reason.clone()),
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
    if rules.bodies(head).is_empty() {
        return Coaching::unaskable();
    }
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
    let with = |head, made: &[NonterminalId]| [&[head], made].concat();
    match *rewrite {
        Rewrite::Began(_) => Step::default(),
        Rewrite::DroppedUnreachable(unreachable) => Step::new(text!("Remove ")).finds(text!("Which nonterminals cannot be reached?"), Value::List(all(unreachable), "none"))
            .because(text!("No derivation from {} reaches {}.", name(rules.start), agree(unreachable.len(), "it", "them"))),
        Rewrite::ReplacedUnits { head, derived } => new_rules(text!("Rewrite {} without unit productions", name(head)), &[head])
            .because(text!("By unit productions alone {} derives {}, so it takes the other bodies of each.", name(head), Text::set(all(derived)))),
        Rewrite::NamedTerminals { head, made } => new_rules(text!("Name the terminals of {}", name(head)), &with(head, made))
            .because(text!("Where the form allows no terminal, put a nonterminal that derives only that terminal.")),
        Rewrite::CutIntoPairs { head, made } => new_rules(text!("Cut the bodies of {}", name(head)), &with(head, made))
            .because(text!("Give the last two symbols of a long body a nonterminal of their own, until two are left.")),
        Rewrite::UnrolledWithoutEpsilon { head, new } => new_rules(text!("Remove the immediate recursion of {}", name(head)), &[head, new])
            .because(text!("A → Aα | β becomes A → β | βA′ and A′ → α | αA′, which needs no ε.")),
        Rewrite::TookLeftCorners => Step::new(text!("Substitution would make too many productions, so take left corners"))
            .because(text!("Each new Z derives what is left of some A once some B is found at its front. A starts with a terminal and a Z.")),
        Rewrite::LedWithTerminals { head, leader } => new_rules(text!("Substitute {} into {}", name(leader), name(head)), &[head])
            .because(text!("Every body of {} starts with a terminal by now: where it starts a body of {}, put each of them.", name(leader), name(head))),
        Rewrite::DroppedBarren(barren) if barren.contains(&rules.start) => Step::new(text!("The language is empty"))
            .because(text!("The start symbol {} derives no word: no alternative ever ends the recursion.", name(rules.start))),
        Rewrite::DroppedBarren(barren) => Step::new(text!("Remove ")).finds(text!("Which nonterminals derive no word?"), Value::List(all(barren), "none")).because(text!(
            "{} no word here, so every alternative that uses {} goes too.",
            agree(barren.len(), "It derives", "They derive"),
            agree(barren.len(), "it", "them"),
        )),
        Rewrite::FoundNullable(nullable) => Step::new(text!("Nullable: "))
            .finds(text!("Which nonterminals are nullable?"), Value::Set(all(nullable)))
            .because(text!("Each of these has a body whose symbols can all vanish.")),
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

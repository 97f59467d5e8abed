//! Whether a document has the form that was asked for.

use rustc_hash::FxHashMap;

use super::Marking;
use super::grammar_forms::{check_pda, form_faults};
use crate::explain::classification::phrase_rule;
use crate::explain::grammar_terms::{self, nonterminal, production};
use crate::explain::machine_terms::{label, state, state_set};
use crate::explain::regex_terms::whole;
use crate::explain::{language, linear};
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::report::Place;
use crate::notation::spelling::count;
use crate::operations::answer::Form;
use crate::operations::job::{Failure, Wanted};
use crate::practice::task::Task;
use crate::theory::automaton::linear::linearity;
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::analysis::{Recursion, left_recursion};
use crate::theory::grammar::first_follow::FirstFollow;
use crate::theory::grammar::ll1::{Cause, Ll1Table};
use crate::theory::grammar::{Grammar, Production, ProductionId};
use crate::working::text::{Text, text};

/// `δ(q, a)`
pub fn cell_name(machine: &Automaton, from: StateId, on: Label) -> Text {
    text!("δ({}, {})", state(&machine.names, from), label(&machine.alphabet, on))
}

/// Minimality is left until the language is known to be right.
pub fn check(form: Form, answer: &Subject, marking: &mut Marking) {
    if form.kind().is_some_and(|kind| kind != answer.kind()) || answer.kind() == DocumentKind::Proof
    {
        let asked = if form == Form::Any { "a language" } else { form.terms().1 };
        return marking.add(
            text!("form"),
            text!("This is {}, and the question asks for {}.", answer.kind().with_article(), asked),
            None,
        );
    }
    match answer {
        Subject::Pushdown(pda) => check_pda(form, pda, marking),
        Subject::Phrase(grammar) => marking.add(
            text!("form"),
            text!(
                "This is not context-free: {}.",
                grammar.first_in_context().map(|id| phrase_rule(grammar, id)).unwrap_or_default()
            ),
            None,
        ),
        Subject::Automaton(machine) => automaton(form, machine, marking),
        Subject::Grammar(grammar) => self::grammar(form, grammar, marking),
        _ => {}
    }
}

fn automaton(form: Form, machine: &Automaton, marking: &mut Marking) {
    let is_dfa = matches!(form, Form::Dfa | Form::CompleteDfa | Form::MinimalDfa);
    for from in machine.states() {
        for on in machine.labels() {
            let targets = machine.targets(from, on);
            let fault = match (on, targets.len()) {
                (Label::Epsilon, 1..) if is_dfa => text!(
                    "This is not a DFA: {} moves on ε, without reading.",
                    state(&machine.names, from)
                ),
                (Label::Epsilon, 1..) if form == Form::EpsilonFree => {
                    text!("{} still has an ε-move.", state(&machine.names, from))
                }
                (Label::Symbol(_), 2..) if is_dfa => {
                    text!(
                        "This is not a DFA: the cell holds {}, and a DFA has one state there.",
                        state_set(&machine.names, &targets)
                    )
                }
                (Label::Symbol(_), 0) if form == Form::CompleteDfa => {
                    text!("The cell is empty. A complete DFA needs a move here, perhaps to a trap.")
                }
                _ => continue,
            };
            marking.add(cell_name(machine, from, on), fault, Some(Place::Cell(from, on)));
        }
    }
}

fn grammar(form: Form, grammar: &Grammar, marking: &mut Marking) {
    let names = &grammar.names;
    let mut add = |id: ProductionId, fault| {
        marking.add(
            nonterminal(names, grammar.productions()[id].head),
            fault,
            Some(Place::Production(id)),
        )
    };
    match form {
        Form::LinearGrammar => {
            if let Err(fault) = linearity(grammar) {
                add(fault.right, text!("{}.", linear::fault(grammar, fault)));
            }
        }
        Form::NoLeftRecursion => {
            for (id, recursion) in left_recursion(grammar).productions {
                let how = match recursion {
                    Recursion::Immediate => text!("its body starts with its own head"),
                    Recursion::Indirect(through) => {
                        text!("{} can start with the head again", nonterminal(names, through))
                    }
                    Recursion::Hidden(nullable) => text!(
                        "{} can vanish in front of it",
                        grammar_terms::string(names, &grammar.body(id)[..nullable])
                    ),
                };
                add(id, text!("{} is still left-recursive: {}.", production(grammar, id), how));
            }
        }
        Form::LeftFactored => {
            let (mut leaders, conflicts) = (
                FxHashMap::default(),
                Ll1Table::build(grammar, &FirstFollow::of(grammar), |_, _| {}).conflicts(grammar),
            );
            for (id, Production { head, body }) in grammar.productions().entries() {
                if let Some((&first, earlier)) = body
                    .first()
                    .and_then(|first| Some((first, leaders.insert((*head, *first), id)?)))
                {
                    add(
                        id,
                        text!(
                            "{} and {} both still start with {}.",
                            production(grammar, earlier),
                            production(grammar, id),
                            grammar_terms::symbol(names, first)
                        ),
                    );
                }
            }
            if let Some(hidden) = conflicts
                .iter()
                .find(|conflict| conflict.cause == Cause::FirstFirst { common: None })
            {
                let (head, next) = (
                    nonterminal(names, hidden.head),
                    grammar_terms::lookahead(names, hidden.lookahead),
                );
                marking.remark(text!("Two bodies of {} can still start with {}, through a nonterminal. A marker may want that factored too.", head, next));
            }
        }
        _ => form_faults(form, grammar)
            .into_iter()
            .for_each(|(id, fault)| add(id, text!("{} {}.", production(grammar, id), fault))),
    }
}

/// For a machine with the right language. It is a mistake only where a minimal one was asked for.
pub fn minimality(
    machine: &Automaton,
    form: Form,
    marking: &mut Marking,
    budget: &Budget,
) -> Result<(), Exhausted> {
    if !machine.kind().is_deterministic() {
        return Ok(());
    }
    let (faults, least) = language::redundancies(machine, budget)?;
    marking.is_minimal = Some(faults.is_empty());
    let least = count(least, "state");
    match (form, faults.first()) {
        (Form::MinimalDfa, _) => {
            for (id, fault) in faults {
                let message = text!(
                    "This is not minimal: {}. The minimal complete DFA has {}.",
                    fault,
                    least
                );
                marking.add(state(&machine.names, id), message, Some(Place::State(id)));
            }
        }
        (_, Some((_, fault))) => marking.remark(text!(
            "It is not minimal: {}. The minimal complete DFA has {}.",
            fault,
            least
        )),
        (_, None) => {}
    }
    if form != Form::CompleteDfa && machine.first_gap(machine.reachable().iter()).is_some() {
        marking.remark(text!(
            "Its missing moves are taken to go to a trap. Some markers want the trap drawn."
        ));
    }
    Ok(())
}

/// Any regex for the language will do that is shorter than the one given.
pub fn rewritten(
    mut marking: Marking,
    task: &Task,
    answer: &Subject,
    budget: &Budget,
) -> Result<Marking, Failure> {
    let shortest = task.perform(Wanted::ResultOnly, budget)?.product;
    let (Subject::Regex(own, _), Some(Subject::Regex(ours, sign))) = (answer, shortest.subject())
    else {
        return Ok(marking);
    };
    if marking.is_correct() && own.nodes.len() > ours.nodes.len() {
        match task.subject() {
            Subject::Regex(given, _) if given.nodes.len() <= own.nodes.len() && given.nodes.len() > ours.nodes.len() => marking.add(
                text!("form"),
                text!("The language is right, but this is no shorter than the regex that you were given."),
                None,
            ),
            _ => marking.remark(text!("It can be shorter still: {}.", whole(ours, *sign))),
        }
    }
    Ok(marking)
}

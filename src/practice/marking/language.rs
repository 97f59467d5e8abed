//! Marking a document by its language and its form.

use super::{DocumentKind, Marking, Witness, forms, grammars};
use crate::explain::grammar_terms::nonterminal;
use crate::explain::machine_terms::{state, state_set};
use crate::explain::word_terms::{self, word};
use crate::notation::document::Subject;
use crate::notation::report::Place;
use crate::notation::word::{print_word, read_word};
use crate::operations::answer::Form;
use crate::operations::job::Failure;
use crate::operations::regular;
use crate::theory::automaton::dfa::Dfa;
use crate::theory::automaton::linear::{Side, to_grammar};
use crate::theory::automaton::minimize::minimal_dfa;
use crate::theory::automaton::product::{Rule, Sides, witness};
use crate::theory::automaton::run::delta_hat;
use crate::theory::automaton::{Automaton, Label, StateId};
use crate::theory::budget::{Budget, Exhausted};
use crate::theory::grammar::analysis::reachable;
use crate::theory::pushdown::grammars::grammar_of;
use crate::theory::symbols::{Alphabet, SymbolId};
use crate::working::text::{Text, text};

pub struct Reference {
    pub subject: Subject,
    /// If the language is given as a regular one.
    machine: Option<Automaton>,
}

impl Reference {
    pub fn new(subject: Subject, budget: &Budget) -> Result<Self, Exhausted> {
        let machine = regular(&subject, budget)?
            .map(|found| minimal_dfa(&found.machine, budget))
            .transpose()?;
        Ok(Self { subject, machine })
    }

    pub fn mark(
        &self,
        answer: &Subject,
        form: Form,
        max_length: Option<usize>,
        budget: &Budget,
    ) -> Result<Marking, Failure> {
        let mut marking = Marking::default();
        forms::check(form, answer, &mut marking);
        let has_form = marking.is_correct();
        if has_form && answer.kind() == DocumentKind::Description {
            marking.remark(text!("This is a description in words, not a machine or a regex."));
        }
        let restarted = self.with_our_start(answer);
        if let Some(Subject::Grammar(grammar)) = &restarted {
            marking.remark(text!("{} is taken as the start symbol, as in the question, though its rule is not first.", nonterminal(&grammar.names, grammar.start)));
        }
        let answer = restarted.as_ref().unwrap_or(answer);
        let before = marking.mistakes.len();
        let own = regular(answer, budget)?.map(|found| found.machine);
        let is_exact = self.machine.is_some() && own.is_some();
        if matches!(answer, Subject::Proof(..)) {
            return Ok(marking);
        }
        if !is_exact
            || matches!((&self.subject, answer), (Subject::Grammar(_), Subject::Grammar(_)))
        {
            let as_grammar =
                |subject: &Subject, machine: Option<&Automaton>| match (subject, machine) {
                    (Subject::Grammar(grammar), _) => Ok(Some(grammar.clone())),
                    (Subject::Pushdown(pda), _) => grammar_of(pda, budget).map(Some),
                    (_, machine) => Ok(machine
                        .map(|machine| to_grammar(machine, Side::Right, |_| false, |_, _, _| {}))),
                };
            if let Some((wanted, given)) = as_grammar(&self.subject, self.machine.as_ref())?
                .zip(as_grammar(answer, own.as_deref())?)
            {
                let are_grammars =
                    [&self.subject, answer].map(|side| side.kind() == DocumentKind::Grammar);
                grammars::compare(&wanted, &given, are_grammars, max_length, &mut marking, budget)?;
            }
        }
        if let Some((wanted, given)) =
            self.machine.as_ref().zip(own).filter(|_| marking.witness.is_none())
        {
            compare(wanted, &given, answer, &mut marking, budget)?;
        }
        let lacks_epsilon = marking
            .witness
            .as_ref()
            .is_some_and(|witness| witness.is_wanted && witness.word.is_empty());
        if lacks_epsilon
            && matches!(form, Form::Cnf | Form::Gnf | Form::NoEpsilonRules | Form::Clean)
        {
            marking.remark(text!("Some books drop ε here. To keep it, add a new start symbol, which is in no body and may have the body ε."));
        }
        let has_language = marking.mistakes.len() == before;
        if let (true, true, Subject::Automaton(machine)) =
            (has_language, form != Form::Nfa && form != Form::EpsilonFree, answer)
        {
            forms::minimality(machine, form, &mut marking, budget)?;
        }
        // The right language in the wrong form earns a part of the marks, unless it is only the question again.
        marking.credit = (
            usize::from(
                has_language
                    && (has_form || answer.kind() == form.kind().unwrap_or(answer.kind()))
                    && *answer != self.subject,
            ),
            3,
        );
        Ok(marking)
    }

    /// A first rule that the question's start symbol leads to is a helper, not a new start.
    fn with_our_start(&self, answer: &Subject) -> Option<Subject> {
        let (Subject::Grammar(ours), Subject::Grammar(own)) = (&self.subject, answer) else {
            return None;
        };
        let mut restarted = own.clone();
        restarted.start = own
            .names
            .nonterminals
            .find(&ours.names.nonterminals[ours.start])
            .filter(|&start| start != own.start)?;
        reachable(&restarted, |_| true).contains(own.start).then_some(Subject::Grammar(restarted))
    }

    /// For a marking that says for itself what is wrong.
    pub fn witness(
        &self,
        answer: &Automaton,
        budget: &Budget,
    ) -> Result<Option<Witness>, Exhausted> {
        let Some(wanted) = &self.machine else { return Ok(None) };
        let alphabet = wanted.alphabet.merged(&answer.alphabet);
        Ok(difference(wanted, answer, &alphabet, budget)?
            .map(|(found, is_wanted)| Witness { word: print_word(&found, &alphabet), is_wanted }))
    }
}

/// A shortest word in only one, and whether that is the first.
fn difference(
    wanted: &Automaton,
    given: &Automaton,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Option<(Vec<SymbolId>, bool)>, Exhausted> {
    let sides = Sides {
        left: &Dfa::of(&wanted.over(alphabet), budget)?,
        right: &Dfa::of(&given.over(alphabet), budget)?,
    };
    Ok(witness(sides, Rule::ExactlyOne, budget, |_| {})?
        .map(|found| (found.word, sides.accepting(found.pair).0)))
}

pub fn spoken(alphabet: &Alphabet, symbols: &[SymbolId]) -> Text {
    if symbols.is_empty() { text!("the empty word") } else { word(alphabet, symbols) }
}

fn compare(
    wanted: &Automaton,
    given: &Automaton,
    answer: &Subject,
    marking: &mut Marking,
    budget: &Budget,
) -> Result<(), Exhausted> {
    let alphabet = wanted.alphabet.merged(&given.alphabet);
    let Some((found, is_wanted)) = difference(wanted, given, &alphabet, budget)? else {
        return Ok(());
    };
    let shown = spoken(&alphabet, &found);
    let (yes, no) = match answer {
        Subject::Automaton(_) => ("accepts", "rejects"),
        Subject::Grammar(_) => ("derives", "does not derive"),
        _ => ("gives", "does not give"),
    };
    let mut message = match is_wanted {
        true => text!("Yours {} {}, which is in the language.", no, shown),
        false => text!("Yours {} {}, which is not in the language.", yes, shown),
    };
    let lacking = |machine: &Automaton| {
        found
            .iter()
            .find(|&&symbol| machine.alphabet.find(&alphabet[symbol]).is_none())
            .map(|&symbol| word(&alphabet, &[symbol]))
    };
    let mut place = None;
    if let Some(symbol) = lacking(wanted) {
        message.append(&text!(
            " The alphabet is {}, which has no {}.",
            word_terms::alphabet(&wanted.alphabet),
            symbol
        ));
    } else if let Some(symbol) = lacking(given) {
        message.append(&text!(" It has no {} at all.", symbol));
    } else if let Subject::Automaton(machine) = answer {
        let ending;
        (ending, place) = how_it_ends(
            machine,
            &read_word(&print_word(&found, &alphabet), &machine.alphabet).symbols,
        );
        message.append(&ending);
    }
    marking.add(word(&alphabet, &found), message, place);
    (marking.witness, marking.compared_up_to) =
        (Some(Witness { word: print_word(&found, &alphabet), is_wanted }), None);
    Ok(())
}

fn how_it_ends(machine: &Automaton, symbols: &[SymbolId]) -> (Text, Option<Place>) {
    let (names, mut stuck) = (&machine.names, None);
    let last = delta_hat(machine, symbols, |step| {
        if step.sets.closed.is_empty() && !step.from.is_empty() {
            stuck = Some((step.from.to_vec(), step.symbol));
        }
    });
    let states = |set: &[StateId]| {
        if let [only] = set { state(names, *only) } else { text!("{}", state_set(names, set)) }
    };
    match (stuck, machine.accepting_among(&last).next()) {
        (Some((from, on)), _) => (
            text!(
                " The run is stuck in {}, with no move on {}.",
                states(&from),
                word(&machine.alphabet, &[on])
            ),
            from.first().map(|&from| Place::Cell(from, Label::Symbol(on))),
        ),
        (None, Some(end)) => {
            (text!(" A run ends in {}, which accepts.", state(names, end)), Some(Place::State(end)))
        }
        (None, None) => (
            text!(" The run ends in {}, which does not accept.", states(&last)),
            last.first().copied().map(Place::State),
        ),
    }
}

//! Pushdown automata. Each character is a symbol, and the stack starts as Z.

use roxmltree::Node;
use serde_json::json;

use super::automaton::{Drawing, classic_states, end, index};
use super::export::{element, file, letters, states};
use super::names::distinct;
use super::{Importer, text_of};
use crate::notation::automaton::NO_START;
use crate::notation::pushdown::print::print_pda;
use crate::notation::spelling::{EPSILON_SIGNS, Signs, is_empty_set};
use crate::theory::automaton::Label;
use crate::theory::ids::Id;
use crate::theory::pushdown::{Acceptance, Pda, StackSymbolId, Transition};
use crate::theory::symbols::Alphabet;

const BOTTOM: &str = "Z";

impl Importer {
    pub(super) fn pushdown(&mut self, root: Node) -> Result<String, String> {
        let (parent, states) = classic_states(root);
        let index = index(&states, parent)?;
        let usual: Vec<String> = states.iter().map(|state| state.usual_name()).collect();
        let names = distinct(
            usual.iter().map(String::as_str),
            |name| {
                name.chars().all(|sign| sign.is_alphanumeric() || "_-'".contains(sign))
                    && !is_empty_set(name)
            },
            &mut self.warnings,
        );
        let named = || states.iter().zip(names.iter());
        let start = named().find(|(state, _)| state.is_initial).map(|(_, name)| name);
        let acceptance = match self.hint["accept by"].as_str() {
            Some(said) if said == Acceptance::EmptyStack.name() => Acceptance::EmptyStack,
            Some(_) => Acceptance::FinalState,
            None => {
                let mode = if states.iter().any(|state| state.is_final) {
                    Acceptance::FinalState
                } else {
                    Acceptance::EmptyStack
                };
                self.warnings.insert(format!(
                    "JFLAP does not store how a PDA accepts, so it is read as accepting by {}",
                    mode.name()
                ));
                mode
            }
        };
        let hint = self.hint.clone();
        let own =
            |list: &str, symbol: String| hint[list][&symbol].as_str().map_or(symbol, str::to_owned);
        let mut pda = Pda::new(
            start.or(names.iter().next()).unwrap_or_default(),
            Some(&own("stack", BOTTOM.to_owned())),
            acceptance,
        );
        let (mut spelled_out, mark) = (0, ["•".to_owned()]);
        for node in parent.children().filter(|node| node.has_tag_name("transition")) {
            let [from, to] = [
                end(&index, node, &text_of(node, "from"))?,
                end(&index, node, &text_of(node, "to"))?,
            ]
            .map(|id| &names[id]);
            let mut string = |text: &str, list: &str| {
                text.chars()
                    .filter_map(|sign| self.symbol(sign))
                    .map(|symbol| own(list, symbol))
                    .collect::<Vec<_>>()
            };
            let [pop, push] = ["pop", "push"].map(|tag| string(&text_of(node, tag), "stack"));
            let words: Vec<Vec<String>> =
                self.words(&text_of(node, "read"), &Drawing::default(), &Alphabet::default())?;
            for word in words {
                // A mark keeps the stack from being found empty in the middle of a string.
                let (mut at, mut pop) = (from.to_owned(), &pop[..]);
                let word: Vec<String> =
                    word.into_iter().map(|symbol| own("input", symbol)).collect();
                for symbol in word.iter().take(word.len().saturating_sub(1)) {
                    spelled_out += 1;
                    let next = names.fresh(&format!("m{spelled_out}"));
                    pda.add(&at, Some(symbol), pop, &next, &mark);
                    (at, pop) = (next, &mark[..]);
                }
                pda.add(&at, word.last().map(String::as_str), pop, to, &push);
            }
        }
        if spelled_out > 0 {
            self.warnings.insert(
                "a label that reads a string is spelled out through new states m1, m2 …".to_owned(),
            );
        }
        named()
            .filter(|(state, _)| state.is_final)
            .for_each(|(_, name)| _ = pda.accepting.insert(pda.states.intern(name)));
        let source = print_pda(&pda, Signs::UNICODE);
        Ok(if start.is_some() {
            source
        } else {
            format!("{NO_START}\n{}", source.split_once('\n').unwrap_or_default().1)
        })
    }
}

/// None if there are more symbols than JFLAP has characters for.
pub fn print_pushdown(given: &Pda) -> Option<String> {
    // JFLAP's stack never starts empty, so a first move takes its Z away.
    let mut pda = given.clone();
    let bottom = pda.bottom.unwrap_or_else(|| {
        let (marker, start) = (pda.stack_symbols.fresh(BOTTOM), pda.states.fresh("p0"));
        let first = pda.add(&start, None, &[&marker], &given.states[given.start], &[""; 0]);
        pda.start = pda.transitions[first].from;
        pda.transitions[first].pop[0]
    });
    let spare = || ('A'..='Y').chain('a'..='z').chain('!'..='~');
    let mut stack = letters(pda.stack_symbols.names(), spare(), |letter| {
        letter.is_ascii_graphic() && letter != 'Z'
    })?;
    stack[bottom.index()] = 'Z';
    let input = letters(pda.alphabet.names(), spare(), |letter| {
        !letter.is_whitespace() && !EPSILON_SIGNS.contains(&letter)
    })?;
    let string = |symbols: &[StackSymbolId]| {
        symbols.iter().map(|symbol| stack[symbol.index()]).collect::<String>()
    };
    let transition = |Transition { from, read, pop, to, push }: &Transition| {
        let read = if let Label::Symbol(symbol) = read {
            input[symbol.index()].to_string()
        } else {
            String::new()
        };
        let parts =
            [element("read", &read), element("pop", &string(pop)), element("push", &string(push))]
                .concat();
        format!(
            "\t\t<transition><from>{}</from><to>{}</to>{parts}</transition>\n",
            from.index(),
            to.index()
        )
    };
    let renamed = |letters: &[char], names: &mut dyn Iterator<Item = &str>| {
        letters
            .iter()
            .map(char::to_string)
            .zip(names)
            .filter(|(letter, name)| letter != name)
            .collect::<serde_json::Value>()
    };
    let hint = json!({ "accept by": pda.acceptance.name(), "stack": renamed(&stack, &mut pda.stack_symbols.names()), "input": renamed(&input, &mut pda.alphabet.names()) });
    let body = states(&pda.states.names().collect(), pda.start, &pda.accepting)
        + &pda.transitions.iter().map(transition).collect::<String>();
    Some(file("pda", &hint, &format!("\t<automaton>\n{body}\t</automaton>\n")))
}

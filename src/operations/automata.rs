//! The operations on regular documents, and `info`.

use serde_json::Value;

use super::arguments::Method;
use super::context_free::grammar_facts;
use super::inputs::{Need, Regular, regular};
use super::job::{Failure, Job, Product};
use super::json;
use super::pushdown::pda_facts;
use crate::explain;
use crate::explain::compiler::scanning::rule_name;
use crate::explain::machine_terms::{state, state_set};
use crate::explain::minimize::{self, Minimized};
use crate::explain::pushdown::conversions::pda_to_grammar;
use crate::explain::regex_to_nfa;
use crate::notation::automaton::read_states;
use crate::notation::document::Subject;
use crate::notation::regex::print_expression;
use crate::notation::spelling::Signs;
use crate::theory::automaton::language::Size;
use crate::theory::automaton::linear::{Side, linearity};
use crate::theory::automaton::{Kind, StateId};
use crate::theory::grammar::Symbol;
use crate::theory::regex::proof::Chain;
use crate::working::step::Step;
use crate::working::text::text;

pub fn info(job: &mut Job) -> Result<Product, Failure> {
    let subject = job.subject()?;
    explain::definition::definition(subject, &mut job.paper);
    match subject {
        Subject::Automaton(machine) => {
            let kind = machine.kind();
            let name = match kind {
                Kind::Dfa | Kind::PartialDfa => "dfa",
                Kind::Nfa => "nfa",
                Kind::EpsilonNfa => "enfa",
            };
            job.field("kind", || name.into());
            job.field("partial", || (kind == Kind::PartialDfa).into());
            job.field("automaton", || json::automaton(machine));
        }
        Subject::Regex(regex, sign) => {
            job.field("kind", || "regex".into());
            job.field("regex", || print_expression(regex, *sign, Signs::UNICODE).into());
            job.field("symbols", || regex.alphabet.names().collect());
        }
        Subject::Grammar(grammar) => {
            job.field("kind", || "grammar".into());
            job.field("start", || grammar.names.nonterminals[grammar.start].into());
            job.field("nonterminals", || grammar.names.nonterminals.names().collect());
            job.field("terminals", || grammar.names.terminals.names().collect());
            job.field("productions", || json::productions(grammar));
        }
        Subject::Pushdown(pda) if job.wants_json() || job.paper.is_open() => pda_facts(job, pda),
        Subject::Pushdown(_) => {}
        Subject::Lexer(spec) => {
            job.field("kind", || "lexer".into());
            job.field("rules", || {
                spec.rules
                    .entries()
                    .map(|(id, rule)| {
                        serde_json::json!([rule.pattern, rule_name(spec, id).as_str()])
                    })
                    .collect()
            });
        }
        Subject::Program(_) => job.field("kind", || "program".into()),
        Subject::Code(_) => job.field("kind", || "three-address code".into()),
        Subject::Phrase(grammar) => {
            let side = |symbols: &[Symbol]| {
                symbols.iter().map(|&symbol| grammar.names.name(symbol)).collect::<Vec<_>>()
            };
            job.field("kind", || "grammar".into());
            job.field("type", || grammar.chomsky_type().number().into());
            job.field("rules", || {
                grammar
                    .rules
                    .iter()
                    .map(|(left, right)| serde_json::json!([side(left), side(right)]))
                    .collect()
            });
        }
        Subject::Description(description) => {
            job.field("kind", || "description".into());
            job.field("description", || subject.print(Signs::UNICODE).into());
            job.field("symbols", || description.alphabet.names().collect());
        }
        Subject::Proof(Chain(sides), sign) => {
            job.field("kind", || "proof".into());
            job.field("sides", || sides.iter().map(|side| json::regex(side, *sign)).collect());
        }
    }
    if job.wants_json() || job.paper.is_open() {
        if let Subject::Grammar(grammar) = subject {
            grammar_facts(job, grammar);
        }
        language_facts(job, subject)?;
    }
    Ok(Product::Reading(subject.clone()))
}

/// The definition is worth giving even where the automaton for these would pass a limit.
fn language_facts(job: &mut Job, subject: &Subject) -> Result<(), Failure> {
    let Ok(Some(Regular { machine, route })) = regular(subject, job.budget) else { return Ok(()) };
    let size = explain::language::size(&machine, route.is_none(), job.budget, &mut job.paper);
    let count = match &size {
        Size::Empty => Some(0.into()),
        // A JSON number this large would lose digits in most readers.
        Size::Finite(count) => count.as_ref().map(|count| {
            u64::try_from(count).map_or_else(|_| count.to_string().into(), Value::from)
        }),
        Size::Infinite(_) => None,
    };
    job.field("empty", || matches!(size, Size::Empty).into());
    job.field("finite", || (!matches!(size, Size::Infinite(_))).into());
    job.field("count", || count.unwrap_or_default());
    if route.is_none() {
        let is_dfa = machine.kind().is_deterministic();
        let is_minimal = is_dfa
            .then(|| explain::language::minimality(&machine, job.budget, &mut job.paper))
            .transpose()?;
        job.field("minimal", || is_minimal.into());
    } else if matches!(subject, Subject::Description(_)) {
        job.field("automaton", || json::automaton(&machine));
    }
    Ok(())
}

pub fn grammar(job: &mut Job) -> Result<Product, Failure> {
    if let Subject::Pushdown(pda) = job.subject()? {
        let grammar = pda_to_grammar(pda, job.budget, &mut job.paper)?;
        return super::grammars::produce(job, grammar);
    }
    let is_regex = matches!(job.subject()?, Subject::Regex(..));
    let machine = job.machine(if is_regex { Need::SmallDfa } else { Need::Automaton })?;
    let side = if job.invocation.method == Some(Method::Left) { Side::Left } else { Side::Right };
    let grammar = explain::linear::to_grammar(&machine, side, &mut job.paper);
    super::grammars::produce(job, grammar)
}

pub fn closure(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.machine(Need::Automaton)?;
    let names = &machine.names;
    let mut origins = read_states(&job.invocation.operands, names).map_err(Failure::Refused)?;
    if origins.is_empty() {
        origins.extend(machine.states());
    }
    let closures = explain::closure::closures(&machine, &origins, job.budget, &mut job.paper)?;
    let each = || origins.iter().copied().zip(&closures);
    job.field("closures", || {
        each()
            .map(|(of, closure)| (&names[of], json::states(names, closure.iter().copied())))
            .collect()
    });
    Ok(Product::Report(
        each()
            .map(|(of, closure)| {
                text!("ε-closure({}) = {}", state(names, of), state_set(names, closure))
            })
            .collect(),
    ))
}

pub fn nfa(job: &mut Job) -> Result<Product, Failure> {
    if let Subject::Grammar(grammar) = job.subject()? {
        let side = linearity(grammar).map_err(|_| job.mismatch())?;
        let machine = explain::linear::from_grammar(grammar, side, &mut job.paper);
        return Ok(job.produce(machine));
    }
    let Subject::Regex(regex, sign) = job.subject()? else {
        let machine = job.machine(Need::Automaton)?.into_owned();
        job.paper.part(text!("Regex to ε-NFA"));
        job.paper.step(
            Step::new(text!("This is already an automaton"))
                .because(text!("Every DFA and NFA is an ε-NFA as it stands.")),
        );
        return Ok(job.produce(machine));
    };
    let method = match job.invocation.method {
        Some(Method::Sipser) => regex_to_nfa::Method::Sipser,
        _ => regex_to_nfa::Method::Thompson,
    };
    let machine = regex_to_nfa::regex_to_nfa(regex, *sign, method, job.budget, &mut job.paper)?;
    Ok(job.produce(machine))
}

pub fn remove_epsilon(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.machine(Need::Automaton)?;
    let result = explain::remove_epsilon::remove_epsilon(&machine, job.budget, &mut job.paper)?;
    Ok(job.produce(result))
}

pub fn determinize(job: &mut Job) -> Result<Product, Failure> {
    let nfa = job.machine(Need::Automaton)?;
    let result = explain::determinize::determinize(&nfa, job.trap(), job.budget, &mut job.paper)?;
    let subset = |(id, members): (StateId, Vec<StateId>)| {
        (&result.dfa.names[id], json::states(&nfa.names, members.iter().copied()))
    };
    job.field("subsets", || result.meanings().map(subset).collect());
    Ok(job.produce(result.dfa))
}

pub fn minimize(job: &mut Job) -> Result<Product, Failure> {
    let machine = job.dfa()?;
    let method = match job.invocation.method {
        Some(Method::Table) => minimize::Method::TableFilling,
        _ => minimize::Method::Partitions,
    };
    let Minimized { dfa, partition, minimal } =
        minimize::minimize(&machine, method, job.trap(), job.budget, &mut job.paper)?;
    // The classes are of the states that the input has, so an added trap is in none.
    job.field("classes", || {
        let own = |members: &[StateId]| {
            json::states(
                &dfa.names,
                members.iter().copied().filter(|&id| Some(id) != dfa.added_trap()),
            )
        };
        partition
            .classes
            .iter()
            .map(|(_, members)| own(members))
            .filter(|class| class[0] != Value::Null)
            .collect()
    });
    Ok(job.produce(minimal.automaton))
}

//! Running one operation from the command line.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::output::{self, Destination};
use super::{Stop, arguments, diagnostics};
use crate::notation::document::{DocumentKind, Subject, read};
use crate::notation::report::Detail;
use crate::notation::spelling::Signs;
use crate::operations::arguments::Invocation;
use crate::operations::job::{Outcome, Product, Wanted, perform, summary};
use crate::operations::{Operands, Operation, Takes};
use crate::render::line::{Line, Tone, line};
use crate::render::page::page;
use crate::store::config::Config;
use crate::store::input::{Loose, load_document};
use crate::store::{Store, files};
use crate::theory::budget::Budget;
use crate::tui::abilities::Abilities;
use crate::working::step::Verdict;

pub fn operate(
    operation: &'static Operation,
    matches: &ArgMatches,
) -> Result<Option<Verdict>, Stop> {
    let destination = Destination::new(matches.get_one::<PathBuf>("output").cloned());
    let signs = signs(matches, &destination);
    let inputs: Vec<String> = [arguments::INPUT, arguments::OTHER]
        .into_iter()
        .flat_map(|name| strings(matches, name))
        .collect();
    if inputs.iter().cloned().chain(strings(matches, "words")).filter(|name| name == "-").count()
        > 1
    {
        return Err(Stop::Usage("standard input can only be read once".to_owned()));
    }
    // `re:a = a` is a proof when it is given to be proved.
    let kind = arguments::forced_kind(matches)
        .or((operation.takes == Takes::Proof).then_some(DocumentKind::Proof));
    let documents: Vec<Loose> =
        inputs.iter().map(|input| load_document(input, kind)).collect::<Result<_, _>>()?;
    let invocation = invocation(operation, matches, documents.first())?;
    let budget = matches
        .get_one::<u32>("max-states")
        .map_or_else(Budget::default, |&states| Budget::with_max_states(states as usize));
    documents.iter().try_for_each(|loose| loose.check_size(&budget))?;
    let subjects: Vec<Subject> =
        documents.into_iter().map(|loose| subject(loose, signs)).collect::<Result<_, _>>()?;

    let wanted = match ["json", "result", "count"].map(|form| matches.get_flag(form)) {
        [true, ..] => Wanted::Json,
        [false, false, false] => Wanted::Working,
        _ => Wanted::ResultOnly,
    };
    let outcome = perform(&invocation, &subjects.iter().collect::<Vec<_>>(), wanted, &budget)?;

    let verdict = outcome.verdict;
    let text = match wanted {
        Wanted::Json => output::json(outcome.json, signs),
        Wanted::ResultOnly if matches.get_flag("count") => match outcome.product.subject() {
            Some(Subject::Automaton(machine)) => machine.state_count().to_string(),
            _ => {
                return Err(Stop::Usage(format!(
                    "--count counts states, and the result of {} here is not an automaton",
                    operation.name
                )));
            }
        },
        Wanted::ResultOnly => outcome.product.print(signs),
        Wanted::Working => working_and_result(&outcome, &destination, signs),
    };
    destination.write(text)?;
    Ok(verdict)
}

/// Only a terminal gets ASCII unasked, so that what a script reads does not depend on its locale.
fn signs(matches: &ArgMatches, destination: &Destination) -> Signs {
    let config = Store::of_user().config().unwrap_or_else(|error| {
        output::complain(&format!("warning: {error}"));
        Config::default()
    });
    let is_needed = || {
        matches!(destination, Destination::Terminal)
            && config.ascii.unwrap_or_else(|| !Abilities::of_environment().has_unicode)
    };
    Signs {
        is_ascii: arguments::ascii(matches).unwrap_or_else(is_needed),
        dialect: config.dialect(),
    }
}

fn subject(loose: Loose, signs: Signs) -> Result<Subject, Stop> {
    let Loose { document, label, remark, is_guessed, .. } = loose;
    let label = label.trim_end_matches(':');
    let reading = read(document.kind, &document.source, Detail::Faults);
    remark.into_iter().for_each(|remark| output::complain(&format!("{label}: warning: {remark}")));
    let Some(subject) = reading.subject else {
        let guess = is_guessed.then(|| {
            format!(
                "note: read as {}; --as KIND reads it as another\n",
                document.kind.with_article()
            )
        });
        return Err(Stop::Faults(
            guess.unwrap_or_default()
                + &diagnostics::faults(&reading.report, &document.source, label, signs),
        ));
    };
    diagnostics::remarks(&reading.report, &document.source, label, signs)
        .for_each(|remark| output::complain(&remark));
    Ok(subject)
}

/// An operation has only some of the arguments.
fn strings(matches: &ArgMatches, name: &str) -> impl Iterator<Item = String> {
    matches.try_get_many::<String>(name).ok().flatten().into_iter().flatten().cloned()
}

fn invocation(
    operation: &'static Operation,
    matches: &ArgMatches,
    loose: Option<&Loose>,
) -> Result<Invocation, Stop> {
    let mut operands: Vec<String> = strings(matches, arguments::OPERANDS).collect();
    match (operation.operands, strings(matches, "words").next()) {
        (_, Some(file)) => operands.extend(word_file(&file)?),
        (Operands::Words, None) if operands.is_empty() => {
            operands.extend(
                loose.iter().flat_map(|loose| &loose.document.words).map(|test| test.word.clone()),
            );
            if operands.is_empty() {
                return Err(Stop::Usage(format!(
                    "{} needs a word, or --words FILE; '' is the empty word",
                    operation.name
                )));
            }
        }
        (Operands::OptionalWord | Operands::Word, _) if operands.len() > 1 => {
            operands = vec![operands.join(" ")]
        }
        _ => {}
    }
    let method = strings(matches, "method").next().and_then(|name| operation.method_named(&name));
    let settings = operation
        .settings
        .iter()
        .filter_map(|&setting| Some((setting, *matches.get_one(setting.terms().0)?)))
        .collect();
    Ok(Invocation {
        operation,
        method,
        settings,
        other: None,
        partial: operation.has_partial && matches.get_flag("partial"),
        operands,
    })
}

fn word_file(name: &str) -> Result<Vec<String>, Stop> {
    let decoded =
        if name == "-" { files::read_standard_input() } else { files::read(Path::new(name)) }?;
    let words: Vec<String> = decoded.text.lines().map(str::to_owned).collect();
    if words.is_empty() {
        return Err(Stop::Usage(format!("{name}: it is empty; expected one word a line")));
    }
    if let Some(blank) = words.iter().position(|word| word.trim().is_empty()) {
        output::complain(&format!(
            "{name}:{}: note: read a blank line as the empty word",
            blank + 1
        ));
    }
    Ok(words)
}

fn working_and_result(outcome: &Outcome, destination: &Destination, signs: Signs) -> String {
    let mut lines = page(&outcome.working, destination.width(), signs);
    let heading = match &outcome.product {
        Product::Document(subject) => {
            Line::new("Result: ", Tone::Plain).then(&line(&summary(subject), signs))
        }
        Product::Reading(_) => Line::new("As read", Tone::Plain),
        Product::Report(_) => Line::new("Result", Tone::Plain),
    };
    lines.extend([Line::default(), heading.toned(Tone::Heading)]);
    destination.paint(&lines) + &outcome.product.print(signs)
}

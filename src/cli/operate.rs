//! Running one operation from the command line.

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use clap::ArgMatches;

use super::Stop;
use super::arguments::{self, strings};
use super::documents::{budget, load, load_subjects, once_from_standard_input, signs};
use super::output::{self, Destination};
use crate::notation::document::{DocumentKind, Subject};
use crate::notation::spelling::Signs;
use crate::notation::word::take_expected_verdicts;
use crate::operations::arguments::Invocation;
use crate::operations::handout::{Format, handout};
use crate::operations::job::{Outcome, Product, Wanted, perform, summary};
use crate::operations::streaming::streamed_verdicts;
use crate::operations::{Operands, Operation, Takes, verdict_line};
use crate::render::line::{Line, Tone, line};
use crate::render::page::page;
use crate::store::files;
use crate::store::input::Loose;
use crate::store::session::Document;
use crate::theory::budget::Budget;
use crate::working::step::Verdict;
use crate::working::text::{Role, Text, text};

pub fn operate(
    operation: &'static Operation,
    matches: &ArgMatches,
) -> Result<Option<Verdict>, Stop> {
    let destination = Destination::of(matches);
    let signs = signs(matches, &destination);
    let inputs: Vec<String> = [arguments::INPUT, arguments::OTHER]
        .into_iter()
        .flat_map(|name| strings(matches, name))
        .collect();
    once_from_standard_input(
        inputs.iter().chain(
            &["words", "text", arguments::LEXER]
                .into_iter()
                .flat_map(|name| strings(matches, name))
                .collect::<Vec<_>>(),
        ),
    )?;
    // `re:a = a` is a proof when it is given to be proved.
    let kind = arguments::forced_kind(matches)
        .or((operation.takes == Takes::Proof).then_some(DocumentKind::Proof));
    let mut documents = load(&inputs, kind)?;
    documents.extend(load(
        &strings(matches, arguments::LEXER).collect::<Vec<_>>(),
        Some(DocumentKind::Lexer),
    )?);
    // `a = b + c` and a list of patterns could be other things, but not for these operations.
    for loose in documents.iter_mut().filter(|loose| {
        loose.is_guessed && matches!(operation.takes, Takes::Lexer | Takes::Program | Takes::Code)
    }) {
        loose.document.kind = operation.home.unwrap_or(loose.document.kind);
    }
    if operation.takes == Takes::Anything {
        documents = documents.into_iter().map(Loose::with_a_start).collect();
    }
    let by_extension = || match files::extension(matches.get_one::<PathBuf>("output")?).as_str() {
        "cast" => Some("cast".to_owned()),
        extension => Format::ALL
            .into_iter()
            .find(|format| format.terms().1 == extension)
            .map(|format| format.terms().0.to_owned()),
    };
    let format = strings(matches, "format").next().or_else(by_extension).unwrap_or_default();
    let names: Vec<&str> = documents.iter().map(|loose| loose.document.name.as_str()).collect();
    let names = Text::new(Role::Verbatim, &names.join(", "));
    let sources: Vec<Document> =
        documents.iter().filter(|_| format == "cast").map(|loose| loose.document.clone()).collect();
    let test_words = documents
        .iter()
        .take(1)
        .flat_map(|loose| &loose.document.words)
        .map(|test| test.word.clone())
        .collect();
    let budget = budget(matches, Budget::default());
    let subjects = load_subjects(documents, &budget, signs)?;
    if let Some(verdicts) = subjects.first().and_then(|subject| streamed(subject, matches, &budget))
    {
        let lines = verdicts.iter().map(|&is_accepted| verdict_line(is_accepted)).collect();
        destination.write(Product::Report(lines).print(signs))?;
        return Ok(Some((!verdicts.contains(&false)).into()));
    }
    let mut invocation = invocation(operation, matches, test_words)?;
    if let Some(subject) = subjects.first().filter(|_| strings(matches, "words").next().is_some()) {
        invocation.expected = take_expected_verdicts(&mut invocation.operands, subject.alphabet())
            .map_err(|fault| Stop::Usage(format!("in the words, {fault}")))?;
    }
    let wanted = match ["json", "result", "count"].map(|form| matches.get_flag(form)) {
        [true, ..] => Wanted::Json,
        [false, false, false] => Wanted::Working,
        _ => Wanted::ResultOnly,
    };
    let inputs: Vec<&Subject> = subjects.iter().collect();
    let outcome = perform(&invocation, &inputs, wanted, &budget)?;

    let verdict = outcome.verdict;
    let text = match wanted {
        Wanted::Json => output::json(outcome.json, signs),
        Wanted::ResultOnly if matches.get_flag("count") => match outcome.states {
            Some(states) => states.to_string(),
            _ => {
                return Err(Stop::Usage(format!(
                    "--count counts states, and the result of {} here is not an automaton",
                    operation.name
                )));
            }
        },
        Wanted::ResultOnly => outcome.product.print(signs),
        _ if format == "cast" => {
            super::recording::of_operation(&invocation, sources, matches, signs)?
        }
        _ => match Format::named(&format) {
            None | Some(Format::Text) => working_and_result(&outcome, &destination, signs),
            Some(format) => format.print(
                &text!("{}{}{}", operation.name, if names.is_empty() { "" } else { ": " }, names),
                &handout(&inputs, outcome, signs),
                signs,
            ),
        },
    };
    destination.write(text)?;
    Ok(verdict)
}

fn invocation(
    operation: &'static Operation,
    matches: &ArgMatches,
    test_words: Vec<String>,
) -> Result<Invocation, Stop> {
    let mut operands: Vec<String> = strings(matches, arguments::OPERANDS).collect();
    match (operation.operands, strings(matches, "words").next()) {
        (_, Some(file)) => operands.extend(word_file(&file)?),
        (Operands::Words, None) if operands.is_empty() => {
            operands = test_words;
            if operands.is_empty() {
                return Err(Stop::Usage(format!(
                    "{} needs a word, or --words FILE; '' is the empty word",
                    operation.name
                )));
            }
        }
        _ if let Some(file) = strings(matches, "text").next() => operands = vec![read_text(&file)?],
        (Operands::Text, _) if operands.is_empty() => {
            return Err(Stop::Usage(format!("{} needs a text, or --text FILE", operation.name)));
        }
        (Operands::OptionalWord | Operands::Word | Operands::Text, _) if operands.len() > 1 => {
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
        expected: Vec::new(),
        partial: operation.has_partial && matches.get_flag("partial"),
        operands,
    })
}

/// Only from a file, which can be read again if it turns out not to be plain.
fn streamed(subject: &Subject, matches: &ArgMatches, budget: &Budget) -> Option<Vec<bool>> {
    let is_alone =
        matches.get_flag("result") && strings(matches, arguments::OPERANDS).next().is_none();
    let name = strings(matches, "words")
        .next()
        .filter(|name| is_alone && name != "-" && Path::new(name).is_file())?;
    streamed_verdicts(subject, BufReader::with_capacity(1 << 16, File::open(name).ok()?), budget)
}

fn read_text(name: &str) -> Result<String, Stop> {
    Ok(if name == "-" { files::read_standard_input() } else { files::read(Path::new(name)) }?.text)
}

fn word_file(name: &str) -> Result<Vec<String>, Stop> {
    let words: Vec<String> = read_text(name)?.lines().map(str::to_owned).collect();
    if words.is_empty() {
        return Err(Stop::Usage(format!("{name}: it is empty; expected one word a line")));
    }
    if let Some(blank) = words.iter().position(|word| word.trim().is_empty()).filter(|_| {
        !words.iter().any(|line| line.ends_with(" accept") || line.ends_with(" reject"))
    }) {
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

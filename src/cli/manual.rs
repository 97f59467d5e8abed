//! What the command line says of itself: the list in `--help`, the man page and shell completions.

use clap::builder::styling::Style;
use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::arguments::{self, output_option};
use super::output::Destination;
use super::{Stop, practice_arguments, sharing_arguments};
use crate::notation::spelling::nearest;
use crate::operations::Operation;
use crate::practice::topics::Source;
use crate::render::line::{Line, Tone};
use crate::working::step::Verdict;

const WIDTH: usize = 80;

pub fn subcommands() -> [Command; 2] {
    [
        Command::new("completions")
            .about("Print the completions for a shell")
            .arg(
                Arg::new("shell")
                    .value_name("SHELL")
                    .required(true)
                    .value_parser(value_parser!(Shell)),
            )
            .arg(output_option()),
        Command::new("man").about("Print the man page").arg(output_option()),
    ]
}

/// The commands that are not operations, under their headings.
pub fn other_commands() -> [(&'static str, Vec<Command>); 3] {
    [
        ("Practice and marking", practice_arguments::subcommands().into()),
        ("Exports and walkthroughs", sharing_arguments::subcommands().into()),
        ("Setting up", subcommands().into()),
    ]
}

/// Each heading, with the names and summaries under it.
fn topics() -> Vec<(&'static str, Vec<(String, String)>)> {
    let operations = Operation::by_topic().map(|(topic, entries)| {
        (
            topic,
            entries.iter().map(|entry| (entry.name.to_owned(), entry.summary.to_owned())).collect(),
        )
    });
    let describe = |command: &Command| {
        (
            command.get_name().to_owned(),
            command.get_about().map(ToString::to_string).unwrap_or_default(),
        )
    };
    operations
        .chain(
            other_commands()
                .map(|(topic, commands)| (topic, commands.iter().map(describe).collect())),
        )
        .collect()
}

/// For `-h` only the names, so that it fits a screen or two.
pub fn listing(is_brief: bool) -> String {
    let heading = Style::new().bold().underline();
    let section = |(topic, entries): (&str, Vec<(String, String)>)| {
        let body: String = if is_brief {
            let names: String = entries.iter().map(|(name, _)| format!(" {name}")).collect();
            let lines = Line::new(format!("{topic}:{names}"), Tone::Plain).wrap(WIDTH, 2);
            Vec::from_iter(lines.iter().map(Line::plain)).join("\n").split_off(topic.len() + 1)
        } else {
            entries.iter().map(|(name, summary)| format!("\n  {name:<23}{summary}")).collect()
        };
        format!("{heading}{topic}:{heading:#}{body}\n")
    };
    topics().into_iter().map(section).collect::<Vec<_>>().join(if is_brief { "" } else { "\n" })
}

/// The operation that a word of the palette, or a slip of the fingers, stands for.
pub fn meant_by(word: &str) -> Option<String> {
    let spaced = word.replace('-', " ");
    let by_phrase = |operation: &Operation| {
        let variant =
            operation.variants.iter().find(|variant| variant.phrases.contains(&spaced.as_str()));
        match variant.and_then(|variant| operation.method_named(variant.arguments)) {
            Some(method) => Some(format!("{} --method {}", operation.name, method.name())),
            None => (variant.is_some() || operation.phrases.contains(&spaced.as_str()))
                .then(|| operation.name.to_owned()),
        }
    };
    let by_spelling =
        || nearest(word, Operation::all().map(|operation| operation.name)).map(str::to_owned);
    Operation::all().find_map(by_phrase).or_else(by_spelling)
}

pub fn completions(matches: &ArgMatches) -> Result<Option<Verdict>, Stop> {
    let mut script = Vec::new();
    if let Some(&shell) = matches.get_one::<Shell>("shell") {
        // A code is a topic too, so only the completions may treat the list as closed.
        let topics =
            |arg: Arg| arg.value_parser(Vec::from_iter(Source::all().map(|source| source.name())));
        let mut command = ["revise", "worksheet"]
            .into_iter()
            .fold(arguments::command(|_| true), |command, name| {
                command.mut_subcommand(name, |own| own.mut_arg("topics", topics))
            });
        clap_complete::generate(shell, &mut command, "deltahat", &mut script);
    }
    Destination::of(matches).write(String::from_utf8_lossy(&script).trim_end().to_owned())?;
    Ok(None)
}

const NOTES: [(&str, &str); 3] = [
    ("EXIT STATUS", "0 when done, 1 when the answer is no, and 2 for bad input or a limit."),
    (
        "FILES",
        "Sessions, progress and unsaved work are in ~/.local/share/deltahat. The config and themes are in ~/.config/deltahat. XDG_DATA_HOME and XDG_CONFIG_HOME move them.",
    ),
    (
        "SEE ALSO",
        "deltahat OPERATION --help gives the options of one operation. In the workbench, ? lists the keys and : finds any command.",
    ),
];

fn page() -> std::io::Result<String> {
    let mut command = arguments::command(|_| true);
    command.build();
    let (mut start, man) = (Vec::new(), Man::new(command.clone()));
    man.render_title(&mut start)?;
    man.render_name_section(&mut start)?;

    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"])
        .text([bold("deltahat"), roman(" [FILE]...")])
        .control("br", []);
    roff.text([bold("deltahat"), roman(" OPERATION INPUT... [ARGUMENTS]")])
        .control("SH", ["DESCRIPTION"]);
    roff.text([roman("With no operation, deltahat opens its workbench in the terminal. With one, it prints the working and then the result.")]);
    roff.control("TP", [])
        .text([bold("INPUT")])
        .text([roman(arguments::INPUT_HELP)])
        .control("SH", ["OPTIONS"]);
    for option in arguments::common_options() {
        let value =
            option.get_value_names().unwrap_or_default().iter().map(|name| format!(" {name}"));
        roff.control("TP", []).text([
            bold(format!("--{}", option.get_long().unwrap_or_default())),
            roman(value.collect::<String>()),
        ]);
        roff.text([roman(option.get_help().map(ToString::to_string).unwrap_or_default())]);
    }
    for (topic, entries) in topics() {
        roff.control("SH", [topic.to_uppercase().as_str()]);
        for (name, summary) in entries {
            let usage = command
                .find_subcommand_mut(&name)
                .map(|own| own.render_usage().to_string())
                .unwrap_or_default();
            let arguments = usage
                .lines()
                .next()
                .and_then(|line| line.split_once(&format!("deltahat {name}")))
                .unwrap_or_default()
                .1;
            roff.control("TP", []).text([bold(&name), roman(arguments)]).text([roman(summary)]);
        }
    }
    for (heading, text) in NOTES {
        roff.control("SH", [heading]).text([roman(text)]);
    }
    // Not every man converts UTF-8.
    let escaped = |sign: char| {
        if sign.is_ascii() { sign.to_string() } else { format!("\\[u{:04X}]", u32::from(sign)) }
    };
    Ok((String::from_utf8_lossy(&start).into_owned() + &roff.render())
        .trim_end()
        .chars()
        .map(escaped)
        .collect())
}

pub fn man(matches: &ArgMatches) -> Result<Option<Verdict>, Stop> {
    Destination::of(matches).write(page().map_err(|error| Stop::Usage(error.to_string()))?)?;
    Ok(None)
}

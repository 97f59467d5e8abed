//! The `?` screen, made from the tables of commands and operations.

use super::pager::Pager;
use crate::notation::spelling::Signs;
use crate::operations::Operation;
use crate::render::line::{Line, Tone};
use crate::tui::command::{CommandSpec, Scope};
use crate::tui::command_table::COMMANDS;
use crate::tui::key::arrows_spelled;
use crate::tui::keymap::Keymap;

const KEY_COLUMN: usize = 25;

const IN_THE_GRID: [(&str, &str); 3] = [
    ("arrows, h j k l", "Move between cells"),
    ("q1, {q0,q1}, -", "Type over a cell (Enter first for a new name)"),
    ("Tab, Space", "While typing: complete, and go to the next cell"),
];

const IN_ASCII: [(&str, &str); 6] = [
    ("eps, \\e", "ε, the empty word"),
    ("{}, phi", "∅, the empty set"),
    ("->  *", "The start state, an accepting state"),
    ("a+b  a|b  a*  a^+  a?", "Union, star, one or more, optional"),
    ("alphabet: a b", "The alphabet of a regex; Sigma is any symbol"),
    ("E' -> +TE' | eps", "A rule; %tokens foo keeps a word whole"),
];

fn row(keys: &str, meaning: &str) -> Line {
    Line::new(format!("  {keys}"), Tone::Accent).padded(KEY_COLUMN).with(meaning, Tone::Plain)
}

fn section(heading: &str, rows: impl Iterator<Item = Line>) -> impl Iterator<Item = Line> {
    [Line::new(heading, Tone::Heading)].into_iter().chain(rows).chain([Line::default()])
}

/// The keys of the pane that has the focus come first.
pub fn help(here: &[Scope], keymap: &Keymap, signs: Signs) -> Pager {
    let mut scopes = [
        (Scope::Exercise, "In an exercise"),
        (Scope::Trace, "In the trace"),
        (Scope::Grid, "In the grid"),
        (Scope::Editor, "In an editor"),
        (Scope::Diagram, "In the diagram, where Enter, Backspace and Space also step the trace"),
        (Scope::Anywhere, "Anywhere"),
    ];
    scopes.sort_by_key(|(scope, _)| !here.contains(scope));
    let mut lines = Vec::new();
    let command_row = |spec: &CommandSpec| {
        let keys: Vec<String> =
            keymap.keys(spec.command).map(|key| arrows_spelled(&key.to_string(), signs)).collect();
        row(
            &if keys.is_empty() { keymap.shortcut(spec.command) } else { keys.join("  ") },
            spec.summary,
        )
    };
    let has_key = |spec: &&CommandSpec| keymap.keys(spec.command).next().is_some();
    // What has no key and works anywhere is listed by topic, after the keys.
    let (keyed, mut typed): (Vec<_>, Vec<_>) =
        COMMANDS.iter().partition(|spec| has_key(spec) || spec.command.scope() != Scope::Anywhere);
    for (scope, heading) in scopes {
        let typing = IN_THE_GRID
            .iter()
            .filter(|_| scope == Scope::Grid)
            .map(|(keys, meaning)| row(keys, meaning));
        let commands = keyed.iter().copied().filter(|spec| spec.command.scope() == scope);
        lines.extend(section(heading, typing.chain(commands.map(command_row))));
    }
    typed.sort_by_key(|spec| spec.command.topic());
    for group in typed.chunk_by(|one, other| one.command.topic() == other.command.topic()) {
        lines.extend(section(group[0].command.topic().1, group.iter().copied().map(command_row)));
    }
    for (topic, entries) in Operation::by_topic() {
        lines.extend(section(
            topic,
            entries.iter().map(|operation| row(&format!(":{}", operation.name), operation.summary)),
        ));
    }
    lines.extend(section(
        "Typing in ASCII",
        IN_ASCII.iter().map(|(typed, meaning)| row(typed, meaning)),
    ));
    lines.pop();
    Pager::of_lines("Help".to_owned(), lines)
}

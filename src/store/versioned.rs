//! RON files that start with their format version.

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::files::Cause;

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T, Cause> {
    options().from_str(text).map_err(|error| Cause::Damaged {
        line: error.span.end.line,
        column: error.span.end.col,
        message: error.code.to_string(),
    })
}

/// The version is read alone first, so that a newer file is not mistaken for a damaged one.
pub fn read<T: DeserializeOwned>(text: &str, known: u32) -> Result<T, Cause> {
    match parse(text) {
        Ok(Versioned { version }) if version > known => Err(Cause::Newer { found: version, known }),
        _ => parse(text),
    }
}

pub fn print(value: &impl Serialize) -> Result<String, Cause> {
    let print = |escaped| {
        let config = PrettyConfig::new().escape_strings(escaped).depth_limit(4).new_line("\n");
        options().to_string_pretty(value, config).map_err(|error| Cause::Other(error.to_string()))
    };
    // Unescaped strings are the readable ones, but they would write a control character raw.
    let readable = print(false)?;
    let raw_controls = readable.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t'));
    Ok(if raw_controls { print(true)? } else { readable } + "\n")
}

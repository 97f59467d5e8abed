//! Themes, in format version 1. Each overrides some styles of another.

use std::path::PathBuf;

use serde::Deserialize;

use super::files::{self, Cause, FileError};
use super::{Store, versioned};
use crate::render::line::Tone;

const VERSION: u32 = 1;
pub const DEFAULT: &str = "default";
pub const NO_COLOUR: &str = "no-colour";

const BUILT_IN: [(&str, &str); 5] = [
    (DEFAULT, include_str!("../../themes/default.ron")),
    ("dark", include_str!("../../themes/dark.ron")),
    ("light", include_str!("../../themes/light.ron")),
    ("high-contrast", include_str!("../../themes/high-contrast.ron")),
    (NO_COLOUR, include_str!("../../themes/no-colour.ron")),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Colour {
    Black,
    Red,
    Green,
    Yellow,
    Blue,
    Magenta,
    Cyan,
    White,
    Indexed(u8),
    Rgb(u8, u8, u8),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Style {
    pub fg: Option<Colour>,
    pub bg: Option<Colour>,
    pub bold: bool,
    pub dim: bool,
    pub italic: bool,
    pub underline: bool,
    pub reverse: bool,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Theme")]
struct ThemeFile {
    #[serde(rename = "version")]
    _version: u32,
    description: String,
    based_on: Option<String>,
    text: Option<Style>,
    faint: Option<Style>,
    heading: Option<Style>,
    name: Option<Style>,
    symbol: Option<Style>,
    operator: Option<Style>,
    lit: Option<Style>,
    good: Option<Style>,
    bad: Option<Style>,
    warning: Option<Style>,
    accent: Option<Style>,
    selected: Option<Style>,
    fault: Option<Style>,
}

impl ThemeFile {
    fn style(&self, tone: Tone) -> Option<Style> {
        match tone {
            Tone::Plain => self.text,
            Tone::Faint => self.faint,
            Tone::Heading => self.heading,
            Tone::Name => self.name,
            Tone::Symbol => self.symbol,
            Tone::Operator => self.operator,
            Tone::Lit => self.lit,
            Tone::Good => self.good,
            Tone::Bad => self.bad,
            Tone::Warning => self.warning,
            Tone::Accent => self.accent,
            Tone::Selected => self.selected,
            Tone::Fault => self.fault,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Theme {
    pub name: String,
    own: ThemeFile,
    base: ThemeFile,
}

impl Theme {
    pub fn description(&self) -> &str {
        &self.own.description
    }

    pub fn style(&self, tone: Tone) -> Style {
        self.own.style(tone).or(self.base.style(tone)).unwrap_or_default()
    }

    pub fn built_in(name: &str) -> Result<Self, Cause> {
        Ok(Self { name: name.to_owned(), own: built_in(name)?, base: ThemeFile::default() })
    }
}

fn built_in(name: &str) -> Result<ThemeFile, Cause> {
    let name = if matches!(name, "no-color" | "mono" | "none") { NO_COLOUR } else { name };
    let found = BUILT_IN.iter().find(|(known, _)| *known == name);
    let known = || BUILT_IN.map(|(name, _)| name).join(", ");
    let (_, text) = found.ok_or_else(|| {
        Cause::Other(format!("there is no theme `{name}`; the built-in ones are {}", known()))
    })?;
    versioned::read(text, VERSION)
}

impl Store {
    fn own_themes(&self) -> Vec<PathBuf> {
        if self.is_sealed() {
            Vec::new()
        } else {
            files::list(&self.config.join("themes"), &["ron"])
        }
    }

    pub fn theme_names(&self) -> Vec<String> {
        let built_in = BUILT_IN.iter().map(|(name, _)| (*name).to_owned());
        let names: indexmap::IndexSet<String> =
            built_in.chain(self.own_themes().iter().map(|path| files::stem(path))).collect();
        names.into_iter().collect()
    }

    /// A user's theme takes the place of a built-in one with its name.
    pub fn theme(&self, name: &str) -> Result<Theme, FileError> {
        let Some(path) = self.own_themes().into_iter().find(|path| files::stem(path) == name)
        else {
            return Theme::built_in(name)
                .map_err(|cause| FileError { name: "theme".to_owned(), cause });
        };
        let own: ThemeFile = versioned::read(&files::read(&path)?.text, VERSION)
            .map_err(|cause| cause.in_file(&path))?;
        let base = built_in(own.based_on.as_deref().unwrap_or(DEFAULT))
            .map_err(|cause| cause.in_file(&path))?;
        Ok(Theme { name: name.to_owned(), own, base })
    }
}

//! Keys, as the workbench knows them whatever the terminal sent.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use crate::notation::spelling::{Signs, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Arrow(Direction),
    ShiftArrow(Direction),
    CtrlArrow(Direction),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Home,
    End,
    PageUp,
    PageDown,
}

impl Key {
    /// Over a slow link Esc and the next key arrive together, and look like Alt with that key.
    pub fn from_event(event: KeyEvent) -> impl Iterator<Item = Self> {
        let pressed = event.kind != KeyEventKind::Release;
        let escape = event.modifiers.contains(KeyModifiers::ALT).then_some(Self::Esc);
        escape.into_iter().chain(Self::without_alt(event)).filter(move |_| pressed)
    }

    fn without_alt(event: KeyEvent) -> Option<Self> {
        let control = event.modifiers.contains(KeyModifiers::CONTROL);
        let arrow = |direction| match (control, event.modifiers.contains(KeyModifiers::SHIFT)) {
            (true, _) => Self::CtrlArrow(direction),
            (false, true) => Self::ShiftArrow(direction),
            (false, false) => Self::Arrow(direction),
        };
        Some(match event.code {
            KeyCode::Char('h') if control => Self::Backspace,
            KeyCode::Char('j') if control => Self::Enter,
            KeyCode::Char(letter) if control => Self::Ctrl(letter.to_ascii_lowercase()),
            KeyCode::Char(character) if !character.is_control() => Self::Char(character),
            KeyCode::Left => arrow(Direction::Left),
            KeyCode::Right => arrow(Direction::Right),
            KeyCode::Up => arrow(Direction::Up),
            KeyCode::Down => arrow(Direction::Down),
            KeyCode::Enter => Self::Enter,
            KeyCode::Esc => Self::Esc,
            KeyCode::Tab => Self::Tab,
            KeyCode::BackTab => Self::BackTab,
            KeyCode::Backspace => Self::Backspace,
            KeyCode::Delete => Self::Delete,
            KeyCode::Home => Self::Home,
            KeyCode::End => Self::End,
            KeyCode::PageUp => Self::PageUp,
            KeyCode::PageDown => Self::PageDown,
            _ => return None,
        })
    }

    /// Where nothing is being typed, `h j k l` are arrows, and `H J K L` are shifted arrows.
    pub fn as_arrow(self) -> Self {
        let Self::Char(letter) = self else { return self };
        let direction = match letter.to_ascii_lowercase() {
            'h' => Direction::Left,
            'j' => Direction::Down,
            'k' => Direction::Up,
            'l' => Direction::Right,
            _ => return self,
        };
        if letter.is_lowercase() { Self::Arrow(direction) } else { Self::ShiftArrow(direction) }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Left => "←",
            Self::Right => "→",
            Self::Up => "↑",
            Self::Down => "↓",
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Char(' ') => write!(formatter, "Space"),
            Self::Char(character) => write!(formatter, "{character}"),
            Self::Ctrl(letter) => write!(formatter, "Ctrl-{}", letter.to_ascii_uppercase()),
            Self::Arrow(direction) => write!(formatter, "{direction}"),
            Self::ShiftArrow(direction) => write!(formatter, "Shift-{direction}"),
            Self::CtrlArrow(direction) => write!(formatter, "Ctrl-{direction}"),
            Self::BackTab => write!(formatter, "Shift-Tab"),
            Self::PageUp => write!(formatter, "PgUp"),
            Self::PageDown => write!(formatter, "PgDn"),
            named => write!(formatter, "{named:?}"),
        }
    }
}

/// In ASCII an arrow is named, because `<` and `>` are keys of their own.
pub fn arrows_spelled(keys: &str, signs: Signs) -> String {
    let names = [
        ("←→↑↓", "arrows"),
        ("↑↓←→", "arrows"),
        ("←→", "Left/Right"),
        ("↑↓", "Up/Down"),
        ("←", "Left"),
        ("→", "Right"),
        ("↑", "Up"),
        ("↓", "Down"),
    ];
    names
        .iter()
        .filter(|_| signs.is_ascii)
        .fold(keys.to_owned(), |keys, (arrows, name)| keys.replace(arrows, name))
}

impl FromStr for Key {
    type Err = String;

    /// By the name that the help shows, with `Left`, `Right`, `Up` and `Down` for the arrows.
    fn from_str(name: &str) -> Result<Self, String> {
        if let Some(character) =
            name.parse().ok().filter(|c: &char| !c.is_control() && !"←→↑↓".contains(*c))
        {
            return Ok(Self::Char(character));
        }
        let directions = [Direction::Left, Direction::Right, Direction::Up, Direction::Down];
        let spelled =
            directions.iter().fold(name.to_lowercase().replace('+', "-"), |name, direction| {
                let word = format!("{direction:?}").to_lowercase();
                if name.rsplit('-').next() == Some(&word) {
                    name.replace(&word, &direction.to_string())
                } else {
                    name
                }
            });
        let arrows = directions
            .into_iter()
            .flat_map(|way| [Self::Arrow(way), Self::ShiftArrow(way), Self::CtrlArrow(way)]);
        let named = [
            Self::Char(' '),
            Self::Enter,
            Self::Tab,
            Self::BackTab,
            Self::Backspace,
            Self::Delete,
            Self::Home,
            Self::End,
            Self::PageUp,
            Self::PageDown,
        ];
        match arrows
            .chain(named)
            .chain(('a'..='z').map(Self::Ctrl))
            .find(|key| key.to_string().to_lowercase() == spelled)
        {
            Some(key @ Self::Ctrl('h' | 'i' | 'j' | 'm')) => {
                Err(format!("a terminal sends {key} as Backspace, Tab or Enter"))
            }
            Some(key) => Ok(key),
            None => Err(format!(
                "expected a key such as x, Ctrl-X, Space, Left or PgUp, but found `{}`",
                excerpt(name)
            )),
        }
    }
}

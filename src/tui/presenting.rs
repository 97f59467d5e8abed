//! Presenter mode: a caption, the keys as they are pressed, and no paths or names of the user's.

use super::app::App;
use super::command::{Command, ShowCommand};
use super::key::{Key, arrows_spelled};
use super::popup::Popup;
use super::popup::prompt::{Prompt, Then};
use crate::notation::spelling::Signs;

const REMEMBERED_KEYS: usize = 5;

#[derive(Default)]
pub struct Presenter {
    pub caption: String,
    /// The latest last, each with how many times in a row it came. Typed text shows for itself.
    keys: Vec<(Key, usize)>,
}

impl Presenter {
    pub fn saying(caption: String) -> Self {
        Self { caption, keys: Vec::new() }
    }

    pub fn note(&mut self, key: Key) {
        match self.keys.last_mut() {
            Some((last, times)) if *last == key => *times += 1,
            _ => self.keys.push((key, 1)),
        }
        self.keys.drain(..self.keys.len().saturating_sub(REMEMBERED_KEYS));
    }

    pub fn key_names(&self, signs: Signs) -> impl DoubleEndedIterator<Item = String> {
        self.keys.iter().map(move |(key, times)| {
            let name = arrows_spelled(&key.to_string(), signs);
            if *times == 1 { name } else { format!("{name} {}{times}", signs.pick("×", "x")) }
        })
    }
}

impl App {
    pub fn show_command(&mut self, command: ShowCommand, argument: Option<String>) {
        let typed = argument.as_deref().map(str::trim).filter(|text| !text.is_empty());
        match command {
            ShowCommand::Export => self.export(typed),
            ShowCommand::Record => self.toggle_recording(typed),
            ShowCommand::Walkthrough => self.play_walkthrough(typed),
            ShowCommand::Resume => {
                self.player.take().into_iter().for_each(|player| self.present(*player))
            }
            ShowCommand::Presenter => {
                self.presenter = self.presenter.is_none().then(Presenter::default)
            }
            ShowCommand::Caption if argument.is_some() => {
                self.presenter = Some(Presenter::saying(typed.unwrap_or_default().to_owned()))
            }
            ShowCommand::Caption => {
                self.popup = Some(Popup::Prompt(Prompt::new(
                    "Caption".to_owned(),
                    String::new(),
                    Then::Command(Command::Show(command)),
                )))
            }
        }
    }

    /// In presenter mode a path is shown by its last part.
    pub fn veiled(&self, text: &str) -> String {
        if self.presenter.is_none() {
            return text.to_owned();
        }
        let is_path = |word: &str| {
            let word = word.trim_start_matches(['`', '(', '"']).trim_start_matches("literal:");
            word.trim_end().len() > 1
                && (word.starts_with(['/', '~'])
                    || word.starts_with("../")
                    || word.matches('/').count() > 1 && word.contains('.'))
                && word.contains('/')
        };
        let word = |word: &str| match word.rsplit_once('/').filter(|_| is_path(word)) {
            Some((_, last)) => format!("…/{last}"),
            None => word.to_owned(),
        };
        self.store.without_directories(text).split_inclusive(' ').map(word).collect()
    }
}

//! Which keys give which commands: the defaults, with the user's changes.

use super::command::{Command, Scope};
use super::command_table::COMMANDS;
use super::key::Key;
use crate::notation::spelling::{excerpt, nearest};
use crate::store::config::Config;
use crate::store::files::FileError;

pub struct Keymap {
    bindings: Vec<(Command, Key)>,
}

/// Whether the keys of both work at the same time.
fn compete(left: Command, right: Command) -> bool {
    match (left.scope(), right.scope()) {
        (Scope::Anywhere | Scope::Exercise, _) | (_, Scope::Anywhere | Scope::Exercise) => true,
        (Scope::Grid, Scope::Editor) | (Scope::Editor, Scope::Grid) => true,
        (left, right) => left == right,
    }
}

/// The bindings of one entry of the config.
fn entry(
    config: &Config,
    name: &str,
    keys: &[String],
    earlier: &[(Command, Key)],
) -> Result<(Command, Vec<Key>), FileError> {
    let Some(spec) = COMMANDS.iter().find(|spec| spec.name == name) else {
        let near = nearest(name, COMMANDS.iter().map(|spec| spec.name));
        let advice = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        return Err(
            config.mistake(&[name], format!("there is no command `{}`{advice}", excerpt(name)))
        );
    };
    let read = |text: &String| {
        let key: Key = text.parse().map_err(|fault| config.mistake(&[name, text], fault))?;
        let rival =
            earlier.iter().find(|&&(other, bound)| bound == key && compete(other, spec.command));
        rival.and_then(|(other, _)| other.spec()).map_or(Ok(key), |other| {
            Err(config
                .mistake(&[name, text], format!("{key} is already given to `{}`", other.name)))
        })
    };
    Ok((spec.command, keys.iter().map(read).collect::<Result<_, _>>()?))
}

impl Default for Keymap {
    fn default() -> Self {
        Self::new(&Config::default()).0
    }
}

impl Keymap {
    /// An entry with a mistake is left out, and the rest still hold.
    pub fn new(config: &Config) -> (Self, Vec<FileError>) {
        let (mut own, mut changed, mut mistakes) = (Vec::new(), Vec::new(), Vec::new());
        for (name, keys) in &config.keys {
            match entry(config, name, keys, &own) {
                Ok((command, keys)) => {
                    changed.push(command);
                    own.extend(keys.into_iter().map(|key| (command, key)));
                }
                Err(mistake) => mistakes.push(mistake),
            }
        }
        let is_kept = |&(command, key): &(Command, Key)| {
            !changed.contains(&command)
                && !own.iter().any(|&(other, taken)| taken == key && compete(other, command))
        };
        let defaults =
            COMMANDS.iter().flat_map(|spec| spec.keys.iter().map(|&key| (spec.command, key)));
        let bindings = defaults.filter(is_kept).chain(own.iter().copied()).collect();
        (Self { bindings }, mistakes)
    }

    pub fn keys(&self, command: Command) -> impl Iterator<Item = Key> {
        self.bindings.iter().filter(move |(bound, _)| *bound == command).map(|&(_, key)| key)
    }

    /// Its first key, or else how to type it in the palette.
    pub fn shortcut(&self, command: Command) -> String {
        let typed = || command.spec().map(|spec| format!(":{}", spec.name));
        self.keys(command).next().map(|key| key.to_string()).or_else(typed).unwrap_or_default()
    }

    pub fn command(&self, key: Key, scopes: &[Scope]) -> Option<Command> {
        let is_meant =
            |(command, bound): &&(Command, Key)| *bound == key && scopes.contains(&command.scope());
        self.bindings.iter().find(is_meant).map(|&(command, _)| command)
    }
}

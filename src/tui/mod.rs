//! The workbench: state in `App`, `App::update` for every action, and `view` to draw it.

mod app;
mod command;
mod command_table;
mod diagram;
mod documents;
mod editor;
mod key;
mod operating;
mod popup;
mod sessions;
mod tab;
mod terminal;
#[cfg(test)]
mod tests;
mod trace;
mod update;
mod view;

pub use terminal::run;

/// The convention of no-color.org.
pub fn colour_is_refused() -> bool {
    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}

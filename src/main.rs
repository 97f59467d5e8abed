//! deltahat: a terminal workbench for automata, regexes and grammars.
//!
//! The modules are the layers of `docs/architecture.md`.

mod cli;
mod explain;
mod notation;
mod operations;
mod practice;
mod render;
mod store;
#[cfg(test)]
mod tests;
mod theory;
mod tui;
mod working;

fn main() -> color_eyre::Result<std::process::ExitCode> {
    color_eyre::install()?;
    cli::main()
}

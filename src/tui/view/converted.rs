//! The table of the machine that a trace is about, where the document had to be converted.

use crate::explain::machine_terms::{self, description};
use crate::notation::report::Place;
use crate::render::block::Block;
use crate::render::figure::{Grid, GridCell};
use crate::render::line::{Line, Tone, line};
use crate::tui::app::{App, Pane};
use crate::tui::trace::Trace;

/// It stands in for the document while the trace is stepped, since the steps speak of its states.
pub fn table(app: &App) -> Option<(Line, Block)> {
    let present =
        app.tab().trace.as_ref().and_then(Trace::present).filter(|_| app.focus == Pane::Trace)?;
    let machine = present.part.machine.as_deref()?;
    let places: Vec<Place> = present.places().map(Place::in_table).collect();
    let labels = machine.labels();
    let cell = |text, place| GridCell {
        lines: vec![line(&text, app.signs)],
        lit: places.contains(&place),
    };
    let row = |state| {
        let moves = labels.iter().map(|&label| {
            cell(
                machine_terms::cell(&machine.names, &machine.targets(state, label), false),
                Place::Cell(state, label),
            )
        });
        [cell(machine_terms::marked_state(machine, state), Place::State(state))]
            .into_iter()
            .chain(moves)
            .collect()
    };
    let symbols = labels
        .iter()
        .map(|&label| line(&machine_terms::label(&machine.alphabet, label), app.signs));
    let header = [Line::new("  δ", Tone::Plain)].into_iter().chain(symbols).collect();
    let title = Line::new(format!("Its {}", description(machine)), Tone::Heading);
    Some((
        title,
        Grid { header, rows: machine.states().map(row).collect(), widths: Vec::new() }.draw(),
    ))
}

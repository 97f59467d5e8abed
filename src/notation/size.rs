//! How much text is read, so that reading fits in the memory that a construction may use.

use super::document::DocumentKind;
use crate::theory::budget::{Budget, DEFAULT_MAX_STATES};

/// Of any document but a table, whose reading is leaner.
const MAX_BYTES: usize = 4 << 20;
/// A row for each state, and some for a header and comments.
const MAX_LINES: usize = DEFAULT_MAX_STATES + 1_000;
const MAX_NAMES: usize = 7_000_000;

/// The limit that the text passes, if it passes one.
pub fn excess(kind: DocumentKind, source: &str, budget: &Budget) -> Option<String> {
    let scale = budget.scale();
    let limit = if source.len() <= MAX_BYTES * scale {
        return None;
    } else if kind != DocumentKind::Automaton {
        format!("{} MiB", (MAX_BYTES >> 20) * scale)
    } else if source.lines().count() > MAX_LINES * scale {
        format!("{} states", DEFAULT_MAX_STATES * scale)
    } else {
        let names = source.as_bytes().split(|byte| b" \t\n,;|".contains(byte));
        names.filter(|name| !name.is_empty()).nth(MAX_NAMES * scale)?;
        format!("{} entries", MAX_NAMES * scale)
    };
    Some(format!(
        "it passes the size limit of {limit} for {} (--max-states raises it)",
        kind.with_article()
    ))
}

//! Pushdown automata: their runs, their conversions, and whether they are deterministic.

pub mod conversions;
pub mod pda_run;
pub mod pda_terms;

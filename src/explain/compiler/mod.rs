//! The phases of a compiler, and run-time storage.

pub mod activations;
pub mod basic_blocks;
pub mod code_terms;
pub mod dags;
pub mod front_end;
pub mod improvements;
pub mod intermediate;
pub mod next_use;
pub mod registers;
pub mod scanning;
pub mod source_terms;
pub mod tuples;

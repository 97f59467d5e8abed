//! The phases of a compiler, and run-time storage.

pub mod activations;
pub mod basic_blocks;
pub mod code_terms;
pub mod front_end;
pub mod improvements;
pub mod intermediate;
pub mod registers;
pub mod scanning;
pub mod source_terms;

//! The mathematics. Nothing here knows of text layout or I/O.
//!
//! An algorithm reports what it does to an `observe` closure; `|_| {}` costs nothing.

pub mod automaton;
pub mod budget;
pub mod compiler;
pub mod description;
pub mod grammar;
pub mod ids;
pub mod pumping;
pub mod pushdown;
pub mod regex;
pub mod symbols;

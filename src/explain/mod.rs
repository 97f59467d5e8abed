//! One file for each construction: it runs the algorithm, and writes down what that did.
//!
//! When the paper is not open, each runs the algorithm with no observer.

pub mod algebra;
mod arden;
pub mod closure;
pub mod conversion;
pub mod definition;
pub mod derivation;
pub mod design;
pub mod determinize;
mod elimination;
pub mod first_follow;
pub mod game;
pub mod grammar_questions;
pub mod grammar_reasons;
pub mod grammar_terms;
pub mod language;
pub mod linear;
pub mod ll1;
pub mod machine_terms;
pub mod minimize;
pub mod pairs;
mod partitions;
pub mod predictive;
pub mod pumping;
pub mod regex_terms;
pub mod regex_to_nfa;
pub mod remove_epsilon;
pub mod rewiring;
pub mod rewriting;
pub mod run;
pub mod state_reasons;
mod table_filling;
pub mod to_regex;
pub mod word_terms;

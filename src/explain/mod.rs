//! One file for each construction: it runs the algorithm, and writes down what that did.
//!
//! When the paper is not open, each runs the algorithm with no observer.

pub mod algebra;
pub mod ambiguity;
mod arden;
pub mod choosing;
pub mod classification;
pub mod closure;
pub mod compiler;
pub mod conversion;
pub mod cyk;
pub mod definition;
pub mod derivation;
pub mod descent;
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
pub mod lr;
pub mod machine_terms;
pub mod minimize;
pub mod normal_forms;
pub mod pairs;
mod partitions;
pub mod predictive;
pub mod pumping;
pub mod pushdown;
pub mod regex_terms;
pub mod regex_to_nfa;
pub mod remove_epsilon;
pub mod rewiring;
pub mod rewrite_steps;
pub mod rewriting;
pub mod run;
pub mod state_reasons;
mod table_filling;
pub mod to_regex;
pub mod trees;
pub mod word_terms;

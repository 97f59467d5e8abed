//! One file for each construction: it runs the algorithm, and writes down what that did.
//!
//! When the paper is not open, each runs the algorithm with no observer.

pub mod closure;
pub mod conversion;
pub mod definition;
pub mod derivation;
pub mod determinize;
pub mod first_follow;
pub mod grammar_terms;
pub mod ll1;
pub mod machine_terms;
pub mod minimize;
mod partitions;
pub mod predictive;
pub mod regex_to_nfa;
pub mod remove_epsilon;
pub mod rewriting;
pub mod run;
mod table_filling;
pub mod word_terms;

//! Walkthroughs: scripts that drive the real workbench, to be presented or filmed.

mod cast;
pub mod film;
pub mod performance;
pub mod player;
pub mod recorder;
pub mod script;
mod svg;

//! Questions, marking, generators and scheduling. Nothing here knows of a terminal or a file.

pub mod exercise;
pub mod generators;
pub mod judge;
pub mod marking;
pub mod quiz;
pub mod schedule;
pub mod task;
pub mod topics;
pub mod worksheet;

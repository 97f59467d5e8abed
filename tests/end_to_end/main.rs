//! Tests of the built program, as users and their scripts meet it.
#![cfg(test)]

mod check;
mod command_line;
mod corpus;
mod notation;
#[cfg(unix)]
mod pty;
mod reports;
mod support;
mod teaching;
mod working;

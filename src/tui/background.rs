//! Work that is too long to do between two keys.

use std::io;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::theory::budget::Budget;

/// Dropping it cancels it.
pub struct Computation<T> {
    thread: Option<JoinHandle<T>>,
    budget: Budget,
    started: Instant,
}

impl<T: Send + 'static> Computation<T> {
    pub fn start(
        budget: Budget,
        work: impl FnOnce(&Budget) -> T + Send + 'static,
    ) -> io::Result<Self> {
        let allowed = budget.clone();
        Ok(Self {
            thread: Some(thread::Builder::new().spawn(move || work(&allowed))?),
            budget,
            started: Instant::now(),
        })
    }

    pub fn take_finished(&mut self) -> Option<thread::Result<T>> {
        self.thread.take_if(|thread| thread.is_finished()).map(JoinHandle::join)
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn states_so_far(&self) -> usize {
        self.budget.states_so_far()
    }
}

impl<T> Drop for Computation<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

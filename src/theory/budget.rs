//! Limits on work that can explode.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub const DEFAULT_MAX_STATES: usize = 2_000_000;
const DEFAULT_MAX_BYTES: usize = 384 << 20;

#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    max_bytes: usize,
    cancelled: Arc<AtomicBool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exhausted {
    #[error("the result passes the limit of {0} states (--max-states sets it)")]
    States(usize),
    #[error("the construction passes the memory limit of {} MiB", .0 >> 20)]
    Memory(usize),
    #[error("the regex passes the limit for algebra: {size} symbols, or {depth} levels of nesting")]
    Regex { size: usize, depth: usize },
    #[error("cancelled")]
    Cancelled,
}

impl Budget {
    /// Raising the states above the default raises the memory in proportion.
    pub fn with_max_states(max_states: usize) -> Self {
        let scale = max_states.div_ceil(DEFAULT_MAX_STATES).clamp(1, 32);
        let max_bytes = DEFAULT_MAX_BYTES.saturating_mul(scale);
        Self { max_states, max_bytes, cancelled: Arc::default() }
    }

    /// Enough for what can be done between two keystrokes.
    pub fn instant() -> Self {
        Self { max_states: 5_000, max_bytes: 2 << 20, cancelled: Arc::default() }
    }

    /// Stops the work that holds any clone of this budget.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn check_states(&self, states: usize) -> Result<(), Exhausted> {
        if states > self.max_states {
            return Err(Exhausted::States(self.max_states));
        }
        self.check_cancelled()
    }

    /// Whether `count` values of `T` may be held at once.
    pub fn check_room<T>(&self, count: usize) -> Result<(), Exhausted> {
        if count.saturating_mul(size_of::<T>()) > self.max_bytes {
            return Err(Exhausted::Memory(self.max_bytes));
        }
        self.check_cancelled()
    }

    pub fn check_cancelled(&self) -> Result<(), Exhausted> {
        if self.cancelled.load(Ordering::Relaxed) { Err(Exhausted::Cancelled) } else { Ok(()) }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::with_max_states(DEFAULT_MAX_STATES)
    }
}

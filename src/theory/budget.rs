//! Limits on work that can explode.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

pub const DEFAULT_MAX_STATES: usize = 2_000_000;
const DEFAULT_MAX_BYTES: usize = 384 << 20;
const STEPS_PER_STATE: usize = 50;
const MAX_SCALE: usize = 32;

#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    max_bytes: usize,
    max_steps: usize,
    shared: Arc<Shared>,
}

/// What the work and whoever waits for it tell each other.
#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    tripped: AtomicBool,
    states: AtomicUsize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exhausted {
    #[error("the result passes the limit of {0} states (--max-states sets it)")]
    States(usize),
    #[error("the construction passes the memory limit of {} MiB", .0 >> 20)]
    Memory(usize),
    #[error("the regex passes the limit for algebra: {size} symbols, or {depth} levels of nesting")]
    Regex { size: usize, depth: usize },
    #[error("the work passes the limit of {0} steps (--max-states raises it)")]
    Steps(usize),
    #[error("cancelled")]
    Cancelled,
}

impl Budget {
    /// Raising the states above the default raises the memory and the steps in proportion.
    pub fn with_max_states(max_states: usize) -> Self {
        let scale = max_states.div_ceil(DEFAULT_MAX_STATES).clamp(1, MAX_SCALE);
        let max_bytes = DEFAULT_MAX_BYTES.saturating_mul(scale);
        let max_steps = max_states
            .clamp(DEFAULT_MAX_STATES, DEFAULT_MAX_STATES * MAX_SCALE)
            .saturating_mul(STEPS_PER_STATE);
        Self { max_states, max_bytes, max_steps, shared: Arc::default() }
    }

    /// Enough for what can be done between two keystrokes.
    pub fn instant() -> Self {
        Self { max_states: 5_000, max_bytes: 2 << 20, max_steps: 500_000, shared: Arc::default() }
    }

    /// For work that nobody asked for, which must stay light on a shared machine.
    pub fn unasked() -> Self {
        Self {
            max_states: 200_000,
            max_bytes: 48 << 20,
            max_steps: 12_500_000,
            shared: Arc::default(),
        }
    }

    pub fn max_bytes(&self) -> usize {
        self.max_bytes
    }

    pub fn states_so_far(&self) -> usize {
        self.shared.states.load(Ordering::Relaxed)
    }

    pub fn has_tripped(&self) -> bool {
        self.shared.tripped.load(Ordering::Relaxed)
    }

    fn trip(&self, limit: Exhausted) -> Result<(), Exhausted> {
        self.shared.tripped.store(true, Ordering::Relaxed);
        Err(limit)
    }

    /// Stops the work that holds any clone of this budget.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn check_states(&self, states: usize) -> Result<(), Exhausted> {
        self.shared.states.store(states, Ordering::Relaxed);
        if states > self.max_states {
            return self.trip(Exhausted::States(self.max_states));
        }
        self.check_cancelled()
    }

    /// Whether `count` values of `T` may be held at once.
    pub fn check_room<T>(&self, count: usize) -> Result<(), Exhausted> {
        if count.saturating_mul(size_of::<T>()) > self.max_bytes {
            return self.trip(Exhausted::Memory(self.max_bytes));
        }
        self.check_cancelled()
    }

    /// For work whose time grows faster than its tables.
    pub fn check_steps(&self, steps: usize) -> Result<(), Exhausted> {
        if steps > self.max_steps {
            return self.trip(Exhausted::Steps(self.max_steps));
        }
        self.check_cancelled()
    }

    /// How many times the default it allows.
    pub fn scale(&self) -> usize {
        (self.max_bytes / DEFAULT_MAX_BYTES).max(1)
    }

    pub fn check_cancelled(&self) -> Result<(), Exhausted> {
        if self.shared.cancelled.load(Ordering::Relaxed) {
            Err(Exhausted::Cancelled)
        } else {
            Ok(())
        }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::with_max_states(DEFAULT_MAX_STATES)
    }
}

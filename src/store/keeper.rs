//! Writing the recovery file on a thread, so that a slow disk delays no key and a stalled terminal no write.

use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{io, thread};

use super::Store;
use super::files::FileError;
use super::recovery::{Recovery, Slot};

/// The rest between two writes, while the user types on.
const PACE: Duration = Duration::from_millis(250);
const RETRY_PACE: Duration = Duration::from_secs(2);

/// What the file should come to hold.
enum Wish {
    Work(Arc<Recovery>),
    Nothing,
}

struct Shared {
    store: Store,
    wish: Mutex<Option<Wish>>,
    slot: Mutex<Option<Slot>>,
    failure: Mutex<Option<String>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    fn grant(&self, wish: &Wish, slot: &mut Option<Slot>) -> Result<(), FileError> {
        let Wish::Work(work) = wish else {
            slot.take().into_iter().for_each(Slot::discard);
            return Ok(());
        };
        let own = slot.take().map_or_else(|| self.store.new_slot(), Ok)?;
        slot.insert(own).write(work)
    }

    /// Whether the file is up to date.
    fn flush(&self) -> bool {
        let mut slot = locked(&self.slot);
        let Some(wish) = locked(&self.wish).take() else { return true };
        let failure = self.grant(&wish, &mut slot).err();
        *locked(&self.failure) = failure.as_ref().map(|error| error.cause.to_string());
        if failure.is_some() {
            locked(&self.wish).get_or_insert(wish);
        }
        failure.is_none()
    }
}

pub struct Keeper {
    shared: Arc<Shared>,
    wake: Sender<()>,
    latest: Option<Arc<Recovery>>,
}

impl Keeper {
    pub fn start(store: Store) -> io::Result<Self> {
        let (wish, slot, failure) = Default::default();
        let shared = Arc::new(Shared { store, wish, slot, failure });
        let ((wake, woken), own) = (mpsc::channel(), shared.clone());
        thread::Builder::new().spawn(move || {
            while woken.recv().is_ok() {
                woken.try_iter().for_each(drop);
                while !own.flush() {
                    thread::sleep(RETRY_PACE);
                }
                thread::sleep(PACE);
            }
        })?;
        Ok(Self { shared, wake, latest: None })
    }

    /// With `None`, there is no unsaved work and the file goes.
    pub fn keep(&mut self, work: Option<Recovery>) {
        if work.as_ref() != self.latest.as_deref() {
            self.latest = work.map(Arc::new);
            self.wish();
            // Once work is saved, an older copy of it must not be left to be offered.
            if self.latest.is_none() {
                self.flush();
            }
        }
    }

    fn wish(&self) {
        *locked(&self.shared.wish) = Some(self.latest.clone().map_or(Wish::Nothing, Wish::Work));
        // If the thread has gone, `flush` still writes at the end.
        let _ = self.wake.send(());
    }

    /// Goes on in the file that work was recovered from, so that the work is never in no file.
    pub fn adopt(&mut self, slot: Slot, work: Option<Recovery>) {
        let mut own = locked(&self.shared.slot);
        own.replace(slot).into_iter().for_each(Slot::discard);
        self.latest = work.map(Arc::new);
        self.wish();
    }

    pub fn flush(&self) {
        self.shared.flush();
    }

    /// Why the last write failed, if it did.
    pub fn failure(&self) -> Option<String> {
        locked(&self.shared.failure).clone()
    }
}

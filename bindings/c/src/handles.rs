//! Handles are numbers that are never used twice, so a freed or stray one is an error and not a crash.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use crate::status::{LairmindStatus, Refusal, Result, guarded, invalid};

/// Shared by all tables, so that one sort of handle is never taken for another.
static LAST: AtomicUsize = AtomicUsize::new(0);

/// The living objects of one sort.
pub struct Table<T> {
    what: &'static str,
    objects: RwLock<BTreeMap<usize, Arc<Mutex<T>>>>,
}

impl<T> Table<T> {
    pub const fn new(what: &'static str) -> Self {
        Self { what, objects: RwLock::new(BTreeMap::new()) }
    }

    pub fn add(&self, object: T) -> *mut T {
        let number = LAST.fetch_add(1, Ordering::Relaxed) + 1;
        self.objects.write().unwrap_or_else(PoisonError::into_inner).insert(number, Arc::new(object.into()));
        std::ptr::without_provenance_mut(number)
    }

    fn stray(&self, handle: *mut T) -> Refusal {
        let cause = if handle.is_null() { "is null" } else { "has been freed, or was never made" };
        invalid(format!("the {} {cause}", self.what))
    }

    pub fn with<R>(&self, handle: *mut T, work: impl FnOnce(&mut T) -> Result<R>) -> Result<R> {
        let object = self.objects.read().unwrap_or_else(PoisonError::into_inner).get(&handle.addr()).cloned();
        let object = object.ok_or_else(|| self.stray(handle))?;
        let broken = |_| {
            Refusal(
                LairmindStatus::LairmindInternal,
                format!("an earlier bug has left this {} unfit", self.what),
            )
        };
        work(&mut *object.lock().map_err(broken)?)
    }

    /// A whole call that is about one handle.
    pub fn call(&self, handle: *mut T, work: impl FnOnce(&mut T) -> Result) -> LairmindStatus {
        guarded(|| self.with(handle, work))
    }

    pub fn free(&self, handle: *mut T) -> LairmindStatus {
        guarded(|| {
            let object = self.objects.write().unwrap_or_else(PoisonError::into_inner).remove(&handle.addr());
            if object.is_some() || handle.is_null() { Ok(()) } else { Err(self.stray(handle)) }
        })
    }
}

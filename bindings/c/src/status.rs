//! Statuses, and the message that goes with one.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lairmind_bindings::{Failure, Sort};

/// How a call went. For any but LAIRMIND_OK, `lairmind_last_error` has the cause.
#[repr(i32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LairmindStatus {
    LairmindOk = 0,
    /// An argument is wrong: a null pointer, a freed handle, bad UTF-8, an unknown name or a square off the map.
    LairmindInvalid = -1,
    /// Nobody has that id.
    LairmindUnknownId = -2,
    /// The answer did not fit. The count says how much room it needs.
    LairmindShortBuffer = -3,
    /// A bestiary or a save cannot be read.
    LairmindBadFile = -4,
    /// A file cannot be written.
    LairmindIo = -5,
    /// A bug of ours. The handle can now only be freed.
    LairmindInternal = -6,
}

pub struct Refusal(pub LairmindStatus, pub String);

pub type Result<T = ()> = std::result::Result<T, Refusal>;

impl<T: Into<Failure>> From<T> for Refusal {
    fn from(failure: T) -> Self {
        let Failure { sort, message, .. } = failure.into();
        match sort {
            Sort::UnknownKey => Self(LairmindStatus::LairmindUnknownId, message.replace(" key", " id")),
            Sort::Invalid => invalid(message),
            Sort::BadFile => Self(LairmindStatus::LairmindBadFile, message),
            Sort::Io => Self(LairmindStatus::LairmindIo, message),
        }
    }
}

pub fn invalid(message: impl Into<String>) -> Refusal {
    Refusal(LairmindStatus::LairmindInvalid, message.into())
}

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// Every call goes through this, so that no panic reaches C.
pub fn guarded(work: impl FnOnce() -> Result) -> LairmindStatus {
    let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(Refusal(LairmindStatus::LairmindInternal, format!("a bug in Lairmind: {}", cause.unwrap_or("?"))))
    });
    let Err(Refusal(status, message)) = result else { return LairmindStatus::LairmindOk };
    // A destructor that calls us as its thread ends gets the status alone.
    _ = LAST_ERROR
        .try_with(|last| last.replace(CString::new(message.replace('\0', " ")).unwrap_or_default()));
    status
}

/// Why this thread's last failed call failed. The text lasts until its next one fails.
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[test]
fn a_panic_becomes_a_status_and_a_message() {
    assert_eq!(guarded(|| panic!("oh dear")), LairmindStatus::LairmindInternal);
    assert_eq!(LAST_ERROR.take().to_str(), Ok("a bug in Lairmind: oh dear"));
}

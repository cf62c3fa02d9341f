//! Lairmind for C. The doc comments become `include/lairmind.h`, whose head has the rules that every caller must keep.
//!
//! All that reads or writes through a pointer is in `memory.rs`. A handle is a number, and is never followed.

// Exporting a symbol is unsafe, since names could clash: all of ours start with `lairmind_`.
#![allow(unsafe_code, clippy::missing_safety_doc, missing_docs)]
// C has one namespace, so each constant carries the library's name.
#![allow(clippy::enum_variant_names)]

mod bestiary;
mod handles;
mod intents;
mod lair;
mod memory;
mod reports;
mod status;
mod sureal;

/// The library's version, such as "0.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn lairmind_version() -> *const std::ffi::c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

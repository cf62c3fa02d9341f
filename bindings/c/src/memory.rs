//! Reading and writing the caller's memory.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;

use lairmind_bindings::Value;

use crate::status::{LairmindStatus, Refusal, Result, invalid};

fn null(name: &str) -> Refusal {
    invalid(format!("`{name}` is null"))
}

/// UTF-8 that ends in a zero.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    pub fn optional(&self, name: &str) -> Result<Option<&str>> {
        // SAFETY: only C can make a `Text`, as an argument, and it promises a zero at the end.
        let text = (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) }.to_str());
        text.transpose()
            .map_err(|error| invalid(format!("`{name}` is not UTF-8, from byte {}", error.valid_up_to())))
    }

    pub fn get(&self, name: &str) -> Result<&str> {
        self.optional(name)?.ok_or_else(|| null(name))
    }

    /// The names between its commas. Null has none.
    pub fn list(&self, name: &str) -> Result<Vec<String>> {
        let names = self.optional(name)?.unwrap_or("").split(',').map(str::trim);
        Ok(names.filter(|name| !name.is_empty()).map(String::from).collect())
    }
}

/// Checked before the work is done, so that a null one changes nothing.
pub fn place_for<'a, T>(name: &str, out: Option<&'a mut MaybeUninit<T>>) -> Result<&'a mut MaybeUninit<T>> {
    out.ok_or_else(|| null(name))
}

/// `start` must be null or point to `count` elements, which stay unchanged while the answer is used.
pub unsafe fn array<'a, T>(name: &str, start: *const T, count: u32) -> Result<&'a [T]> {
    match count {
        0 => Ok(&[]),
        _ if start.is_null() => Err(null(name)),
        // SAFETY: it is not null, and the caller promises the rest.
        _ => Ok(unsafe { std::slice::from_raw_parts(start, count as usize) }),
    }
}

/// Reads options, which start with their size. Those that the caller's header lacked are 0, as all are for null.
///
/// `T` must be only 32-bit integers, and `start` null or pointing to as many bytes as it says.
pub unsafe fn options<T: Default>(start: *const T) -> Result<T> {
    let mut options = T::default();
    if start.is_null() {
        return Ok(options);
    }
    // SAFETY: any options have at least their size.
    let size = unsafe { start.cast::<u32>().read() };
    if size < 4 || size % 4 != 0 || size > 256 {
        return Err(invalid(format!("the options' `size` must be their `sizeof`, and is {size}")));
    }
    // SAFETY: the caller promises that many bytes.
    let bytes = unsafe { array("options", start.cast::<u8>(), size) }?;
    let (known, newer) = bytes.split_at(bytes.len().min(size_of::<T>()));
    if newer.iter().any(|&byte| byte != 0) {
        return Err(invalid("an option is set that this version of the library does not have"));
    }
    // SAFETY: `known` is no longer than a `T`, and any bytes are valid integers.
    unsafe { (&raw mut options).cast::<u8>().copy_from_nonoverlapping(known.as_ptr(), known.len()) };
    Ok(options)
}

/// The caller's room for an answer.
pub struct Buffer<'a, T> {
    room: &'a mut [MaybeUninit<T>],
    count: &'a mut MaybeUninit<u32>,
}

impl<'a, T> Buffer<'a, T> {
    /// `start` must be null or have room for `capacity` elements, which nothing else uses during the call.
    pub unsafe fn new(start: *mut T, capacity: u32, count: Option<&'a mut MaybeUninit<u32>>) -> Result<Self> {
        let room = match capacity {
            0 => &mut [],
            _ if start.is_null() => return Err(invalid("the buffer is null, and its `capacity` is not 0")),
            // SAFETY: it is not null, the caller promises the room, and nothing is read from it.
            _ => unsafe { std::slice::from_raw_parts_mut(start.cast(), capacity as usize) },
        };
        Ok(Self { room, count: place_for("count", count)? })
    }

    /// Writes all of it, or if it does not fit only the count.
    pub fn fill(self, answer: impl ExactSizeIterator<Item = T>) -> Result {
        let (needed, capacity) = (answer.len(), self.room.len());
        self.count.write(u32::try_from(needed).unwrap_or(u32::MAX));
        if needed > capacity {
            let message = format!("the answer needs room for {needed}, and the buffer has {capacity}");
            return Err(Refusal(LairmindStatus::LairmindShortBuffer, message));
        }
        self.room.iter_mut().zip(answer).for_each(|(room, element)| _ = room.write(element));
        Ok(())
    }
}

impl Buffer<'_, c_char> {
    pub fn fill_text(self, text: &str) -> Result {
        self.fill(
            (0..text.len() + 1).map(|index| text.as_bytes().get(index).map_or(0, |&byte| byte as c_char)),
        )
    }
}

/// An id or a count from an answer, with 0 for none.
pub fn number(value: &Value) -> u32 {
    value.as_u64().map_or(0, |number| number.min(u32::MAX.into()) as u32)
}

pub fn numbers(list: &Value) -> Vec<u32> {
    list.as_array().into_iter().flatten().map(number).collect()
}

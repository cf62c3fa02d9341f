//! What `src/*.ts` calls. Arguments that are rarely given are JSON, and so is every failure.

mod level;
mod tools;

use std::cell::RefCell;

use lairmind_bindings::{Failure, Language, json, parse};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The JavaScript side. Neither method throws.
    #[derive(Clone)]
    pub type Listener;

    #[wasm_bindgen(method)]
    fn behave(this: &Listener, name: &str, parameters: &str);

    #[wasm_bindgen(method)]
    fn panicked(this: &Listener, message: &str);
}

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

fn tell(say: impl FnOnce(Listener)) {
    if let Some(listener) = LISTENER.with_borrow(Clone::clone) {
        say(listener);
    }
}

#[wasm_bindgen]
pub fn listen(listener: Listener) {
    LISTENER.set(Some(listener));
    std::panic::set_hook(Box::new(|panic| tell(|listener| listener.panicked(&panic.to_string()))));
}

#[derive(Clone, Debug)]
struct InJavaScript;

impl Language for InJavaScript {
    fn run(name: &str, parameters: &str) {
        tell(|listener| listener.behave(name, parameters));
    }
}

#[wasm_bindgen]
pub fn ask(name: &str, arguments: &str) -> Result<String> {
    Ok(lairmind_bindings::ask(name, &parse(arguments)?)?.to_string())
}

/// A failure on its way to JavaScript.
pub struct Thrown(Failure);

type Result<T> = std::result::Result<T, Thrown>;

impl<T: Into<Failure>> From<T> for Thrown {
    fn from(failure: T) -> Self {
        Self(failure.into())
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        json!(thrown.0).to_string().into()
    }
}

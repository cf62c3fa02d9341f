//! PARSER names the one to fuzz. With SEEDS, it writes first inputs for that one to the folder that this names.
#![no_main]
#![allow(
    clippy::disallowed_types,
    clippy::disallowed_methods,
    reason = "It is a tool, and no part of the engine."
)]

mod parsers;
mod seeds;

use std::sync::LazyLock;

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER is set"));

libfuzzer_sys::fuzz_target!(
    init: if let Ok(folder) = std::env::var("SEEDS") {
        for (index, seed) in seeds::of(&PARSER).iter().enumerate() {
            std::fs::write(format!("{folder}/seed-{index}"), seed).expect("the folder can be written");
        }
    },
    |bytes: &[u8]| {
        let _ = parsers::parse(&PARSER, bytes);
    }
);

#![no_main]

#[path = "../suite/support/trials.rs"]
mod trials;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| trials::lambda(bytes));

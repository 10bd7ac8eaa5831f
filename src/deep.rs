//! Walking and dropping structures that are too deep for the Rust stack.

use std::any::Any;
use std::cell::{Cell, RefCell};

/// A tree of no more nodes than this may be walked on the Rust stack without a check.
pub const SHALLOW: u32 = 128;

const MAX_NESTED_DROPS: u32 = 64;

thread_local! {
    static NESTED_DROPS: Cell<u32> = const { Cell::new(0) };
    static ANY_POSTPONED: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Runs one level of a recursive walk, on a new stack segment if this one is nearly full.
#[inline]
pub fn recurse<T>(level: impl FnOnce() -> T) -> T {
    cfg_select! {
        target_family = "wasm" => level(),
        _ => stacker::maybe_grow(256 << 10, 4 << 20, level),
    }
}

/// Gives a pest parser room for `MAX_NESTING` levels. Only the pages that are touched cost memory.
pub fn on_large_stack<T>(parse: impl FnOnce() -> T) -> T {
    cfg_select! {
        target_family = "wasm" => parse(),
        _ => stacker::grow(if cfg!(debug_assertions) { 512 << 20 } else { 128 << 20 }, parse),
    }
}

/// Drops the children of a node. What lies too far down waits until the stack has unwound.
#[inline]
pub fn dispose<T: 'static>(children: T) {
    let nested = NESTED_DROPS.get();
    if nested == MAX_NESTED_DROPS {
        return postpone(Box::new(children));
    }
    NESTED_DROPS.set(nested + 1);
    drop(children);
    if nested == 0 && ANY_POSTPONED.get() {
        drop_postponed();
    }
    NESTED_DROPS.set(nested);
}

#[cold]
fn postpone(children: Box<dyn Any>) {
    POSTPONED.with_borrow_mut(|postponed| postponed.push(children));
    ANY_POSTPONED.set(true);
}

#[cold]
fn drop_postponed() {
    while let Some(children) = POSTPONED.with_borrow_mut(Vec::pop) {
        drop(children);
    }
    ANY_POSTPONED.set(false);
}

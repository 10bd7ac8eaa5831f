//! The browser's bindings.

//! The output formats.

mod diagram;
mod formats;
mod latex;
mod table;
mod worksheet;
mod xlsx;

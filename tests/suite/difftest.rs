//! Testing a student's interpreter.

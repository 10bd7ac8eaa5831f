//! A cell may have things that the grammar of its language lacks, such as a hole or a closure. Each is
//! replaced by a word for the parser, and put back afterwards.

use crate::trace::value::Value;

/// No program has a name that starts so.
const PREFIX: &str = "Value_0_";

#[derive(Default)]
pub struct StandIns(Vec<Value>);

impl StandIns {
    pub fn word_for(&mut self, value: Value) -> String {
        self.0.push(value);
        format!(" {PREFIX}{} ", self.0.len() - 1)
    }

    pub fn put_back(&self, value: Value) -> Value {
        let stood_for = |name: &str| self.0.get(name.strip_prefix(PREFIX)?.parse::<usize>().ok()?);
        match &value {
            Value::Name(name) if let Some(own) = stood_for(name) => own.clone(),
            _ => value.map_parts(|part| self.put_back(part)),
        }
    }
}

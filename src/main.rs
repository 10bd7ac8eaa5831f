//! The `cse` program.

fn main() -> std::process::ExitCode {
    cse::main()
}

//! The `aequo-tui` command. All of it lives in the library's `cli` module.

fn main() -> std::process::ExitCode {
    aequo::cli::main(std::env::args_os())
}

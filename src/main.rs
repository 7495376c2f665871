//! The `aequo-tui` command. All of it lives in the library's `cli` module.

// Links the unwinder into the binary. Loading it as a shared library takes a twentieth of each start.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

fn main() -> std::process::ExitCode {
    aequo::cli::main(std::env::args_os())
}

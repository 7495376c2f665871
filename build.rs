//! Links the program at a fixed address on Linux.
//!
//! The parsers' tables of entities and Unicode classes hold some 28,000 pointers. In a
//! position-independent program the loader rewrites them all at every start, which adds a third to
//! the time of `aequo-tui color`. The price is that the program's own code is not placed at random;
//! its heap, its stack and its libraries still are. To have it the other way, build with
//! `RUSTFLAGS="-C relocation-model=pie"`.

fn main() {
    let variable = |name| std::env::var(name).unwrap_or_default();
    let is_dynamic_linux = variable("TARGET").ends_with("-linux-gnu")
        && !variable("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if is_dynamic_linux && !variable("CARGO_ENCODED_RUSTFLAGS").contains("relocation-model") {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-changed=build.rs");
}

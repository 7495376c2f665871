//! The product from outside, in one test binary so that it is linked once.
//!
//! | module | what it drives | what it needs |
//! |---|---|---|
//! | `library` | the public API | nothing |
//! | `layout` | the source's own shape | nothing |
//! | `commands` | the subcommands of the real binary | `sh` |
//! | `explorer` | the real binary on a pseudo-terminal | `sh` |
//! | `system` | the binary beside real shells, git, tmux, X11 and peers | packages, and `--ignored` |
//! | `conformance` | the published cases | `../shared/cases`, and `--ignored` |
//!
//! Windows runs the first three, without the tests that need `sh`, a terminal or file modes.

mod layout;
mod library;
mod support;

cfg_if::cfg_if! {
    if #[cfg(feature = "app")] {
        mod commands;
        #[cfg(unix)]
        mod conformance;
        #[cfg(unix)]
        mod explorer;
        #[cfg(unix)]
        mod system;
    }
}

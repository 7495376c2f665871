//! The user's terminal: its modes, its input, its colours, and the programs that borrow it.

pub mod clipboard;
pub mod events;
pub mod graphics;
pub mod input;
pub mod key;
pub mod launcher;
pub mod modes;
pub mod multiplexer;
pub mod palette;
pub mod query;
#[cfg(all(test, unix))]
mod tests;
pub mod tty;

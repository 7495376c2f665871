//! Markdown documents: read, edited, converted and served.
//!
//! The library's [`crate::markdown`] parses a text into a tree. This folder shows that tree to a
//! person, in a terminal or in a browser, and checks it.
//!
//! [`document`] holds the text that is being edited, cut into chunks at block boundaries. After an
//! edit only the chunks that changed are parsed again, which keeps typing fast in a long file.
//! [`layout`] turns a tree into styled rows for one width. It calls [`diagram`] for Mermaid blocks
//! and [`math`] for TeX; both show the source instead if they cannot draw it faithfully.
//! [`findings`] lists a document's mistakes, such as dead links, with their repairs.
//!
//! Three front ends use those parts. [`pane`] is the editor with its preview. [`commands`] holds
//! `md`, `earmark` and `read-doc`, with [`stream`] for input that is still arriving. [`page`] writes
//! a whole HTML page, and [`serve`] keeps it up to date in a browser.

pub mod commands;
pub mod diagram;
pub mod document;
pub mod findings;
pub mod flavor;
pub mod layout;
pub mod math;
pub mod page;
pub mod pane;
pub mod serve;
pub mod shell_block;
pub mod signs;
pub mod stream;

//! A long document in parts, which are converted on all cores or shown one at a time.
//!
//! A part depends on the rest of its document, so much is guessed, and then checked in order:
//!
//! | what a part needs | the guess | if that was wrong |
//! |---|---|---|
//! | that no block reaches across its end | a quick look for fences | it is joined with the next |
//! | the raw tags that are open | those after the last finished part | it is converted again |
//! | the definitions of links | a parse of the blocks with `]:` | the document is converted whole |
//! | the footnotes cited so far | none: such a part waits for its turn | |
//! | the headings so far, for its ids | none: the ids are numbered afterwards | |

mod convert;
pub mod cuts;
pub mod definitions;
mod order;
pub mod plan;
pub mod reader;
#[cfg(test)]
pub mod tests;

pub(super) use convert::html;
pub(super) use plan::{PART, suits};

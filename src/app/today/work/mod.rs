//! The work in git of some days, or of a branch: its commits, and the changes that are not committed.
//!
//! A [`Question`] says whose work of which [`Span`] is wanted. A [`Tracker`] answers it for one work
//! tree, and keeps the answer current. A [`Summary`] is that answer for one branch, as a value to show.
//!
//! ```text
//! branches ─▶ log, reflog ─▶ lineage ─▶ history ─▶ sum ─┬─▶ tracker ─▶ compare ─┬─▶ summary ─▶ report
//!                                           uncommitted ─┘                       └─▶ patch
//! ```

mod attributes;
mod branches;
mod caveat;
mod change;
mod compare;
mod filters;
mod history;
mod lineage;
mod log;
mod patch;
mod question;
mod records;
mod reflog;
mod report;
mod repository;
mod state;
mod sum;
mod summary;
mod tracker;
mod twins;
mod uncommitted;

pub use change::{Change, Commit, Content, Lines, Remark, Status, short_id};
pub use compare::Patch;
pub use patch::BranchPatch;
pub use question::{Authors, Base, Branches, DayRange, Period, Question, Span, Whitespace};
pub use summary::{Summary, Work};
pub use tracker::{Tracker, last_working_day};

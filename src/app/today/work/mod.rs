//! The work of some days in git: the commits that were authored on them, and the uncommitted
//! changes to files that were last written on them.
//!
//! ```text
//! branches ─▶ log ─▶ history ─▶ sum ─┬─▶ tracker ─▶ compare ─▶ summary ─▶ report
//!                        uncommitted ─┘
//! ```

mod amends;
mod branches;
mod change;
mod compare;
mod filters;
mod history;
mod log;
mod question;
mod records;
mod report;
mod repository;
mod state;
mod sum;
mod summary;
mod tracker;
mod uncommitted;

pub use change::{Change, Commit, Content, Lines, Remark, Status};
pub use compare::Patch;
pub use question::{Authors, Branches, Period, Question, Whitespace};
pub use summary::{Summary, Work};
pub use tracker::{Tracker, last_working_day};

//! The work of one day in git: what has changed since the day's base, and in which commits.
//!
//! The base is the last commit on the first-parent line that was committed before the day began.
//! Today is compared from its base to the files on disk, and an earlier day to the next day's base.

mod change;
mod compare;
mod history;
mod records;
mod report;
mod repository;
mod summary;
mod tracker;
mod uncommitted;

pub use change::{Change, Commit, Content, Lines, Status};
pub use compare::Patch;
pub use history::{Authors, Period, Question};
pub use summary::{Summary, Work};
pub use tracker::Tracker;

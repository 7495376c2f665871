//! The pane without a terminal: keys go in, and frames come out.

mod arrival;
mod editing;
mod figures;
mod no_loss;
mod outline;
mod problems;
mod reading;

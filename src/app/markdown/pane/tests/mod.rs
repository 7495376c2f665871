//! The pane without a terminal: keys go in, and frames come out.

mod arrival;
mod figures;
mod no_loss;
mod outline;
mod problems;
mod reading;

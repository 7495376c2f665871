//! The pane without a terminal: keys go in, and frames come out.

mod figures;
mod no_loss;
mod reading;

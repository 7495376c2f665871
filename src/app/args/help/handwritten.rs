//! A help that no known framework has written.

use super::clap::Clap;
use super::columns;
use super::framework::Framework;
use crate::app::args::manual::{Accepts, Answer, Values};

/// Its program may accept whatever some framework does.
pub struct Handwritten;

impl Framework for Handwritten {
    fn has_written(&self, _help: &str) -> bool {
        true
    }

    fn accepts(&self, _help: &str) -> Accepts {
        Accepts {
            outer_options: Answer::Maybe,
            inner_options: Answer::Maybe,
            ..Accepts::OF_PAGE
        }
    }

    fn rewrite(&self, lines: Vec<String>, _path: &[&str]) -> Vec<String> {
        columns::as_one(lines)
    }

    fn values(&self, placeholder: &str, description: &str) -> Values {
        Clap.values(placeholder, description)
    }
}

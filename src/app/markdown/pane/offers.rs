//! The views and the options of the pane, for the help to find and to choose.

use super::dialog::label_of;
use super::preview::{OptionChange, Preview};
use crate::app::config::keys::Action;
use crate::app::markdown::layout::views::View;
use crate::app::tui::pane::Offer;
use crate::markdown::Switch;

/// What an offer does.
pub enum OfferAction {
    Show(View),
    Change(OptionChange),
}

pub fn all() -> Vec<(Offer, OfferAction)> {
    let mut offers = Vec::new();
    for view in View::ALL {
        let label = format!("Show the {} view of the document", view.title());
        offers.push((Offer::new(label, Action::NextView), OfferAction::Show(view)));
    }
    let mut changes = vec![
        ("the next flavour", OptionChange::NextFlavor),
        ("how raw HTML is treated", OptionChange::NextRawHtml),
    ];
    for &switch in Switch::ALL {
        changes.push((label_of(switch), OptionChange::Flip(switch)));
    }
    for (label, change) in changes {
        let offer = Offer::new(format!("Switch an option: {label}"), Action::Options);
        offers.push((offer, OfferAction::Change(change)));
    }
    offers
}

impl OfferAction {
    pub fn apply(self, preview: &mut Preview) {
        match self {
            Self::Show(view) => preview.show_view(view),
            Self::Change(change) => preview.change_options(change),
        }
    }
}

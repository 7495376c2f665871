//! A pipe as a layout that grows, for the pane.

use std::path::Path;

use super::Stream;
use super::pieces::Pieces;
use crate::app::editor::OpenPipe;
use crate::app::markdown::layout::{Heading, Setting, render};
use crate::app::os::pipe::Pipe;
use crate::app::view::text::TextLayout;
use crate::files::{self, MAX_TEXT_BYTES};
use crate::markdown::{Flavor, Options};

/// What a piece of text adds to the layout.
#[derive(Default)]
pub struct Growth {
    /// The blocks that are complete now, and their headings.
    pub complete: TextLayout,
    pub headings: Vec<Heading>,
    /// The blocks that are not, which the next growth replaces.
    pub rest: TextLayout,
}

/// What the reading thread tells.
pub enum News {
    More(String, Box<Growth>),
    IsLog(Pipe),
    Ended(Result<(), files::Error>),
}

impl OpenPipe {
    /// Reads the pipe from its start, until it ends or `tell` returns false.
    pub fn read(self, flavor: Option<Flavor>, setting: &Setting, tell: impl Fn(News) -> bool) {
        let name = Path::new("standard input");
        let mut stream = Stream::new(Options::new(flavor.unwrap_or(Flavor::Gfm)), flavor);
        let mut length = 0;
        for piece in Pieces::new(self.pipe.reader(), name, None) {
            length += piece.as_ref().map_or(0, String::len);
            let news = match piece {
                Err(error) => News::Ended(Err(error)),
                Ok(_) if length > MAX_TEXT_BYTES => {
                    News::Ended(Err(files::Error::TooLarge(name.into())))
                }
                Ok(text) if (self.is_log)(text.as_bytes()) => News::IsLog(self.pipe.clone()),
                Ok(text) => {
                    // A document that is refused says why once it is whole.
                    let growth = growth(&mut stream, &text, setting).unwrap_or_default();
                    News::More(text, Box::new(growth))
                }
            };
            let goes_on = matches!(news, News::More(..));
            if !tell(news) || !goes_on {
                return;
            }
        }
        tell(News::Ended(Ok(())));
    }
}

fn growth(stream: &mut Stream, text: &str, setting: &Setting) -> Option<Growth> {
    let (complete, outline) = render(stream.push(text).ok()?.value, setting);
    let rest = stream.rest().map(|rest| rest.value).unwrap_or_default();
    let (rest, _) = render(rest, setting);
    Some(Growth {
        complete,
        headings: outline.headings,
        rest,
    })
}

//! The parser's events. In a long document the parser runs ahead on its own thread, because
//! turning the events into elements takes longer than parsing.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::mpsc;
use std::thread;

use pulldown_cmark::{Event, Parser};

use super::Options;

/// An event, and its bytes in the source.
pub type Spanned<'a> = (Event<'a>, Range<usize>);

/// Below this many bytes, a thread costs more than it saves.
const LONG: usize = 512 << 10;
/// Batches are large because waking the other thread is slow.
const BATCH: usize = 8192;
const BATCHES_AHEAD: usize = 4;

/// Calls `consume` with the events of `text`. The parser stops when that returns.
pub fn with_events<'a, T>(
    text: &'a str,
    options: &Options,
    consume: impl FnOnce(&mut dyn Iterator<Item = Spanned<'a>>) -> T,
) -> T {
    let options = options.parser_options();
    if text.len() < LONG || crate::cores::count() == 1 {
        return consume(&mut Parser::new_ext(text, options).into_offset_iter());
    }
    let (sender, full) = mpsc::sync_channel(BATCHES_AHEAD);
    // Empty batches go back, since fresh memory would cost a page fault for every forty events.
    let (give_back, empty) = mpsc::channel::<VecDeque<_>>();
    let parse_ahead = move || {
        let mut events = Parser::new_ext(text, options).into_offset_iter();
        loop {
            let mut batch = empty.try_recv().unwrap_or_default();
            batch.extend(events.by_ref().take(BATCH));
            if batch.is_empty() || sender.send(batch).is_err() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        scope.spawn(parse_ahead);
        let mut batch = VecDeque::new();
        consume(&mut std::iter::from_fn(move || {
            if batch.is_empty() {
                _ = give_back.send(std::mem::replace(&mut batch, full.recv().ok()?));
            }
            batch.pop_front()
        }))
    })
}

/// The events up to the end of the element that has just started. That end is consumed too.
pub fn content<'a>(
    events: &mut impl Iterator<Item = Spanned<'a>>,
) -> impl Iterator<Item = Spanned<'a>> {
    let mut depth = 1usize;
    events.take_while(move |(event, _)| {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        depth > 0
    })
}

/// Consumes the [`content`] of the element that has just started.
pub fn skip_content<'a>(events: &mut impl Iterator<Item = Spanned<'a>>) {
    for _ in content(events) {}
}

/// A piece of the source as an event.
pub fn source_text(text: &str, span: Range<usize>) -> Spanned<'_> {
    (Event::Text(text[span.clone()].into()), span)
}

//! The parser's events. In a long document the parser runs ahead on a thread of its own, since
//! making elements of its events takes longer than finding them.

use std::sync::mpsc;
use std::thread;

use pulldown_cmark::Parser;

use super::Spanned;
use crate::markdown::Options;

/// Below this many bytes, a thread costs more than it saves.
const LONG: usize = 512 << 10;
/// Batches are large because waking the other thread is dear.
const BATCH: usize = 8192;
const BATCHES_AHEAD: usize = 8;

/// Calls `consume` with the events of `text`. The parser stops when that returns.
pub fn with_events<'a, T>(
    text: &'a str,
    options: &Options,
    consume: impl FnOnce(&mut dyn Iterator<Item = Spanned<'a>>) -> T,
) -> T {
    let options = options.parser_options();
    let parse = move || Parser::new_ext(text, options).into_offset_iter();
    if text.len() < LONG || !thread::available_parallelism().is_ok_and(|cores| cores.get() > 1) {
        return consume(&mut parse());
    }
    thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(BATCHES_AHEAD);
        scope.spawn(move || {
            let mut events = parse();
            loop {
                let mut batch = Vec::with_capacity(BATCH);
                batch.extend(events.by_ref().take(BATCH));
                if batch.is_empty() || sender.send(batch).is_err() {
                    break;
                }
            }
        });
        consume(&mut batches.into_iter().flatten())
    })
}

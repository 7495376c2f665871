//! What the workers' results do.

use super::dialog::Dialog;
use super::message::Message;
use super::problems::Purpose;
use super::{Markdown, exports};
use crate::app::config::keys::PaneId;
use crate::app::markdown::stream::growth::News;
use crate::app::tui::pane::{Context, Handover};

impl Markdown {
    pub(super) fn take_message(&mut self, message: Message, cx: &mut Context) {
        let line = self.line();
        let area = self.result_area(cx.area);
        let document = &mut self.navigator.keeper.document;
        match message {
            Message::File(news) => {
                let step = self.navigator.keeper.receive(news, cx);
                self.repairs
                    .report_saved(&self.navigator.keeper.document, cx);
                self.take_step(step, cx);
            }
            Message::Piped(id, news) if id == document.id() => self.take_news(news, cx),
            Message::Piped(..) => {}
            Message::Reminder(Some(reminder)) => cx.complain(reminder),
            Message::Reminder(None) => {}
            Message::LookedUp { lookup, discovery } => {
                self.navigate(cx, |navigator, cx| {
                    navigator.take_discovery(lookup, discovery, line, cx)
                });
            }
            Message::Start { subject, layout } => self.preview.show_start(subject, layout),
            Message::Pager(news) => self.preview.content.pager.receive(news),
            Message::CodeColours(colours) => self.source.colours.receive(colours),
            Message::Rendered {
                subject,
                rendering,
                flavor,
                baseline,
            } => {
                self.preview.learn_flavor(subject, flavor);
                self.preview.baseline = baseline;
                self.preview.show(subject, *rendering, area, cx);
            }
            Message::DialogPager(news) => {
                if let Some(Dialog::ReadDoc { overlay, .. }) = &mut self.dialog {
                    overlay.pager.receive(news);
                }
            }
            Message::PageChecked {
                page,
                exists: false,
            } => self.exports.found_free(*page, cx),
            Message::PageChecked { page, exists: true } => {
                self.dialog = Some(self.exports.found_taken(page, cx));
            }
            Message::Exported(result) => exports::report_export(result, cx),
            Message::Serving(server) => self.exports.started(server, cx),
            Message::Checked { check, findings } => {
                let content = &mut self.preview.content;
                match self
                    .checks
                    .take_findings(check, findings, &mut content.pager)
                {
                    Some(Purpose::List) => {
                        cx.list_problems(self.checks.listing(&content.messages, document));
                    }
                    Some(Purpose::Repair) => self.repair_at_hand(cx),
                    None => {}
                }
            }
            Message::Redrawn(result) => self.repairs.report_redrawing(result, cx),
            Message::DocsChecked { check, update } => {
                if let Some(dialog) = self.doc_blocks.checked(check, update, document, cx) {
                    self.dialog = Some(dialog);
                }
            }
            Message::DocsApplied {
                document: id,
                result,
            } => {
                self.doc_blocks.applied(result, cx);
                if id == document.id() {
                    document.file_rewritten();
                }
            }
        }
    }

    fn take_news(&mut self, news: News, cx: &mut Context) {
        match news {
            News::More(text, growth) => {
                self.navigator.keeper.document.append(&text);
                self.preview.grow(*growth, self.result_area(cx.area));
            }
            News::IsLog(pipe) => {
                self.navigator.keeper.document.end_pipe();
                cx.hand_over(PaneId::Text, Handover::Pipe(pipe));
            }
            News::Ended(result) => {
                self.navigator.keeper.document.end_pipe();
                if let Err(error) = result {
                    cx.complain(error);
                }
            }
        }
    }
}

//! The examples that a document marks to be run.

use super::transcript::Transcript;
use crate::app::markdown::findings::survey::Survey;

/// What each mark starts with.
pub const PREFIX: &str = "aequo-tui check:";
/// How many lines below its mark a picture may be, so that tags can stand around it.
const FARTHEST_PICTURE: usize = 3;

/// One mark, with what it stands before.
pub enum Example<'a> {
    Transcript(Transcript<'a>),
    Picture(Picture<'a>),
    /// A mark on this line, which lacks what it needs.
    Stray {
        line: usize,
        lack: Lack,
    },
}

/// A picture of what a command prints.
pub struct Picture<'a> {
    pub command: &'a str,
    /// The line of its mark.
    pub line: usize,
    /// The byte at which it starts.
    pub at: usize,
    pub url: &'a str,
}

/// What a mark needs, and does not have.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Lack {
    #[error("no code block follows this mark")]
    Block,
    #[error("no line of the block starts with a prompt, such as `$ `")]
    Prompt,
    #[error("no picture follows this mark")]
    Picture,
}

pub fn examples<'a>(survey: &'a Survey) -> Vec<Example<'a>> {
    let mut examples = Vec::new();
    for (number, comment) in survey.comments.iter().enumerate() {
        let inside = survey.text[comment.clone()].strip_prefix("<!--");
        let inside = inside.and_then(|rest| rest.strip_suffix("-->"));
        let Some(order) = inside.and_then(|text| text.trim().strip_prefix(PREFIX)) else {
            continue;
        };
        let line = survey.place(comment.start).line;
        let example = match order.trim().split_once(char::is_whitespace) {
            None if order.trim() == "run" => transcript_after(number, survey),
            Some(("picture", command)) => picture_after(comment.end, command.trim(), line, survey),
            _ => continue,
        };
        examples.push(example.unwrap_or_else(|lack| Example::Stray { line, lack }));
    }
    examples
}

/// The block below the comment with this number. Only other comments may stand between them.
fn transcript_after<'a>(number: usize, survey: &'a Survey) -> Result<Example<'a>, Lack> {
    let mut end = survey.comments[number].end;
    for comment in &survey.comments[number + 1..] {
        let between = survey.text.get(end..comment.start).unwrap_or_default();
        if !is_blank(between) || survey.text[comment.clone()].contains("check: run") {
            break;
        }
        end = comment.end;
    }
    let next = survey
        .blocks
        .partition_point(|block| block.whole.start < end);
    match survey.blocks.get(next) {
        Some(block) if is_blank(&survey.text[end..block.whole.start]) => {
            let transcript = Transcript::of(block, survey).ok_or(Lack::Prompt)?;
            Ok(Example::Transcript(transcript))
        }
        _ => Err(Lack::Block),
    }
}

/// Whether a text has only white space and the marks of block quotes.
fn is_blank(text: &str) -> bool {
    text.trim_matches([' ', '\t', '\n', '>']).is_empty()
}

fn picture_after<'a>(
    end: usize,
    command: &'a str,
    line: usize,
    survey: &'a Survey,
) -> Result<Example<'a>, Lack> {
    let next = survey.pictures.partition_point(|(at, _)| *at < end);
    let (at, url) = survey.pictures.get(next).ok_or(Lack::Picture)?;
    let is_far = survey.place(*at).line > survey.place(end).line + FARTHEST_PICTURE;
    if is_far || survey.text[end..*at].contains("check: picture") {
        return Err(Lack::Picture);
    }
    Ok(Example::Picture(Picture {
        command,
        line,
        at: *at,
        url,
    }))
}

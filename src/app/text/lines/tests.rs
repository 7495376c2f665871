//! The compact lines against the rows that they are made of.

use fastrand::Rng;

use super::Lines;
use crate::app::text::log::tests::{PIECES, jumble};
use crate::app::text::log::{Effect, Pen, Row};
use crate::app::text::player::Replay;
use crate::app::text::reading::Reading;
use crate::app::text::transcript::Transcriber;
use crate::app::view::text::{Query, STRETCH, Source};
use crate::rounds::seeds;

/// The lines of a text that arrives in random pieces.
fn arrived(replay: &Replay, random: &mut Rng) -> Lines {
    let whole = replay.text.whole();
    let mut rest = whole.as_str();
    let mut transcriber = Transcriber::new(replay.reading.clone(), replay.terminal);
    let mut lines = Lines::default();
    while !rest.is_empty() {
        let (piece, after) = rest.split_at(rest.ceil_char_boundary(random.usize(1..=rest.len())));
        let (tail, _) = transcriber.add(piece);
        lines.replace_tail(tail, &replay.reading);
        rest = after;
    }
    lines
}

fn random_text(random: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(1..5) {
        text += &jumble(random, PIECES);
        text += &match random.u8(..4) {
            0 => "a line\twith a tab\r\n".repeat(random.usize(..150)),
            1 => "日本 é ".repeat(random.usize(..1500)),
            2 => "@@ -1 +1 @@\n-old\n+new\n\n".to_owned(),
            _ => String::new(),
        };
    }
    text
}

/// Each character of a row with its style. A hidden one is not kept.
fn styled_characters<'a>(pieces: impl Iterator<Item = (&'a str, Pen)>) -> Vec<(char, String)> {
    let visible = pieces.filter(|(_, pen)| !pen.has(Effect::Hidden));
    visible
        .flat_map(|(text, pen)| {
            let sgr = pen.sgr();
            text.chars().map(move |c| (c, sgr.clone()))
        })
        .collect()
}

#[test]
fn they_hold_the_rows_of_a_text_however_that_arrives() {
    for seed in seeds(1600) {
        let mut random = Rng::with_seed(seed);
        let reading = random
            .choice([Reading::Log, Reading::Log, Reading::Patch])
            .unwrap();
        let mut replay = Replay::new(&random_text(&mut random), reading);
        replay.terminal.size = random.bool().then(|| "8x3".parse().unwrap());
        let mut rows: Vec<Row> = Vec::new();
        replay.play(&mut rows);

        let lines = arrived(&replay, &mut random);
        assert_eq!(lines.length(), rows.len(), "seed {seed}");
        let mut line = 1;
        for (index, row) in rows.iter().enumerate() {
            let (chunk, place) = lines.locate(index);
            assert_eq!(
                styled_characters(chunk.styled(place).into_iter()),
                styled_characters(row.pieces().map(|(text, run)| (text, run.pen))),
                "seed {seed}, row {index}"
            );
            assert_eq!(lines.line_of(index), line, "seed {seed}, row {index}");
            line += usize::from(row.is_ended);
        }
    }
}

#[test]
fn the_quick_count_is_the_sum_of_the_matches_of_each_row() {
    let patterns = [
        "a",
        "^a",
        "b$",
        r"\s+",
        "[^a]+",
        "e.w",
        "x*",
        r"tab\s*a",
        "本 É|本 é",
        r"\bl",
    ];
    let queries = patterns.map(|pattern| Query::new(pattern).unwrap());
    for seed in seeds(160) {
        let mut random = Rng::with_seed(seed);
        let lines = arrived(
            &Replay::new(&random_text(&mut random), Reading::Log),
            &mut random,
        );
        for (query, pattern) in queries.iter().zip(patterns) {
            for stretch in 0..lines.length().div_ceil(STRETCH) {
                let rows = lines.blocks_of(stretch);
                let sum: usize = rows.map(|row| lines.matches(row, query).len()).sum();
                assert_eq!(
                    lines.count(stretch, query).matches,
                    sum,
                    "seed {seed}: {pattern}"
                );
            }
        }
    }
}

#[test]
fn a_match_is_found_behind_a_tab_and_across_the_rows_of_a_long_line() {
    let text = format!("\x07\tneedle\n{}needle", "x".repeat(4093));
    let lines = arrived(&Replay::new(&text, Reading::Plain), &mut Rng::with_seed(1));
    let query = Query::new("needle").unwrap();
    let found = |row| lines.block(row).text[lines.matches(row, &query).remove(0)].to_owned();
    assert_eq!([found(0), found(1)], ["needle", "nee"]);
    assert_eq!(lines.count(0, &query).matches, 2);
    assert_eq!(lines.written(0..3), text + "\n");
}

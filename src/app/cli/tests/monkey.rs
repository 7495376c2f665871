//! Random keys, pastes, clicks, resizes and file events, through the whole app.

use std::time::Duration;

use fastrand::Rng;
use ratatui::layout::Position;
use regex::Regex;

use super::Driver;
use crate::app::terminal::input::{Gesture, Input, Mouse};
use crate::rounds::seeds;

const KEYS: &str = "a b c d e f g h i j k l m n o q r s u v w x y B G H J K L N O R U Y 1 2 3 4 5 [ ] / ? ! = { } F W t Shift-Down Shift-Up Ctrl-V Ctrl-D Ctrl-F \
    . : - ' \" $ * # | > é 日 Up Down Left Right PgUp PgDn Home End Enter Enter Esc Esc Esc Tab \
    Space Backspace Delete F4 Ctrl-A Ctrl-C Ctrl-E Ctrl-K Ctrl-R Ctrl-S Ctrl-U Ctrl-W Ctrl-Y \
    Ctrl-End Alt-B Alt-D Alt-F Alt-U";

/// A style as the painter would never write it.
const STRANGE_STYLE: &str = "\x1b[001m";
const TEXTS: [&str; 12] = [
    STRANGE_STYLE,
    "",
    "\x1b[1;38;5;208m\x07\u{9b}",
    "e\u{301}👨‍👩‍👧日本語\u{200b}\t",
    "\n| a |\n|-|\n| [b](#c) |\n\n",
    "```rust\nfn a() {}\n",
    "--gnu ab: --required b:1..3",
    "hsl(1 2% 3%)",
    "<details><b>\n\n# [x](a.md)\n",
    "**/*.{md",
    include_str!("../../markdown/pane/tests/blocks.txt"),
    "#!/bin/sh\n\tpack --extrct 日本 \\\n\x1b[1m -f \"a\nb\"\ncat <<E\né\nE\n[ a = b]\n",
];

fn act(app: &mut Driver, size: &mut (u16, u16), random: &mut Rng) {
    let keys: Vec<_> = KEYS.split_whitespace().collect();
    let text = random.choice(TEXTS).unwrap();
    let name = random
        .choice(["README.md", "a.md", "src/b.rs", "c.log"])
        .unwrap();
    let at = Position::new(random.u16(..size.0), random.u16(..size.1));
    match random.u8(..100) {
        ..5 => _ = app.paste(text),
        5..15 => {
            let gestures = [
                Gesture::Click,
                Gesture::Drag,
                Gesture::Scroll(random.isize(-3..4)),
            ];
            app.input(Input::Mouse(Mouse {
                gesture: random.choice(gestures).unwrap(),
                at,
            }));
        }
        15..19 => {
            let most = random.choice([8, 40, 150]).unwrap();
            *size = (random.u16(1..most), random.u16(1..most / 2));
            app.resize(size.0, size.1);
        }
        19..22 => _ = app.save(name, "02 12:00:00", text.repeat(random.usize(..4))),
        22 => _ = std::fs::remove_file(app.root.join(name)),
        23 => app.clock.now += Duration::from_secs(random.u64(..600)),
        _ => {
            let key = random.choice(keys).unwrap();
            // A random name could lead out of the test's folder.
            let names_a_file = key == "Enter" && app.resize(80, 24).text().contains("Save as");
            app.resize(size.0, size.1)
                .press(if names_a_file { "Esc" } else { key });
        }
    }
}

#[test]
fn no_sequence_of_events_panics_or_puts_a_control_character_on_the_screen() {
    // The painter moves the cursor, shows or hides it, and sets styles.
    let own_sequences = Regex::new(r"\x1b\[([0-9;]*[Hm]|\?25[hl])").unwrap();
    for seed in seeds(16) {
        let (mut random, mut app, mut size) = (Rng::with_seed(seed), Driver::new(), (80, 24));
        app.save("README.md", "02 12:00:00", TEXTS[10]);
        for step in 0..1500 {
            if app.has_ended() {
                app = Driver::new();
                app.save("README.md", "02 12:00:00", TEXTS[10]);
            }
            act(&mut app, &mut size, &mut random);
            app.catch_up();
            let painted = String::from_utf8(app.painted()).unwrap();
            let text = own_sequences.replace_all(&painted, "");
            assert!(
                !text.contains(char::is_control),
                "seed {seed}, step {step}: {text:?}"
            );
            assert!(
                !painted.contains(STRANGE_STYLE),
                "seed {seed}, step {step}: {painted:?}"
            );
        }
    }
}

use fastrand::Rng;

use super::export::Format;
use super::source::Source;
use super::*;
use crate::app::terminal::palette::Palette;
use crate::app::text::player::Replay;
use crate::app::text::reading::{Clue, Reading};
use crate::rounds::seeds;

#[rustfmt::skip]
pub const PIECES: &[&str] = &[
    "\x1b", "\x1b[", "\x1b[", "\x1b]", "\x1bP", "\x1b\\", "\x07", r"\e[", r"\033", "\\", "^[", "8;;", "31", "38;5;", "9999", ";", ":", "?", "m",
    "m", "K", "J", "H", "A", "C", "L", "M", "P", "@", "b", "7", "8", "c", "(0", "a", "é", "日", "\u{301}", "\u{9c}", "\n", "\r", "\t", "\x08",
];

pub fn jumble(random: &mut Rng, pieces: &[&str]) -> String {
    (0..random.usize(..20))
        .map(|_| *random.choice(pieces).unwrap())
        .collect()
}

/// Gives its bytes a few at a time.
struct Trickle<'a>(&'a [u8], usize);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        std::io::Read::read(&mut self.0, &mut buffer[..self.1])
    }
}

/// Each token's kind, text and meaning.
fn tokens(text: &str, spelling: Spelling, chunk: usize) -> Vec<(Kind, String, String)> {
    let mut all = Vec::new();
    let source = Source::open(Trickle(text.as_bytes(), chunk)).unwrap();
    let read = read_tokens(source, spelling, |start, token| {
        assert_eq!(&text[start..start + token.written.len()], token.written);
        all.push((token.kind, token.written.to_owned(), meaning(token)));
        Ok::<_, ()>(())
    });
    assert!(read.is_ok());
    all
}

fn exported(text: &str, format: Format) -> String {
    Replay::new(text, Reading::of(text, &Clue::Output))
        .export(format, Palette::default())
        .unwrap()
}

#[test]
fn each_kind_of_sequence_has_its_meaning_in_every_spelling() {
    let cases = [
        ("\x1b[1;31m", Kind::Sgr, "bold, red text"),
        ("\x1b[m", Kind::Sgr, "reset the style"),
        (
            "\x1b[4:3;58:2::1:2:3;48;5;7;22m",
            Kind::Sgr,
            "curly underline, #010203 for the underline, colour 7 background, bold and dim off",
        ),
        (
            "\x1b[38;5m",
            Kind::Sgr,
            "a colour with missing or wrong numbers",
        ),
        ("\x1b[2A", Kind::Csi, "move the cursor up 2 lines"),
        ("\x1b[K", Kind::Csi, "erase to the end of the line"),
        (
            "\x1b[?25;2004l",
            Kind::Csi,
            "hide the cursor, turn bracketed paste off",
        ),
        (
            "\x1b[>4;2m",
            Kind::Csi,
            "change how keys with modifiers are sent",
        ),
        ("\x1b[6n", Kind::Csi, "ask where the cursor is"),
        (
            "\x1b]0;café\x07",
            Kind::Osc,
            "set the window's title to “café”",
        ),
        (
            "\x1b]8;id=1;https://a.b/c;d\x1b\\",
            Kind::Osc,
            "start a link to https://a.b/c;d",
        ),
        (
            "\x1b]52;c;aGk=\x07",
            Kind::Osc,
            "copy “hi” to the clipboard",
        ),
        ("\x1bP0;1q#0\n-\x1b\\", Kind::Dcs, "show a sixel picture"),
        ("\x1b(B", Kind::Esc, "use the ASCII characters"),
        (
            "\x1b[1?2m",
            Kind::Broken,
            "broken: a sequence with malformed parameters",
        ),
    ];
    for (raw, kind, meaning) in cases {
        for escape in ["\x1b", r"\e", r"\033", r"\x1b", r"\u001b", "^["] {
            let written = raw.replace('\x1b', escape);
            assert_eq!(
                tokens(&written, Spelling::Escaped, 99),
                [(kind, written, meaning.to_owned())]
            );
        }
    }
    assert_eq!(tokens(r"\e[1m", Spelling::Raw, 99)[0].0, Kind::Text);
}

#[test]
fn after_a_broken_sequence_the_rest_still_reads() {
    for broken in ["\x1b", "\x1b[31", "\x1b]0;title", "\x1bPq"] {
        assert_eq!(
            exported(&format!("a{broken}\nb\x1b[1mc{broken}"), Format::Text),
            "a\nbc",
            "{broken:?}"
        );
    }
}

#[test]
fn the_tokens_of_any_text_cover_it_however_it_arrives_and_no_sequence_gets_out() {
    let mut random = Rng::with_seed(15);
    for _ in seeds(10_000) {
        let text = jumble(&mut random, PIECES);
        let spelling = if random.bool() {
            Spelling::Raw
        } else {
            Spelling::Escaped
        };
        let whole = tokens(&text, spelling, 999);
        assert_eq!(
            whole
                .iter()
                .map(|token| token.1.as_str())
                .collect::<String>(),
            text
        );
        assert_eq!(tokens(&text, spelling, random.usize(1..5)), whole);
        for format in [Format::Text, Format::Html, Format::Svg] {
            let is_command = |c: char| c.is_control() && c != '\n' && c != '\t';
            assert!(!exported(&text, format).contains(is_command), "{text:?}");
        }
    }
}

#[test]
fn the_text_is_what_is_left_on_the_screen() {
    let cases = [
        ("\x1b[m10%\r100%\r\n", "100%\n"),
        ("long line\r\x1b[Kshort", "short"),
        ("a\nb\n\x1b[2A\x1b[2Kc\n\n", "c\nb\n"),
        ("\x1b[ma\tb e\u{301}日", "a\tb e\u{301}日"),
        ("old\n\x1b[H\x1b[2Jnew", "old\nnew"),
        ("\x1b(0lqk\x1b(Bq", "┌─┐q"),
    ];
    for (text, expected) in cases {
        assert_eq!(exported(text, Format::Text), expected);
    }
    let long = "x".repeat(500_000) + &"\n".repeat(300);
    assert!(exported(&long, Format::Text) == long);
}

#[test]
fn without_a_size_a_line_of_any_number_of_rows_is_one_line() {
    for length in [4095, 4096, 4097, 4200, 8192, 20_000, 300_000] {
        let long = "a".repeat(length);
        let cases = [
            ("\r\x1b[2Kdone\n", "done\n".to_owned()),
            ("\x1b[2K\rdone\n", "done\n".to_owned()),
            ("\x1b[G\x1b[Kdone\n", "done\n".to_owned()),
            ("\x1b[3G\x1b[Kb\n", "aab\n".to_owned()),
            ("\rb\nnext", format!("b{}\nnext", &long[1..])),
            ("\nnext\x1b[F\x1b[2Kdone\x1b[Eb", "done\nbext".to_owned()),
            ("\x1b[200D\x1b[Kb", format!("{}b", &long[200..])),
        ];
        for (end, expected) in cases {
            let text = exported(&format!("\x1b[mabove\n{long}{end}"), Format::Text);
            assert!(
                text == format!("above\n{expected}"),
                "{length}, {end:?}: {}",
                text.len()
            );
        }
        let grown = exported(&format!("x\nbelow\x1b[F{long}\n"), Format::Text);
        assert!(grown == format!("{long}\nbelow"), "{length}");
    }
}

#[test]
fn in_html_and_svg_text_stays_text_and_only_safe_links_are_kept() {
    let text = "\x1b[1;31m<b>&\x1b[m\x1b]8;;javascript:x\x07one\x1b]8;;https://a.b/\"\x07two";
    let html = "<span style=\"color:#cd0000;font-weight:bold\">&lt;b&gt;&amp;</span>one<a href=\"https://a.b/&quot;\">two</a></pre>\n";
    assert_eq!(
        exported(text, Format::Html).split_once('\n').unwrap().1,
        html
    );
    let svg = exported(text, Format::Svg);
    assert!(
        svg.contains(">&lt;b&gt;&amp;</text>")
            && svg.contains("&quot;\"><text")
            && !svg.contains("javascript")
    );
}

#[test]
fn a_leak_and_faint_text_are_pointed_out() {
    let messages = |text: &str, palette| -> Vec<_> {
        let review = Replay::new(text, Reading::Log).play(&mut Vec::new()).review;
        review
            .problems()
            .into_iter()
            .chain(review.faint(&palette))
            .map(|finding| finding.message)
            .collect()
    };
    let light = Palette {
        background: Some(crate::color::Rgb::WHITE),
        ..Palette::default()
    };
    assert_eq!(
        messages("\x1b[33mok\x1b[39m\x1b[30m \x1b[m", Palette::default()),
        [""; 0]
    );
    assert_eq!(
        messages("\x1b[33mok\x1b[m", light),
        ["Hard to read: yellow text has a contrast of 1.70:1 on #ffffff."]
    );
    assert_eq!(
        messages("\x1b[1;4ma\x1b[24m", light),
        ["Never reset, so it leaks into what follows: bold."]
    );
}

#[test]
fn without_a_size_a_scroll_region_and_a_pager_lose_no_line() {
    let earlier = "earlier\n".repeat(40);
    let bar = "\x1b7\x1b[8;0fProgress\x1b8";
    let steps = format!("step\n{bar}").repeat(20);
    let apt = format!("{earlier}\n\x1b7\x1b[0;7r\x1b8\x1b[1A{steps}\x1b7\x1b[0;8r\x1b8\x1b[Jdone");
    assert_eq!(
        exported(&apt, Format::Text),
        format!("{earlier}{}done", "step\n".repeat(20))
    );
    assert_eq!(exported("a\n\x1b[?1049h\x1b[Hb", Format::Text), "a\nb");
}

#[test]
fn overstrike_is_bold_or_underlined_and_a_counter_is_neither() {
    let html = exported("\x1b[ma\x08a_\x08b日\x08日 10\x08\x0811", Format::Html);
    assert!(
        html.contains("bold\">a<") && html.contains("underline\">b<"),
        "{html}"
    );
    assert!(html.contains("bold\">日</span> 11<"), "{html}");
}

#[test]
fn a_stray_byte_does_not_change_the_encoding_of_the_rest() {
    for chunk in [8, 99] {
        let bytes = [b"raw \xff..\n", "✓ done\n".as_bytes()].concat();
        let mut source = Source::open(Trickle(&bytes, chunk)).unwrap();
        let mut text = String::new();
        while source.read(&mut text).unwrap() == tokens::Rest::ToCome {}
        assert!(text.ends_with("\n✓ done\n"), "{text}");
    }
}

#[test]
fn one_spelling_holds_for_a_whole_text() {
    let cases = [
        (
            "D:\\new\\a\n^[[36mecho '\\e[1m' D:\\a\\tool^[[0m\n",
            "D:\\new\\a\necho '\\e[1m' D:\\a\\tool\n",
        ),
        (
            r#"{"log":"\u001b[31mC:\\new\u001b[0m \u003c\ud83d\ude00\"\n"}"#,
            "{\"log\":\"C:\\new <😀\"\n\"}",
        ),
        (r"#033[31mC:\new#033[0m#012#1", "C:\\new\n#1"),
        (r"\e[1m^[[:alpha:]]\e[m\n#033[1m", "^[[:alpha:]]\n#033[1m"),
    ];
    for (text, shown) in cases {
        assert_eq!(exported(text, Format::Text), shown);
    }
}

#[test]
fn concealed_text_is_in_no_export() {
    let text = "by \x1b[8m\x1b]8;;https://secret.test\x07secret日\x1b]8;;\x07\x1b[28mme";
    assert_eq!(exported(text, Format::Text), "by         me");
    for format in [Format::Html, Format::Svg] {
        assert!(!exported(text, format).contains("secret"));
    }
}

#[test]
fn a_full_screen_program_shows_its_last_screen_if_there_is_nothing_else() {
    let program = "\x1b[?1049hfirst\x1b[H\x1b[2JTasks\x1b[2;1HLoad\x1b[H\x1b[2J\x1b[?1049l";
    assert_eq!(exported(program, Format::Text), "Tasks\nLoad");
    assert_eq!(exported(&format!("{program}bye"), Format::Text), "bye");
}

#[test]
fn the_explanation_rates_a_style_in_the_words_of_the_one_scale() {
    let ending = Replay::new("\x1b[30mgone\x1b[m", Reading::Log).play(&mut Vec::new());
    assert_eq!(
        ending.review.faint(&Palette::default())[0].message,
        "Unreadable: black text has a contrast of 1.00:1 on #000000."
    );
}

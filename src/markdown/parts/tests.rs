//! Parts give what the document in one piece gives.

use fastrand::Rng;

use crate::markdown::source::Source;
use crate::markdown::{Flavor, Options, RawHtml, as_html};
use crate::rounds::seeds;

/// Blocks that are complete, however they are joined by empty lines.
#[rustfmt::skip]
pub const BLOCKS: &[&str] = &[
    "Text with [a], [B c][] and ![x][É].", "# Title [b  C]", "Title\n---", "A note[^n] and[^M].", "[^none] [d]",
    "[a]: /one", "[A]: /two 'title'", "[b c]:\n  /three\n  \"title\"", "> [é]: /quoted", "- [d]: /listed",
    "[^n]: One.\n\n    More.", "[^m]: Two.", "- item\n\n  more [a]", "1. one\n2. two", "> quote\nlazy",
    "```md\n\n[a]: /fenced\n\nText\n```", "~~~~\n\n```\n\n# x\n~~~~", "    code\n\n    [d]: /code",
    "<!--\n\n[d]: /comment\n\n-->", "| a | b |\n|---|---|\n| [a] | 2 |", "***", "text\n[e]: /lazy [e]",
    "Let $a*b*c$ cost $5 :tada:", "## ?", "# Title", "# title-1", "\u{feff}x",
];

/// Lines that open or close something, and may well do so in the wrong place.
#[rustfmt::skip]
const LINES: &[&str] = &[
    "```", " ```", "- ```", "~~~", "<pre>", "</pre>", "<?", "?>", "<div>", "<!--", "-->", "-", "  x", "\tx", ">",
    "[b\nc]: /split", "[a]:", "\"title", "[^n]:", "[^a\\]b] [^ n]", "[^a\\]b]: c", "",
];

/// Raw HTML that opens in one block and closes in another, or never.
#[rustfmt::skip]
const TAGS: &[&str] = &[
    "<div align=center>", "</div>", "<details>", "</details>", "<summary>s", "<b>", "</b>", "<b class=x>", "<i>",
    "</i>", "<a href=x>", "</a>", "<a name=x/>", "<table>", "<tr><td>", "</td>", "</table>", "<p>", "</p>", "<h2>",
    "</h2>", "<ul><li>", "<li>", "</ul>", "<dl><dd>", "<pre>", "</pre>", "<blockquote>", "</blockquote>", "<span>",
    "</span>", "<ruby><rt>", "<code>", "<p>probe</p>", "<script>alert(1)</script>", "<img src=x onerror=alert(1)>",
    "<svg><style>", "<a href='javascript:x'", "<img title=\"", "\">", "<!--", "-->", "<textarea>", "<math>", "&lt",
    "text", "*em ", "* ", "> ", "> [!NOTE]\n> ", "# ", "[link](u)", "|a|\n|-|\n|", "\n", "\n\n", "\n\n", "\n\n",
];

fn pick<'a>(random: &mut Rng, pieces: &[&'a str]) -> &'a str {
    pieces[random.usize(..pieces.len())]
}

/// A document of complete blocks for an even seed, and with stray lines for an odd one.
pub fn random_document(random: &mut Rng, seed: u64) -> (String, Options) {
    let is_orderly = seed.is_multiple_of(2);
    let mut text = String::new();
    for _ in 0..random.usize(..25) {
        let pieces = if is_orderly || random.usize(..4) > 0 {
            BLOCKS
        } else {
            LINES
        };
        text += pick(random, pieces);
        text += if is_orderly || random.usize(..4) > 0 {
            "\n\n"
        } else {
            "\n"
        };
    }
    let flavor = [Flavor::Gfm, Flavor::Gfm, Flavor::CommonMark][random.usize(..3)];
    let mut options = Options {
        raw_html: RawHtml::Pass,
        ..Options::new(flavor)
    };
    options.smartypants = random.bool();
    options.compact_output = random.bool();
    (text, options)
}

#[test]
fn parts_give_the_html_of_the_whole_or_say_that_they_do_not() {
    let mut wrong_guesses = 0;
    for seed in seeds(5000) {
        let mut random = Rng::with_seed(seed);
        let is_orderly = seed % 2 == 0;
        let (text, options) = random_document(&mut random, seed);
        let source = Source::with_formulas(&text, &options).unwrap();
        match super::html(&source, &options, random.usize(..80)).unwrap() {
            Some(ours) => {
                assert_eq!(
                    ours,
                    as_html(&text, &options).unwrap(),
                    "seed {seed}: {text:?}"
                );
            }
            None if is_orderly => panic!("a wrong guess in an orderly text: {text:?}"),
            None => wrong_guesses += 1,
        }
    }
    assert!(
        wrong_guesses > 0 && wrong_guesses < seeds(5000).end / 5,
        "{wrong_guesses}"
    );
}

#[test]
fn sanitising_the_stretches_gives_what_sanitising_the_whole_gives() {
    let starts = [
        "Some \"text\" ",
        "## A **title** ",
        "- [ ] a [link](u)  \n  ",
        "> `code` ",
        "|h|\n|-|\n|",
        "    ",
    ];
    // What is copied keeps the engine's spelling of two things, which a browser reads alike.
    let respelt = |html: &str| html.replace(" />", ">").replace("&quot;", "\"");
    let options = Options::new(Flavor::Gfm);
    let (words, mut copied) = ("and so on ".repeat(20), 0);
    for seed in seeds(3000) {
        let mut random = Rng::with_seed(seed);
        let mut text = "<br>\n\n".to_owned();
        for _ in 0..random.usize(..30) {
            match random.usize(..3) {
                0 => text.extend(["\n\n", pick(&mut random, &starts), &words, "\n\n"]),
                _ => text += pick(&mut random, TAGS),
            }
        }
        let source = Source::with_formulas(&text, &options).unwrap();
        let Some(ours) = super::html(&source, &options, random.usize(..1000)).unwrap() else {
            continue;
        };
        let whole = as_html(&text, &options).unwrap();
        assert_eq!(
            respelt(&ours.value),
            respelt(&whole.value),
            "seed {seed}: {text:?}"
        );
        copied += u64::from(ours.value != whole.value);
    }
    assert!(copied > seeds(3000).end / 5, "{copied}");
}

#[test]
fn a_long_document_whose_guess_is_wrong_is_still_right() {
    let filler = "Some text.\n\n".repeat(50_000);
    let text = format!("[a]\n\n{filler}<pre>\n\n[a]: /wrong\n\n</pre>\n\n[a]: /right\n");
    let html = as_html(&text, &Options::new(Flavor::Gfm)).unwrap().value;
    assert!(html.starts_with("<p><a href=\"/right\">a</a></p>"));
    let marked = as_html(
        &format!("{filler}# \"a\u{fdd0}"),
        &Options::new(Flavor::Gfm),
    )
    .unwrap()
    .value;
    assert!(marked.ends_with("<h1 id=\"a\">&quot;a\u{fdd0}</h1>\n"));
}

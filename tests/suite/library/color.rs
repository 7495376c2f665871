use aequo::color::{
    Attribute, Basic, Code, Color, FormatOptions, Item, Layer, Notation, Painter, Rgb, Style,
    Verdict, decode, names,
};
use fastrand::Rng;

use crate::support::jumble;
use crate::support::seeds;

fn named(name: &str) -> Item<'static> {
    Item::Code(name.parse().unwrap())
}

#[test]
fn the_examples_of_ex_aequo_hold() {
    let (painter, plain) = (Painter::Color, FormatOptions::default());
    assert_eq!(
        painter.format([Rgb::new(250, 148, 13)], plain),
        ["\x1b[38;2;250;148;13m"]
    );
    assert_eq!(painter.code(Code::Reset), "\x1b[0m");
    assert_eq!(
        painter.format(["Hello", "World"], plain),
        ["Hello", "World"]
    );
    assert_eq!(
        painter.format_to_string(["Hello", "World"], plain),
        "HelloWorld"
    );
    let purple = [
        Rgb::new(100, 20, 150).into(),
        "Deep Purple".into(),
        named("reset"),
    ];
    assert_eq!(
        painter.format(purple, plain),
        ["\x1b[38;2;100;20;150m", "Deep Purple", "\x1b[0m"]
    );
    let basic = [named("red"), "red".into(), named("blue"), "blue".into()];
    assert_eq!(
        painter.format(basic, plain),
        ["\x1b[31m", "red", "\x1b[34m", "blue"]
    );
    let indexed = painter.format(["color242", "color142", "color42"].map(named), plain);
    assert_eq!(
        indexed,
        ["\x1b[38;5;242m", "\x1b[38;5;142m", "\x1b[38;5;42m"]
    );
    let mut line = Vec::new();
    painter
        .putc(&mut line, [named("bg_azure1"), "sky".into()])
        .unwrap();
    assert_eq!(line, b"\x1b[48;2;240;255;255msky\n");
}

#[test]
fn only_a_non_empty_no_color_counts() {
    assert_eq!(Painter::for_no_color(Some("0".as_ref())), Painter::Plain);
    assert_eq!(Painter::for_no_color(Some("".as_ref())), Painter::Color);
}

#[test]
fn every_listed_name_means_its_colour_in_any_spelling_and_on_either_layer() {
    for (name, color) in names() {
        let pasted = format!(" \"{}\", ", name.replace('_', " ").to_uppercase());
        assert_eq!(
            decode(&pasted).unwrap().style.foreground,
            Some(color),
            "{name}"
        );
        assert_eq!(
            format!("bg_{name}").parse(),
            Ok(Code::Color(Layer::Background, color))
        );
    }
}

#[test]
fn what_people_paste_is_understood() {
    let cases: [(&str, &[&str]); 9] = [
        (
            "38;2;255;136;0",
            &[
                "#FF8800",
                "ff8800;",
                "0XFF8800",
                " '#f80', ",
                "#ff8800cc",
                "F80",
            ],
        ),
        (
            "38;2;255;136;0",
            &["255,136,0", "(255, 136, 0)", "{255, 136, 0}", "[255 136 0]"],
        ),
        (
            "38;2;255;136;0",
            &[
                "RGB(255 136 0 / 50%);",
                "rgba(255,136,0,.5)",
                "hsl(32deg 100% 50%)",
            ],
        ),
        (
            "38;2;255;0;0",
            &[
                "hwb(0 0% 0%)",
                "oklch(62.8% 0.2577 29.23)",
                "lab(54.29 80.8 69.89)",
            ],
        ),
        (
            "38;5;42",
            &[
                "42",
                "042",
                "Color42",
                "colour42",
                "38;5;42",
                "38:5:42",
                "fg=colour42",
                "di=38;5;42:",
            ],
        ),
        (
            "1;38;5;42",
            &[
                r"\E[1;38;5;42M",
                "^[[1;38:5:42m",
                "\x1b[1m\x1b[38;5;42mhi\x1b[0m",
            ],
        ),
        (
            "4;48;2;1;2;3",
            &[r"printf '\033[04;48:2::1:2:3m'", r"\[\e[48;2;1;2;3;4m\]"],
        ),
        ("38;2;255;165;0", &["css:orange", "CSS: Orange"]),
        ("38;2;255;128;0", &["orange", "Orange."]),
    ];
    for (sgr, texts) in cases {
        for text in texts {
            assert_eq!(
                decode(text).map(|found| found.style.sgr()),
                Ok(sgr.into()),
                "{text}"
            );
        }
    }
}

#[test]
fn an_error_names_the_range_or_the_closest_name() {
    let cases = [
        ("256", "index 256 is out of range: it runs from 0 to 255"),
        ("1,-2,3", "green -2 is out of range: it runs from 0 to 255"),
        (
            r"\e[38;5;300m",
            "index 300 is out of range: it runs from 0 to 255",
        ),
        (
            "hsl(0 120% 0%)",
            "saturation 120% is out of range: it runs from 0 to 100",
        ),
        (
            "dark ornage",
            "unknown colour `dark ornage`; did you mean `dark_orange`?",
        ),
    ];
    for (text, message) in cases {
        assert_eq!(decode(text).unwrap_err().to_string(), message);
    }
}

fn random_style(random: &mut Rng) -> Style {
    let color = |random: &mut Rng| match random.u8(..3) {
        0 => Color::Basic(*random.choice(Basic::ALL).unwrap()),
        1 => Color::Indexed(random.u8(..)),
        _ => Rgb::new(random.u8(..), random.u8(..), random.u8(..)).into(),
    };
    let layer = random
        .choice([Layer::Foreground, Layer::Background])
        .unwrap();
    let mut style = Style::from(Code::Color(layer, color(random)));
    style.set_color(layer.other(), random.bool().then(|| color(random)));
    for &attribute in Attribute::ALL {
        style.set(attribute, random.u8(..4) == 0);
    }
    style
}

/// What is left of a style in a notation that cannot hold all of it.
fn as_kept_by(notation: Notation, mut style: Style) -> Style {
    if notation == Notation::Hex {
        return Code::Color(
            Layer::Foreground,
            style.main_color().unwrap().1.rgb().into(),
        )
        .into();
    }
    if notation == Notation::Css && style.has(Attribute::Reverse) {
        (style.foreground, style.background) = (style.background, style.foreground);
        style.set(Attribute::Reverse, false);
    }
    let kept = |color: Color| match (notation, color.index()) {
        (Notation::Css, _) => color.rgb().into(),
        (Notation::Tput | Notation::ZshPrompt, Some(index)) => Color::Indexed(index),
        (Notation::Tput, None) => Color::Indexed(color.rgb().nearest_256()),
        _ => color,
    };
    (style.foreground, style.background) = (style.foreground.map(kept), style.background.map(kept));
    style
}

#[test]
fn each_notation_decodes_to_what_was_encoded() {
    let mut random = Rng::with_seed(3);
    for _ in seeds(1000) {
        let style = random_style(&mut random);
        for &notation in Notation::ALL {
            for code in [
                notation.sequence(style),
                notation.snippet(style, "Sample text"),
            ] {
                // Up to three digits are an index, so a lone `31` is not red.
                if code.len() > 3 {
                    let decoded = decode(&code).map(|found| found.style);
                    assert_eq!(
                        decoded,
                        Ok(as_kept_by(notation, style)),
                        "{notation}: {code}"
                    );
                }
            }
        }
    }
}

#[test]
fn whatever_the_decoder_accepts_can_be_encoded_again() {
    #[rustfmt::skip]
    let pieces = [
        r"\e[", "\x1b", "[", "m", ";", ":", "38", "5", "2", "255", "999999999999", "-", "#", "0x", "f", "(",
        ")", ",", " ", "%", "%F{", "%{", "}", "tput setaf ", "#[", "fg=", "Color::", "Rgb", "color:",
        "hsl", "oklch", "nan", "1e99", ".", "css:", "bg_", "red", "é", "İ", "日",
    ];
    let mut random = Rng::with_seed(4);
    let texts = seeds(30_000).map(|_| jumble(&mut random, &pieces, 7));
    let styles: Vec<_> = texts
        .filter_map(|text| Some(decode(&text).ok()?.style))
        .collect();
    assert!(styles.len() as u64 > seeds(30_000).end / 30);
    for style in styles {
        assert_eq!(
            decode(&Notation::Escape.sequence(style)).unwrap().style,
            style
        );
    }
}

/// #767676 is the lightest grey that passes AA on white, and #595959 the lightest that passes AAA.
#[test]
fn contrast_matches_the_well_known_greys() {
    let cases = [
        (0x00, "21.00:1", Verdict::Aaa),
        (0x59, "7.00:1", Verdict::Aaa),
        (0x76, "4.54:1", Verdict::Aa),
        (0x77, "4.48:1", Verdict::AaLarge),
        (0x95, "2.99:1", Verdict::Fail),
    ];
    for (grey, ratio, verdict) in cases {
        let contrast = Rgb::new(grey, grey, grey).contrast(Rgb::WHITE);
        assert_eq!(
            (contrast.to_string().as_str(), contrast.verdict()),
            (ratio, verdict)
        );
    }
    let passing = Color::Rgb(Rgb::new(0x99, 0x99, 0x99)).nearest_passing(Rgb::WHITE, Verdict::Aa);
    assert_eq!(passing, Some(Rgb::new(0x76, 0x76, 0x76).into()));
}

#[test]
fn each_palette_entry_is_its_own_nearest() {
    for index in 16..=255 {
        assert_eq!(Color::Indexed(index).rgb().nearest_256(), index);
    }
    for &basic in Basic::ALL {
        assert_eq!(Color::Basic(basic).rgb().nearest_16(), basic);
    }
}

#[test]
fn the_one_colour_or_style_in_a_line_is_read() {
    #[rustfmt::skip]
    let cases: &[(&str, &[&str])] = &[
        ("38;2;255;135;0", &[
            "border: 1px solid #ff8700;", "$accent: #FF8700 !default;", "a:hover { color: #ff8700 }",
            "--ring: rgba(255, 135, 0, .5); /* warm */", "export ACCENT=\"#ff8700\"", "color3 #ff8700",
            "red = '0xff8700' # not red", "palette = 1=#ff8700", "\"cursor\": \"#ff8700\",",
            "*.color4: #ff8700", "#define base03 #ff8700", "URxvt*foreground: rgb:ff/87/00",
            "rgb:ffff/8787/0000", "#ffff87870000", "rgbi:1/0.53/0", "1.0, 0.53, 0.0", "0xFFFF8700",
            "vec4(1., .53, 0., 1.)", "tint = [1.0, 0.53, 0]", "color(srgb 1 0.53 0)", "hi A guifg=#ff8700",
            "$PSStyle.Foreground.FromRgb(0xff8700)",
        ]),
        ("48;2;1;2;3", &["*.background: #010203", "bg = \"#010203\"", "background: #010203 url(a.png)"]),
        ("38;5;208", &["ctermfg=208", "COLOR=208", "$FG[208]", "fg = 208", "hi A ctermfg=208 guifg=red"]),
        ("1;31;44", &[
            "style = \"bold red bg:blue\"", "{ fg = \"red\", bg = \"blue\", modifiers = [\"bold\"] }",
            "%{$fg_bold[red]$bg[blue]%}x%{$reset_color%}", "Style.BRIGHT + Fore.RED + Back.BLUE",
            "hi A cterm=bold ctermfg=DarkRed ctermbg=DarkBlue", ".tar 01;31;44 # archives",
            "GREP_COLORS='mt=1;31;44'",
        ]),
        ("92;41", &["Write-Host hi -ForegroundColor Green -BackgroundColor DarkRed"]),
        ("33", &["[ConsoleColor]::DarkYellow", "ex=33", "FIFO 33", "${fg[yellow]}", "name = \"yellow\""]),
        ("38;2;255;0;0", &["fill: red;", "color: red; opacity: 1"]),
    ];
    for (sgr, texts) in cases {
        for text in *texts {
            assert_eq!(
                decode(text).map(|found| found.style.sgr()),
                Ok(sgr.to_string()),
                "{text}"
            );
        }
    }
}

#[test]
fn a_line_without_a_colour_or_with_several_is_refused() {
    #[rustfmt::skip]
    let lines = [
        "nofg=1", "width=80", "font-size: 12px;", "title = \"Red Dragon\"", "tput cols", "%{%}", "#[]",
        "ctermfg=NONE", "color: inherit", "border: 0;", "a = \"#111111\", b = \"#222222\"", "issue 42",
    ];
    for line in lines {
        assert!(decode(line).is_err(), "{line}: {:?}", decode(line));
    }
}

#[test]
fn each_entry_of_ls_colors_is_explained() {
    let decoded = decode("LS_COLORS='rs=0:di=01;34:ln=target:*.tar=31:';").unwrap();
    let meanings: Vec<_> = decoded
        .parts
        .iter()
        .map(|part| part.meaning.as_str())
        .collect();
    let expected = [
        "after each name: reset",
        "directory: bold, foreground blue",
        "symbolic link: the colour of its target",
        "name that ends in .tar: foreground red",
    ];
    assert_eq!(
        (meanings, decoded.style.sgr()),
        (expected.into(), "1;34".into())
    );
}

#[test]
fn eight_digits_after_0x_come_with_a_note() {
    for (text, order) in [("Color(0xFF2196F3)", "as ARGB"), ("0x2196F3FF", "as RGBA")] {
        let decoded = decode(text).unwrap();
        assert_eq!(
            decoded.style.foreground,
            Some(Rgb::new(0x21, 0x96, 0xf3).into())
        );
        assert!(decoded.notes[0].contains(order), "{text}");
    }
}

#[test]
fn a_style_of_several_words_is_read_whole_or_names_what_is_left_out() {
    let cases = [
        ("style = 'bold fg:208 bg:17'", "1;38;5;208;48;5;17", ""),
        ("italic dimmed bright-purple", "2;3;95", ""),
        ("bold #ff8700 on blue", "1;38;2;255;135;0;44", ""),
        ("bold blink red", "1;31", "`blink` was not read."),
        (
            "set_color -ou brred --background=00f",
            "1;4;91;48;2;0;0;255",
            "",
        ),
        ("set_color -b blue $mine", "44", "`$mine` was not read."),
        (
            "chalk.bold.redBright.bgAnsi256(17)('a.blue')",
            "1;91;48;5;17",
            "",
        ),
        ("#[fg=red,blink]", "31", "`blink` was not read."),
    ];
    for (text, sgr, note) in cases {
        let decoded = aequo::color::decode(text).unwrap();
        assert_eq!(
            (&*decoded.style.sgr(), &*decoded.notes.concat()),
            (sgr, note),
            "{text}"
        );
    }
}

#[test]
fn hsv_lipgloss_and_markup_are_read() {
    let cases = [
        ("hsv(30, 100%, 100%)", "38;2;255;128;0", ""),
        (r#"lipgloss.Color("205")"#, "38;5;205", ""),
        ("[bold green]", "1;32", ""),
        ("on blue", "44", ""),
        ("[red]no[/] [dim]more[/]", "31", "`[dim]` was not read."),
    ];
    for (text, sgr, note) in cases {
        let decoded = decode(text).unwrap();
        assert_eq!(
            (&*decoded.style.sgr(), &*decoded.notes.concat()),
            (sgr, note)
        );
    }
}

#[test]
fn several_lines_are_read_whole_or_name_the_one_that_was_read() {
    let file = decode("# mine\nTERM xterm\nDIR 01;34 # folders\nLINK 01;36\n.tar 01;31\n").unwrap();
    let codes: Vec<_> = file.parts.iter().map(|part| &*part.code).collect();
    assert_eq!(codes, ["dir=01;34", "link=01;36", ".tar=01;31"]);
    let settings = decode("a = 'bold red'\nb = 'italic blue'").unwrap();
    assert_eq!(
        settings.notes,
        ["Of several lines, only `a = 'bold red'` was read."]
    );
}

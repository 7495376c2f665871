use fastrand::Rng;

use super::*;
use crate::app::view::scheme::perception::{Point, entries_like};
use crate::color::{Attribute, Basic, Color, Rgb, decode};
use crate::rounds::seeds;

fn file(text: &str) -> StyleFile {
    StyleFile::parse(text).unwrap()
}

fn sentences(text: &str) -> Vec<String> {
    let file = file(text);
    let weaknesses = Judge::new().weaknesses(file.roles());
    let sentence = |weakness: &Weakness| weakness.sentence(file.roles());
    weaknesses.iter().map(sentence).collect()
}

fn any_color(random: &mut Rng) -> Color {
    match random.u8(..6) {
        0 => Color::Basic(*random.choice(Basic::ALL).unwrap()),
        1 => Rgb::new(random.u8(..), random.u8(..), random.u8(..)).into(),
        _ => Color::Indexed(random.u8(..)),
    }
}

fn any_style(random: &mut Rng) -> Style {
    let mut style = Style::default();
    style.foreground = (random.u8(..8) > 0).then(|| any_color(random));
    style.background = (random.u8(..8) == 0).then(|| any_color(random));
    for &attribute in Attribute::ALL {
        style.set(attribute, random.u8(..12) == 0);
    }
    style
}

#[test]
fn the_starter_has_no_weakness_even_without_its_bold() {
    assert_eq!(sentences(STARTER), [""; 0]);
    assert_eq!(sentences(&STARTER.replace("bold ", "")), [""; 0]);
}

#[test]
fn every_style_is_read_back_as_it_was_written() {
    let mut random = Rng::with_seed(34);
    for _ in seeds(5000) {
        let role = Role::new("a", any_style(&mut random));
        let text = file("").with_roles(std::slice::from_ref(&role));
        assert_eq!(file(&text).roles(), [role], "{text}");
    }
}

#[test]
fn a_faulty_file_is_refused_with_its_line() {
    let cases = [
        ("b = 'bold yelow'", "`b`: `yelow` cannot be part of a style"),
        ("b = '5;31m'", "`b`: `5` cannot be part of a style"),
        ("b = true", "`b` needs a style"),
        ("b = { dark = '1' }", "`b` has no style for `light`"),
        ("b = { dark = '1', lite = '2' }", "`b` has `lite`"),
        ("'b c' = '1'", "`b c` is not a valid name for a role"),
        ("a = '2'", "duplicate key"),
    ];
    for (line, message) in cases {
        let problem = StyleFile::parse(&format!("a = 1\n{line}\n")).err().unwrap();
        assert_eq!(problem.place.line, 2, "{line}");
        assert!(problem.message.starts_with(message), "{}", problem.message);
    }
}

#[test]
fn an_edit_keeps_the_comments_the_order_and_the_spelling_of_the_rest() {
    let text = "# Ours\nz = 'Bold Red' # loud\nb.dark = 246\nb.light = '242'\n\n# A table\n[c]\nlight = '1'\ndark = '2'";
    let old = file(text);
    let mut roles = old.roles().to_vec();
    let blue = decode("26").unwrap().style;
    for role in &mut roles {
        role.light = blue;
    }
    roles.push(Role::new("new", blue));
    assert_eq!(
        old.with_roles(&roles),
        "# Ours\nz = { dark = 'Bold Red', light = \"26\" } # loud\nb.dark = 246\nb.light = \"26\"\n\
         new = \"26\"\n\n# A table\n[c]\nlight = \"26\"\ndark = '2'"
    );
    for index in 0..3 {
        let mut roles = old.roles().to_vec();
        roles.remove(index);
        let left = file(&old.without_role(index));
        assert_eq!(left.roles(), roles);
        assert!(left.text().contains("# Ours") && left.text().contains("# A table"));
    }
}

#[test]
fn a_role_is_judged_on_each_side_and_beside_those_with_its_attributes() {
    assert_eq!(
        sentences("a = { dark = '226', light = '25' }"),
        [
            "`a` is faint where the background is not known: its dark style is unreadable in solarized-light (1.00:1)."
        ]
    );
    assert_eq!(sentences("a = '226'").len(), 1);
    assert_eq!(sentences("a = '226 on 16'\nb = 'dim'"), [""; 0]);
    let alike = sentences("error = '166'\nsuccess = '100'");
    assert!(alike[0].starts_with("`error` and `success` look alike on dark, with "));
    assert_eq!(sentences("error = 'bold 166'\nsuccess = '100'"), [""; 0]);
    assert_eq!(sentences("one = '166'\nsame = '#d75f00'"), [""; 0]);
}

#[test]
fn a_fixed_set_has_no_weakness_and_keeps_its_hues() {
    let judge = Judge::new();
    let mut random = Rng::with_seed(34);
    let mut count = 0;
    for _ in seeds(400) {
        let roles: Vec<_> = (0..random.usize(1..7))
            .map(|number| Role::new(format!("r{number}"), any_style(&mut random)))
            .collect();
        let Ok(fixed) = fix(&roles, &judge) else {
            continue;
        };
        count += 1;
        assert_eq!(judge.weaknesses(&fixed.roles), []);
        assert_eq!(fix(&fixed.roles, &judge).unwrap().roles, fixed.roles);
        for (old, new) in roles.iter().zip(&fixed.roles) {
            for new in [new.dark, new.light] {
                let (Some(old), Some(new)) = (old.dark.foreground, new.foreground) else {
                    assert_eq!(old.dark.foreground, new.foreground);
                    continue;
                };
                assert!(old == new || matches!(new, Color::Indexed(16..)));
                assert!(Point::from(old.rgb()).has_hue_of(new.rgb().into()));
            }
        }
    }
    assert!(count > 0);
}

#[test]
fn no_other_pair_of_entries_is_nearer_than_the_fixed_one() {
    let judge = Judge::new();
    let role = |name, color: Color| {
        Role::new(
            name,
            decode(&color.index().unwrap().to_string()).unwrap().style,
        )
    };
    let [red, green] = [160, 70].map(Color::Indexed);
    let fixed = fix(&[role("a", red), role("b", green)], &judge).unwrap();
    let moved = |old: Color, new: &Role| {
        Point::from(old.rgb()).distance(new.light.foreground.unwrap().rgb().into())
    };
    let cost = moved(red, &fixed.roles[0]) + moved(green, &fixed.roles[1]);
    assert!(cost > 0.0 && fixed.is_nearest);
    for (one, distance) in entries_like(red.rgb()) {
        for (other, more) in entries_like(green.rgb()) {
            if distance + more < cost - 0.002 {
                let weaknesses = judge.weaknesses(&[role("a", one), role("b", other)]);
                assert!(weaknesses.iter().any(|own| own.side() == Side::Light));
            }
        }
    }
}

#[test]
fn a_clash_names_only_the_roles_that_have_a_part_in_it() {
    let greys: String = (243..250)
        .map(|grey| format!("g{grey} = {grey}\n"))
        .collect();
    let file = file(&format!("link = 'underline 32'\n{greys}"));
    let Err(Unfixable::Clash(names, _)) = fix(file.roles(), &Judge::new()) else {
        panic!("seven greys are too many");
    };
    assert!(names.contains("`g243`, `g244`") && !names.contains("link"));
}

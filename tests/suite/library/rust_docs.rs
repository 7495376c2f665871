//! Finding a Rust item's docs, and making them fit for a README.

use aequo::read_doc::Sources;

use crate::support::Sandbox;

const LIB: &str = r#"
//! Root, first.
#![doc = include_str!("../intro.md")]
//! Root, last.

/// Outside.
pub mod shapes;
mod private;
#[path = "odd/place.rs"]
pub mod moved;
mod broken;
pub use private::{Hidden as Shown, deep::*};

pub mod inline {
    /** Block
     * comment. */
    pub const LIMIT: u8 = 1;
    /// A trait.
    pub trait Draw {
        /// Required.
        fn draw(&self);
    }
    pub fn bare() {}
}
"#;

const SHAPES: &str = "
//! Inside.
mod more;
/// A circle.
pub struct Circle {
    /// A field.
    pub radius: f32,
}
/// An enum.
pub enum Shape {
    /// A variant.
    Round {
        /// Its field.
        size: u8,
    },
}
impl Circle {
    /// A method.
    pub fn new() {}
}
";

fn workspace() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("Cargo.toml", "[package]\nname = 'my-app'\n[workspace]\nmembers = ['crates/*']")
        .write("intro.md", "Included.\r\n")
        .write("src/lib.rs", LIB)
        .write("src/shapes.rs", SHAPES)
        .write("src/shapes/more.rs", "impl super::Circle {\n/// Elsewhere.\npub fn area() {} }")
        .write("src/private/mod.rs", "pub mod deep;\n/// Renamed.\npub struct Hidden;")
        .write("src/private/deep.rs", "/// By glob.\npub fn found() {}\n/// A macro.\n#[macro_export]\nmacro_rules! shout { () => {} }")
        .write("src/odd/place.rs", "//! By path.")
        .write("src/broken.rs", "\nfn (")
        .write("crates/core/Cargo.toml", "[package]\nname = 'my-core'")
        .write("crates/core/src/lib.rs", "//! A member.\n/// Its function.\npub fn run() {}");
    sandbox
}

#[test]
fn every_kind_of_item_is_found() {
    let sandbox = workspace();
    let mut sources = Sources::new(sandbox.path("src"));
    let cases = [
        ("crate", "Root, first.\nIncluded.\nRoot, last."),
        ("my_app", "Root, first.\nIncluded.\nRoot, last."),
        ("shapes", "Outside.\nInside."),
        ("crate::shapes::Circle", "A circle."),
        ("my_app::shapes::Circle::new", "A method."),
        ("shapes::Circle::area", "Elsewhere."),
        ("shapes::Circle::radius", "A field."),
        ("shapes::Shape::Round", "A variant."),
        ("shapes::Shape::Round::size", "Its field."),
        ("inline::LIMIT", "Block\ncomment."),
        ("inline::Draw", "A trait."),
        ("inline::Draw::draw", "Required."),
        ("moved", "By path."),
        ("Shown", "Renamed."),
        ("found", "By glob."),
        ("shout!", "A macro."),
        ("my-core", "A member."),
        ("my_core::run", "Its function."),
    ];
    for (name, docs) in cases {
        assert_eq!(sources.docs(name), Ok(docs.to_owned()), "{name}");
    }
}

#[test]
fn a_failure_names_its_cause() {
    let sandbox = workspace();
    let mut sources = Sources::new(sandbox.path(""));
    let cases = [
        ("shapes::Circel::new", "did you mean `shapes::Circle::new`?"),
        ("inline::bare", "`inline::bare` has no documentation"),
        ("broken::thing", "broken.rs:2 does not parse: a bracket"),
        // A method may be in any file, so the broken one is to blame.
        ("shapes::Circle::aera", "broken.rs:2 does not parse"),
    ];
    for (name, message) in cases {
        let error = sources.docs(name).unwrap_err().to_string();
        assert!(error.contains(message), "{name}: {error}");
    }
    let mut mended = Sources::new(sandbox.write("src/broken.rs", "").path(""));
    let error = mended.docs("shapes::Circle::aera").unwrap_err().to_string();
    assert!(error.ends_with("did you mean `shapes::Circle::area`?"), "{error}");
}

#[test]
fn only_the_files_on_the_way_to_an_item_are_opened() {
    let sandbox = workspace();
    // Opening one of these would block for ever.
    sandbox.sh("for f in src/broken.rs src/odd/place.rs; do rm $f; mkfifo $f; done").succeeded();
    assert_eq!(Sources::new(sandbox.path("")).docs("shapes::Circle::new").unwrap(), "A method.");
}

#[test]
fn the_text_is_made_fit_for_a_readme() {
    let docs = "See [`Foo`], [bar()], [the type](crate::Foo), [named][r], [web](https://a.b), a[0] and [sic].\n\n\
        ```\n# use hidden;\n#\n#[derive(Debug)]\n## not hidden\n```\n\n\
        ```no_run\nrun();\n```\n\n```sh\n# a comment\n```\n\n[r]: crate::Foo";
    let fit = "See `Foo`, `bar()`, the type, named, [web](https://a.b), a[0] and [sic].\n\n\
        ```rust\n#[derive(Debug)]\n# not hidden\n```\n\n\
        ```rust\nrun();\n```\n\n```sh\n# a comment\n```";
    let sandbox = Sandbox::new();
    sandbox
        .write("src/lib.rs", docs.lines().map(|line| format!("//! {line}\n")).collect::<String>());
    assert_eq!(Sources::new(sandbox.path("")).docs("crate").unwrap(), fit);
}

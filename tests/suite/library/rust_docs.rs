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
    assert!(
        error.ends_with("did you mean `shapes::Circle::area`?"),
        "{error}"
    );
}

#[test]
#[cfg(unix)]
fn only_the_files_on_the_way_to_an_item_are_opened() {
    let sandbox = workspace();
    // Opening one of these would block for ever.
    for file in ["src/broken.rs", "src/odd/place.rs"] {
        std::fs::remove_file(sandbox.path(file)).unwrap();
        let mut mkfifo = std::process::Command::new("mkfifo");
        let made = crate::support::deadline::output(mkfifo.arg(sandbox.path(file)), b"");
        assert!(made.status.success());
    }
    let root = sandbox.path("");
    let (sender, docs) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(Sources::new(root).docs("shapes::Circle::new").ok()));
    let docs = docs.recv_timeout(std::time::Duration::from_secs(60));
    assert_eq!(docs.unwrap().unwrap(), "A method.");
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
    sandbox.write(
        "src/lib.rs",
        docs.lines()
            .map(|line| format!("//! {line}\n"))
            .collect::<String>(),
    );
    assert_eq!(Sources::new(sandbox.path("")).docs("crate").unwrap(), fit);
}

fn crate_of(source: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("Cargo.toml", "[package]\nname = 'log'")
        .write("src/lib.rs", source);
    sandbox
}

#[test]
fn of_items_that_share_a_name_the_public_one_or_the_one_asked_for_wins() {
    let sandbox = crate_of(
        "//! Crate.\n mod macros {\n/// Macro.\n#[macro_export] macro_rules! log { () => {} }\n\
         /// Exported.\n#[macro_export] macro_rules! twin { () => {} } }\n\
         /// Hidden.\npub(crate) mod read {}\n/// Function.\npub fn read() {}\n\
         /// Hidden.\nmod twin {}\n/// Hidden.\npub(crate) mod open {}\npub use all::*;\n\
         mod all {\n/// By glob.\npub fn open() {} }",
    );
    let mut sources = Sources::new(sandbox.path(""));
    let cases = [
        ("log", "Crate."),
        ("log!", "Macro."),
        ("log::log!", "Macro."),
        ("read", "Function."),
        ("twin", "Exported."),
        ("open", "By glob."),
    ];
    for (name, docs) in cases {
        assert_eq!(sources.docs(name), Ok(docs.to_owned()), "{name}");
    }
}

#[test]
fn an_item_from_a_dependency_or_a_macro_is_said_to_be_so() {
    let sandbox = crate_of(
        "pub use inner::Far; mod inner { pub use serde::de::Far; }\n\
         bitflags! { pub struct Flags: u8 { const A = 1; } }",
    );
    let mut sources = Sources::new(sandbox.path(""));
    let mut error = |name| sources.docs(name).unwrap_err().to_string();
    assert!(error("log::Far").contains("re-exported from the dependency `serde`"));
    assert!(error("log::Flags").contains("made by the macro `bitflags!`"));
    assert!(error("log::Other").starts_with("unknown item"));
}

#[test]
#[cfg(feature = "app")]
fn a_computed_attribute_is_left_out_with_a_warning() {
    let sandbox = crate_of("//! One.\n#![doc = a::b!()]\n//! Two.\n#[doc = c!()] pub fn all() {}");
    sandbox.write(
        "a.md",
        "<!-- begin @doc crate -->\n<!-- end @doc crate -->\n",
    );
    sandbox
        .run("read-doc a.md")
        .failed(0, "a.md:1: left out of the docs");
    assert!(sandbox.read("a.md").contains("\nOne.\nTwo.\n"));
    let error = Sources::new(sandbox.path("")).docs("log::all").unwrap_err();
    assert!(error.to_string().contains("are computed"));
}

#[test]
fn relative_links_among_rustdocs_pages_become_text() {
    let sandbox = crate_of(
        "//! [a](de/index.html) [b](../attr.main.html#x) [c](#method.run) [d][d] [e](#usage) \
         [f](https://a.b/index.html)\n//!\n//! [d]: ./derive.Parser.html",
    );
    let docs = Sources::new(sandbox.path("")).docs("crate").unwrap();
    assert_eq!(docs, "a b c d [e](#usage) [f](https://a.b/index.html)");
}

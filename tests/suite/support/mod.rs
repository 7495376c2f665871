//! A folder to work in, the binary to run there, and random text.

#[cfg(any(unix, feature = "app"))]
#[path = "../../../src/deadline.rs"]
pub mod deadline;
#[path = "../../../src/rounds.rs"]
mod rounds;
mod sandbox;

pub use rounds::seeds;
pub use sandbox::Sandbox;

cfg_if::cfg_if! {
    if #[cfg(feature = "app")] {
        mod commands;
        mod http;

        pub use commands::run;
        pub use http::{Served, get, get_with_host};
    }
}

cfg_if::cfg_if! {
    if #[cfg(all(feature = "app", unix))] {
        mod manual;
        mod picture;
        mod pty;
        mod pulse;
        mod terminal;
        mod unix;

        pub use manual::{manual_pages, transcripts};
        pub use picture::png;
        pub use pulse::Pulse;
        pub use terminal::{Terminal, eventually};
    }
}

/// `text` with this system's separator in its paths.
pub fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

/// Up to `most` random pieces, joined.
pub fn jumble(random: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..random.usize(..=most))
        .map(|_| pieces[random.usize(..pieces.len())])
        .collect()
}

/// `text` as people save it, each with a name for the failure message.
pub fn as_people_save(text: &str) -> [(&'static str, Vec<u8>); 6] {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [
        ("BOM", marked.clone().into()),
        ("CRLF", crlf.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        (
            "UTF-16LE with CRLF",
            utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes),
        ),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        (
            "Windows-1252",
            encoding_rs::WINDOWS_1252.encode(text).0.into(),
        ),
    ]
}

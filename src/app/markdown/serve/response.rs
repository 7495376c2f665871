//! An answer as it goes to the browser.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::net::TcpStream;
use std::ops::Range;

use super::http::{self, Status};

/// The headers of every response.
const ALWAYS: [(&str, &str); 3] = [
    ("X-Content-Type-Options", "nosniff"),
    // The address holds the secret.
    ("Referrer-Policy", "no-referrer"),
    ("Cache-Control", "no-cache"),
];

/// A status, its headers headers and a body.
pub struct Response {
    status: Status,
    headers: Vec<(&'static str, String)>,
    body: Box<dyn Read>,
}

impl Response {
    pub fn of_text(status: Status, media_type: &str, policy: &str, text: String) -> Self {
        Self {
            status,
            headers: headers(media_type, policy, text.len() as u64),
            body: Box::new(Cursor::new(text)),
        }
    }

    /// A file or a `range` of it. It is read as it is sent, so a long video takes no memory.
    pub fn of_file(
        media_type: &str,
        policy: &str,
        mut file: File,
        length: u64,
        range: Option<Range<u64>>,
    ) -> io::Result<Self> {
        let Range { start, end } = range.clone().unwrap_or(0..length);
        let mut status = Status::Ok;
        let mut headers = headers(media_type, policy, end - start);
        headers.push(("Accept-Ranges", "bytes".to_owned()));
        if range.is_some() {
            status = Status::PartialContent;
            headers.push((
                "Content-Range",
                format!("bytes {start}-{}/{length}", end - 1),
            ));
        }
        file.seek(SeekFrom::Start(start))?;
        Ok(Self {
            status,
            headers,
            body: Box::new(file.take(end - start)),
        })
    }

    pub fn write_head(&self, stream: &TcpStream) -> io::Result<()> {
        let headers = self
            .headers
            .iter()
            .map(|(name, value)| (*name, value.as_str()));
        http::write_head(stream, self.status, &Vec::from_iter(headers.chain(ALWAYS)))
    }

    pub fn write_body(&mut self, stream: &mut TcpStream) -> io::Result<()> {
        io::copy(&mut self.body, stream).map(drop)
    }
}

fn headers(media_type: &str, policy: &str, length: u64) -> Vec<(&'static str, String)> {
    vec![
        ("Content-Type", media_type.to_owned()),
        ("Content-Length", length.to_string()),
        ("Content-Security-Policy", policy.to_owned()),
    ]
}

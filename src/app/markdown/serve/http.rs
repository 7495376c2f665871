//! As much of HTTP as a page for one reader needs: one request on each connection, within bounds.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::ops::Range;
use std::time::{Duration, Instant};

const LONGEST_HEAD: usize = 32 << 10;
const MOST_HEADERS: usize = 100;
/// How long a request may take to arrive, and a write of its answer to be taken.
const PATIENCE: Duration = Duration::from_secs(10);

/// What a request asks to be done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    Get,
    Head,
    Other,
}

/// The parts of a request that its answer depends on.
pub struct Request {
    pub method: Method,
    pub target: String,
    /// The value of each `Host` header.
    hosts: Vec<String>,
    /// The value of the `Range` header, with which a player seeks.
    range: Option<String>,
}

impl Request {
    /// The name in its one `Host` header, without the port.
    pub fn host_name(&self) -> Option<&str> {
        let [host] = &self.hosts[..] else { return None };
        match host.rsplit_once(':') {
            Some((name, port)) if port.parse::<u16>().is_ok() => Some(name),
            _ => Some(host),
        }
    }

    /// The one range of a file that it asks for. Any other kind of range is answered with the whole file.
    pub fn range_of(&self, length: u64) -> Option<Range<u64>> {
        let (first, last) = self
            .range
            .as_ref()?
            .strip_prefix("bytes=")?
            .split_once('-')?;
        let range = match (first, last) {
            ("", _) => length.saturating_sub(last.parse().ok()?)..length,
            (_, "") => first.parse().ok()?..length,
            _ => first.parse().ok()?..length.min(last.parse::<u64>().ok()?.saturating_add(1)),
        };
        if range.is_empty() { None } else { Some(range) }
    }
}

/// Why there is no request.
pub enum Error {
    /// The connection has ended, or has been silent for too long.
    Gone,
    Malformed,
    TooLong,
}

/// The statuses that are answered with.
#[derive(Clone, Copy)]
pub enum Status {
    Ok,
    PartialContent,
    BadRequest,
    Forbidden,
    NotFound,
    MethodNotAllowed,
    HeadTooLong,
    Unavailable,
}

impl Status {
    const fn line(self) -> &'static str {
        match self {
            Self::Ok => "200 OK",
            Self::PartialContent => "206 Partial Content",
            Self::BadRequest => "400 Bad Request",
            Self::Forbidden => "403 Forbidden",
            Self::NotFound => "404 Not Found",
            Self::MethodNotAllowed => "405 Method Not Allowed",
            Self::HeadTooLong => "431 Request Header Fields Too Large",
            Self::Unavailable => "503 Service Unavailable",
        }
    }
}

pub fn read_request(mut stream: &TcpStream) -> Result<Request, Error> {
    let deadline = Instant::now() + PATIENCE;
    let mut buffer = vec![0; LONGEST_HEAD];
    let mut length = 0;
    while length < LONGEST_HEAD {
        // A time-out of zero is an error too.
        let left = deadline.saturating_duration_since(Instant::now());
        stream
            .set_read_timeout(Some(left))
            .map_err(|_| Error::Gone)?;
        match stream.read(&mut buffer[length..]) {
            Ok(0) | Err(_) => return Err(Error::Gone),
            Ok(count) => length += count,
        }
        if let Some(request) = parse(&buffer[..length])? {
            return Ok(request);
        }
    }
    Err(Error::TooLong)
}

/// Nothing, while the head is not complete.
fn parse(bytes: &[u8]) -> Result<Option<Request>, Error> {
    let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
    let mut head = httparse::Request::new(&mut headers);
    match head.parse(bytes) {
        Ok(httparse::Status::Complete(_)) => {}
        Ok(httparse::Status::Partial) => return Ok(None),
        Err(httparse::Error::TooManyHeaders) => return Err(Error::TooLong),
        Err(_) => return Err(Error::Malformed),
    }
    Ok(Some(Request {
        method: match head.method {
            Some("GET") => Method::Get,
            Some("HEAD") => Method::Head,
            _ => Method::Other,
        },
        target: head.path.unwrap_or_default().to_owned(),
        hosts: values_of(head.headers, "host"),
        range: values_of(head.headers, "range").pop(),
    }))
}

fn values_of(headers: &[httparse::Header], name: &str) -> Vec<String> {
    let mut values = Vec::new();
    for header in headers {
        if header.name.eq_ignore_ascii_case(name) {
            values.push(String::from_utf8_lossy(header.value).into_owned());
        }
    }
    values
}

pub fn write_head(
    mut stream: &TcpStream,
    status: Status,
    headers: &[(&str, &str)],
) -> io::Result<()> {
    let mut head = format!("HTTP/1.1 {}\r\nConnection: close\r\n", status.line());
    for (name, value) in headers {
        head.extend([name, ": ", value, "\r\n"]);
    }
    head.push_str("\r\n");
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.write_all(head.as_bytes())
}

/// Ends a connection. Closing it with bytes unread would reset it, and the answer could be lost.
pub fn finish(stream: &TcpStream) -> io::Result<()> {
    const LINGER: Duration = Duration::from_millis(500);
    const MOST_READS: usize = 16;
    stream.shutdown(std::net::Shutdown::Write)?;
    stream.set_read_timeout(Some(LINGER))?;
    let mut unread = vec![0; LONGEST_HEAD];
    let mut stream = stream;
    for _ in 0..MOST_READS {
        if stream.read(&mut unread)? == 0 {
            break;
        }
    }
    Ok(())
}

//! `md --serve` as a process, and requests to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use super::Sandbox;
use super::deadline::TimedReader;

/// A running server, which ends when this is dropped.
pub struct Served {
    pub url: String,
    child: Child,
}

/// A server's answer.
pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Served {
    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        let mut command = sandbox.aequo(&format!("md --serve {arguments}"));
        command.stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let url = BufReader::new(TimedReader::new(child.stdout.take().unwrap()))
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self { url, child }
    }

    pub fn get(&self, path: &str) -> Response {
        get(&format!("{}{path}", self.url))
    }

    /// The lines of the stream of events, after its head.
    pub fn events(&self) -> impl Iterator<Item = String> + use<> {
        let stream = request(&format!("{}events", self.url), host_of(&self.url));
        let mut lines = BufReader::new(stream).lines().map(Result::unwrap);
        assert!(lines.by_ref().any(|line| line.is_empty()));
        lines
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn host_of(url: &str) -> &str {
    url.split('/').nth(2).unwrap()
}

fn request(url: &str, host: &str) -> TcpStream {
    let mut stream = TcpStream::connect(host_of(url)).unwrap();
    stream
        .set_read_timeout(Some(std::time::Duration::from_secs(30)))
        .unwrap();
    let path = url.splitn(4, '/').nth(3).unwrap();
    write!(
        stream,
        "GET /{path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n"
    )
    .unwrap();
    stream
}

pub fn get(url: &str) -> Response {
    get_with_host(url, host_of(url))
}

pub fn get_with_host(url: &str, host: &str) -> Response {
    let mut bytes = Vec::new();
    request(url, host).read_to_end(&mut bytes).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let (head, body) = text.split_once("\r\n\r\n").unwrap();
    Response {
        status: head[9..12].parse().unwrap(),
        head: head.to_owned(),
        body: body.to_owned(),
    }
}

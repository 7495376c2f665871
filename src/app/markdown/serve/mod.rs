//! A document, live in a browser, from a server on the loopback address.
//!
//! Other users of the machine and other pages in the browser can reach that address too. So each
//! request must hold a secret and name this host, and gets only what the document may show.

mod files;
mod http;
mod listeners;
mod response;
mod site;

use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{io, thread};

use http::{Method, Request, Status};
use response::Response;
use site::{Answer, Site};

use super::document::export::Page;
use crate::files::cause;

/// Each connection has a thread. A browser opens six.
const MOST_CONNECTIONS: usize = 128;
/// The policy of all but a page. A file that is opened on its own, such as an SVG, gets no script.
const INERT: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; sandbox";
/// A browser plays a video in a page of its own, which loads the video again from this origin.
const PLAYER: &str = "default-src 'none'; style-src 'unsafe-inline'; media-src 'self'";
/// A page of another site could reach this address under its own name, but not under these. The
/// port is not compared, since ssh may have forwarded another.
const HOST_NAMES: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

/// Why a server has not started.
#[derive(Debug, thiserror::Error)]
#[error("cannot serve on port {port}: {}", cause(.source))]
pub struct StartError {
    port: u16,
    source: io::Error,
}

/// A running server. Dropping it stops it.
pub struct Server {
    pub url: String,
    address: SocketAddr,
    is_stopped: Arc<AtomicBool>,
    site: Arc<Site>,
}

impl Server {
    /// With port 0, the system chooses a free one.
    pub fn start(port: u16, page: Page) -> Result<Self, StartError> {
        Self::listen(port, page).map_err(|source| StartError { port, source })
    }

    fn listen(port: u16, page: Page) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let address = listener.local_addr()?;
        let site = Arc::new(Site::new(page).map_err(io::Error::other)?);
        let is_stopped = Arc::new(AtomicBool::new(false));
        let server = Self {
            url: format!("http://{address}/{}/", site.secret),
            address,
            is_stopped: Arc::clone(&is_stopped),
            site: Arc::clone(&site),
        };
        thread::spawn(move || accept(&listener, &site, &is_stopped));
        Ok(server)
    }

    /// Makes `page` the document, and tells the browsers if it differs from the last.
    pub fn show(&self, page: Page) {
        self.site.show(page);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.is_stopped.store(true, Ordering::Relaxed);
        self.site.listeners.close();
        // This wakes the thread that waits for a connection.
        _ = TcpStream::connect_timeout(&self.address, Duration::from_millis(100));
    }
}

fn accept(listener: &TcpListener, site: &Arc<Site>, is_stopped: &AtomicBool) {
    let mut threads: Vec<thread::JoinHandle<()>> = Vec::new();
    for stream in listener.incoming() {
        if is_stopped.load(Ordering::Relaxed) {
            return;
        }
        let Ok(stream) = stream else {
            // The process may be out of descriptors for a while.
            thread::sleep(Duration::from_millis(50));
            continue;
        };
        threads.retain(|thread| !thread.is_finished());
        // A browser that has gone needs no answer, so errors are dropped.
        if threads.len() >= MOST_CONNECTIONS {
            _ = http::write_head(&stream, Status::Unavailable, &[("Content-Length", "0")]);
            continue;
        }
        let site = Arc::clone(site);
        threads.extend(thread::Builder::new().spawn(move || _ = respond(stream, &site)));
    }
}

fn answer(request: &Request, site: &Arc<Site>) -> Answer {
    if !request
        .host_name()
        .is_some_and(|name| HOST_NAMES.contains(&name))
    {
        return Answer::Refusal(Status::Forbidden, "This is not the right host.".into());
    }
    match request.method {
        Method::Get | Method::Head => site.answer(&request.target),
        Method::Other => Answer::Refusal(Status::MethodNotAllowed, "Only GET is answered.".into()),
    }
}

fn respond(mut stream: TcpStream, site: &Arc<Site>) -> io::Result<()> {
    let request = http::read_request(&stream);
    let answer = match &request {
        Ok(request) => answer(request, site),
        Err(http::Error::Gone) => return Ok(()),
        Err(http::Error::Malformed) => {
            Answer::Refusal(Status::BadRequest, "This is not an HTTP request.".into())
        }
        Err(http::Error::TooLong) => {
            Answer::Refusal(Status::HeadTooLong, "The request is too long.".into())
        }
    };
    let request = request.ok();
    let mut response = match answer {
        Answer::Events => return site.listeners.serve(stream),
        Answer::Page { html, nonce } => {
            let policy = format!(
                "default-src 'none'; script-src 'nonce-{nonce}'; connect-src 'self'; style-src 'unsafe-inline'; \
                 img-src 'self' data:; media-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
            );
            Response::of_text(Status::Ok, "text/html; charset=utf-8", &policy, html)
        }
        Answer::File {
            media_type,
            file,
            length,
        } => {
            let policy = if files::is_playable(media_type) {
                PLAYER
            } else {
                INERT
            };
            let range = request
                .as_ref()
                .and_then(|request| request.range_of(length));
            Response::of_file(media_type, policy, file, length, range)?
        }
        Answer::Refusal(status, reason) => {
            Response::of_text(status, files::PLAIN_TEXT, INERT, reason)
        }
    };
    response.write_head(&stream)?;
    if !request.is_some_and(|request| request.method == Method::Head) {
        response.write_body(&mut stream)?;
    }
    http::finish(&stream)
}

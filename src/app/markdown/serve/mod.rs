//! A document, live in a browser, from a server on the loopback address.
//!
//! Other users of the machine and other pages in the browser can reach that address too. So each
//! request must hold a secret and name this host, and gets only what the document may show.

mod files;
mod site;

use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use site::{Answer, Site};
use tiny_http::{Header, Method, Request, Response};

use super::document::export::Page;
use crate::files::cause;

/// How often a quiet stream of events is written to, which is how a closed page is noticed.
const HEARTBEAT: Duration = Duration::from_secs(60);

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
    http: Arc<tiny_http::Server>,
    site: Arc<Site>,
}

impl Server {
    /// With port 0, the system chooses a free one.
    pub fn start(port: u16, page: Page) -> Result<Self, StartError> {
        Self::listen(port, page).map_err(|source| StartError { port, source })
    }

    fn listen(port: u16, page: Page) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        let port = listener.local_addr()?.port();
        let http =
            Arc::new(tiny_http::Server::from_listener(listener, None).map_err(io::Error::other)?);
        let site = Arc::new(Site::new(page).map_err(io::Error::other)?);
        let server = Self {
            url: format!("http://127.0.0.1:{port}/{}/", site.secret),
            http: Arc::clone(&http),
            site: Arc::clone(&site),
        };
        std::thread::spawn(move || {
            for request in http.incoming_requests() {
                let site = Arc::clone(&site);
                std::thread::spawn(move || respond(request, &site, port));
            }
        });
        Ok(server)
    }

    /// Makes `page` the document, and tells the browsers if it differs from the last.
    pub fn show(&self, page: Page) {
        self.site.show(page);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.http.unblock();
    }
}

fn respond(request: Request, site: &Arc<Site>, port: u16) {
    let hosts: Vec<_> = request
        .headers()
        .iter()
        .filter(|header| header.field.equiv("Host"))
        .collect();
    let is_ours =
        |name: &str| matches!(hosts[..], [host] if host.value == format!("{name}:{port}").as_str());
    let answer = match request.method() {
        _ if !is_ours("127.0.0.1") && !is_ours("localhost") => {
            Answer::Refusal(403, "This is not the right host.".into())
        }
        Method::Get | Method::Head => site.answer(request.url()),
        _ => Answer::Refusal(405, "Only GET is answered.".into()),
    };
    // A file that is opened on its own, such as an SVG, gets no script either.
    let inert =
        "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; sandbox".to_owned();
    let (status, media_type, policy, body) = match answer {
        Answer::Events => return send_events(request, site),
        Answer::Page { html, nonce } => {
            let policy = format!(
                "default-src 'none'; script-src 'nonce-{nonce}'; connect-src 'self'; style-src 'unsafe-inline'; \
                 img-src 'self' data:; media-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
            );
            (200, "text/html; charset=utf-8", policy, html.into_bytes())
        }
        Answer::File { media_type, bytes } => (200, media_type, inert, bytes),
        Answer::Refusal(status, reason) => (status, files::PLAIN_TEXT, inert, reason.into_bytes()),
    };
    let headers = [
        ("Content-Type", media_type),
        ("Content-Security-Policy", &policy),
        ("X-Content-Type-Options", "nosniff"),
        // The address holds the secret.
        ("Referrer-Policy", "no-referrer"),
        ("Cache-Control", "no-cache"),
    ];
    let headers = headers
        .into_iter()
        .filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    let response = headers.fold(Response::from_data(body), Response::with_header);
    // A browser that has gone needs no answer.
    _ = request.respond(
        response
            .with_status_code(status)
            .with_chunked_threshold(usize::MAX),
    );
}

fn send_events(request: Request, site: &Site) {
    let mut stream = request.into_writer();
    let mut seen = site.changes();
    let mut text = "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nCache-Control: no-cache\r\nConnection: close\r\n\r\n";
    while stream
        .write_all(text.as_bytes())
        .and_then(|()| stream.flush())
        .is_ok()
    {
        let now = site.await_change(seen, HEARTBEAT);
        text = if now == seen {
            ":\n\n"
        } else {
            "data: changed\n\n"
        };
        seen = now;
    }
}

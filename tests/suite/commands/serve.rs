//! `md --serve`

use std::net::TcpListener;
#[cfg(unix)]
use std::os::unix::fs::symlink;

#[cfg(unix)]
use crate::support::as_people_save;
use crate::support::{Sandbox, Served, get, get_with_host};

const DOCUMENT: &str = "# Guide\n\n![a](pic.png) ![b](../.github/logo.png) [other](other.md#top) \
    [root](/README.md) [env](../.env) <script>alert(1)</script> $x^2$\n\n```mermaid\ngraph LR\nStart --> End\n```\n";

fn repository() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write(".git/config", "private")
        .write(".env", "private")
        .write("../out.txt", "private");
    sandbox
        .write(".github/logo.png", "logo")
        .write(".github/unused.png", "private");
    sandbox
        .write("README.md", "# Top")
        .write("docs/other.md", "# Other");
    sandbox
        .write("docs/guide.md", DOCUMENT)
        .write("docs/pic.png", "picture");
    sandbox.write("docs/page.html", "<script>alert(1)</script>");
    #[cfg(unix)]
    symlink("../../out.txt", sandbox.path("docs/out.txt")).unwrap();
    #[cfg(unix)]
    symlink("../.env", sandbox.path("docs/env.txt")).unwrap();
    sandbox
}

#[test]
fn the_page_has_its_pictures_links_diagrams_and_formulas() {
    let sandbox = repository();
    let server = Served::start(&sandbox, "docs/guide.md");
    assert!(server.url.starts_with("http://127.0.0.1:") && server.url.ends_with('/'));
    let page = server.get("");
    assert!(
        page.head.contains("default-src 'none'; script-src 'nonce-"),
        "{}",
        page.head
    );
    assert_eq!(page.body.matches("<script").count(), 1);
    assert!(
        page.body.contains("<msup>") && page.body.contains("│ Start │"),
        "{}",
        page.body
    );
    assert!(page.body.contains("/~top/README.md") && page.body.contains("/~top/.github/logo.png"));
    assert_eq!(server.get("pic.png").body, "picture");
    assert_eq!(server.get("~top/.github/logo.png").body, "logo");
    assert!(server.get("other.md").body.contains("Other</h1>"));
    assert!(server.get("~top/README.md").body.contains("Top</h1>"));
    assert!(server.get("page.html").head.contains("text/plain"));
}

#[test]
fn what_is_hidden_or_outside_is_not_served() {
    let sandbox = repository();
    let server = Served::start(&sandbox, "docs/guide.md");
    let absolute = sandbox.path("../out.txt").display().to_string();
    for path in [
        "../.env",
        "~top/.env",
        "~top/.git/config",
        "~top/.github/unused.png",
        "env.txt",
        "out.txt",
        "../../out.txt",
        "%2e%2e/%2e%2e/out.txt",
        "~top/../out.txt",
        &absolute,
    ] {
        let answer = server.get(path);
        assert!(
            answer.status == 404 && !answer.body.contains("private"),
            "{path}"
        );
    }
}

#[test]
fn a_request_needs_the_secret_and_our_own_host() {
    let sandbox = repository();
    let server = Served::start(&sandbox, "README.md");
    let (origin, secret) = server.url.trim_end_matches('/').rsplit_once('/').unwrap();
    for path in ["", "README.md", "events", &format!("{}/", &secret[1..])] {
        assert_eq!(get(&format!("{origin}/{path}")).status, 403, "{path}");
    }
    assert_eq!(get_with_host(&server.url, "example.com").status, 403);
    assert!(!Served::start(&sandbox, "README.md").url.contains(secret));
}

#[test]
#[cfg(unix)]
fn a_save_is_announced_however_it_is_encoded() {
    let sandbox = Sandbox::new();
    let server = Served::start(sandbox.write("a.md", "old"), "a.md");
    let mut events = server.events();
    for (number, (name, bytes)) in as_people_save("# Café @\n").into_iter().enumerate() {
        let digit = b'0' + number as u8;
        let bytes: Vec<_> = bytes
            .iter()
            .map(|&byte| if byte == b'@' { digit } else { byte })
            .collect();
        sandbox.write("new", bytes).sh("mv new a.md").succeeded();
        assert!(events.any(|line| line == "data: changed"));
        assert!(
            server.get("").body.contains(&format!("Café {number}</h1>")),
            "{name}"
        );
    }
}

#[test]
fn a_taken_port_and_a_missing_file_are_named() {
    let sandbox = Sandbox::new();
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let ran = sandbox
        .write("a.md", "")
        .run(&format!("md --serve --port {port} a.md"));
    ran.failed(
        2,
        &format!("cannot serve on port {port}: address already in use"),
    );
    sandbox.run("md --serve none.md").failed(2, "none.md");
    sandbox
        .run("md --serve")
        .failed(2, "--serve needs the name of exactly one file");
}

#[test]
fn a_folder_is_listed_a_linked_hidden_document_is_served_and_a_badge_is_a_label() {
    let sandbox = Sandbox::new();
    let text = "[a](kit/) [b](.github/HELP.md) [c](.env) ![build <ok>](https://example.test/b.svg)";
    // The name must not be read as emphasis. Windows allows no star in a name.
    let (name, escaped) = if cfg!(windows) {
        ("a _b_.txt", "a%20%5Fb%5F.txt")
    } else {
        ("a *b*.txt", "a%20%2Ab%2A.txt")
    };
    sandbox
        .write("a.md", text)
        .write(format!("kit/{name}"), "kettle")
        .write("kit/.hidden", "");
    sandbox
        .write(".github/HELP.md", "Send patches")
        .write(".github/OTHER.md", "")
        .write(".env", "");
    let server = Served::start(&sandbox, "a.md");
    let page = server.get("").body;
    assert!(
        page.contains(">build &lt;ok&gt;</span>") && !page.contains("<img"),
        "{page}"
    );
    let listing = server.get("kit/").body;
    assert!(
        listing.contains(&format!(">{name}</a>")) && !listing.contains(".hidden"),
        "{listing}"
    );
    assert_eq!(server.get(&format!("kit/{escaped}")).body, "kettle");
    assert!(server.get(".github/HELP.md").body.contains("Send patches"));
    for hidden in [".github/OTHER.md", ".github/", ".env"] {
        assert_eq!(server.get(hidden).status, 404, "{hidden}");
    }
}

#[test]
fn silent_connections_hold_up_no_other_and_a_request_has_a_limit() {
    let sandbox = Sandbox::new();
    let server = Served::start(sandbox.write("a.md", "text"), "a.md");
    let host = server.url.split('/').nth(2).unwrap();
    let _silent: Vec<_> = (0..40)
        .map(|_| std::net::TcpStream::connect(host).unwrap())
        .collect();
    let _streams: Vec<_> = (0..10).map(|_| server.events()).collect();
    assert_eq!(server.get("").status, 200);
    assert_eq!(server.get(&"x".repeat(40_000)).status, 431);
}

#[test]
fn a_forwarded_port_is_served_but_no_name_that_only_starts_as_ours() {
    let sandbox = repository();
    let server = Served::start(&sandbox, "README.md");
    for host in ["localhost:9", "127.0.0.1:65535", "[::1]:8080", "localhost"] {
        assert_eq!(get_with_host(&server.url, host).status, 200, "{host}");
    }
    for host in [
        "localhost.example.com:80",
        "localhost:80@example.com",
        "example.com:80",
    ] {
        assert_eq!(get_with_host(&server.url, host).status, 403, "{host}");
    }
}

#[test]
fn a_video_is_served_in_the_ranges_that_a_player_asks_for() {
    let sandbox = repository();
    sandbox
        .write("README.md", "<video src=.github/demo.mp4></video>")
        .write(".github/demo.mp4", "0123456789");
    let server = Served::start(&sandbox, "README.md");
    let url = format!("{}.github/demo.mp4", server.url);
    let cases = [
        ("2-4", 206, "234"),
        ("7-", 206, "789"),
        ("-2", 206, "89"),
        ("8-99", 206, "89"),
        ("20-", 200, "0123456789"),
        ("0-1,4-5", 200, "0123456789"),
    ];
    for (range, status, body) in cases {
        let response = get_with_host(&url, &format!("localhost\r\nRange: bytes={range}"));
        assert_eq!(
            (response.status, &*response.body),
            (status, body),
            "{range}"
        );
    }
}

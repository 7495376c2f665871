//! The live page in a headless Chromium, which is asked through its debugging pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::support::deadline::{self, TimedReader};
use crate::support::{Sandbox, Served, eventually, png};

/// A browser, and the page that it is asked about.
struct Browser {
    child: Child,
    answers: BufReader<TimedReader>,
    page: Option<Value>,
    last_id: u64,
}

impl Browser {
    fn open(sandbox: &Sandbox, url: &str) -> Self {
        let script = "exec chromium --headless --no-sandbox --disable-gpu --no-first-run \
            --disable-background-networking --disable-component-update \
            --remote-debugging-pipe --user-data-dir=../profile 3<&0 4>&1 >/dev/null 2>&1";
        let mut command = sandbox.command("sh");
        command
            .args(["-c", script])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let answers = BufReader::new(TimedReader::new(child.stdout.take().unwrap()));
        let mut browser = Self {
            child,
            answers,
            page: None,
            last_id: 0,
        };
        browser.open_tab(url);
        browser
    }

    /// Opens a tab, which the next calls go to.
    fn open_tab(&mut self, url: &str) -> Value {
        self.page = None;
        let target = self.call("Target.createTarget", json!({"url": url}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        let page = self.call("Target.attachToTarget", attach)["sessionId"].take();
        self.page.insert(page).clone()
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut message = json!({"id": self.last_id, "method": method, "params": params});
        if let Some(page) = &self.page {
            message["sessionId"] = page.clone();
        }
        write!(self.child.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "the browser has ended");
            let mut answer: Value = serde_json::from_slice(&bytes).unwrap();
            if answer["id"] == self.last_id {
                return answer["result"].take();
            }
        }
    }

    fn evaluate(&mut self, script: &str) -> Value {
        self.call("Runtime.evaluate", json!({"expression": script}))["result"]["value"].take()
    }

    #[track_caller]
    fn until(&mut self, condition: &str) {
        eventually(condition, || self.evaluate(condition) == true);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It ends when its pipe closes.
        self.child.stdin = None;
        deadline::wait(&mut self.child);
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_page_follows_saves_keeps_its_place_and_runs_no_script_of_the_document() {
    let sandbox = Sandbox::new();
    let document = |word: &str| {
        let head = "[down](#end) [next](b.md) ![dot](dot.png) $x^2$\n\n<img src=x onerror='window.ran = 1'>";
        format!("{head}\n\n{}# End\n\n{word}\n", "Filler.\n\n".repeat(200))
    };
    sandbox
        .write("a.md", document("first"))
        .write("b.md", "# Second")
        .write("dot.png", png(12, 8));
    let server = Served::start(&sandbox, "--raw-html pass a.md");
    let mut browser = Browser::open(&sandbox, &server.url);
    browser.until("document.images[0].naturalWidth == 12");
    browser.until("document.querySelector('msup').getBoundingClientRect().width > 0");
    browser.evaluate("document.links[0].click()");
    browser.until("scrollY > 1000");
    browser.evaluate("scrollTo(0, 700)");

    sandbox.write("a.md", document("rewritten"));
    browser.until("document.body.innerText.includes('rewritten')");
    assert_eq!(
        browser.evaluate("[scrollY, typeof ran].join()"),
        "700,undefined"
    );
    assert_eq!(
        browser.evaluate("document.images[1].hasAttribute('onerror')"),
        true
    );

    browser.evaluate("document.links[1].click()");
    browser.until("document.title == 'Second'");
    sandbox.write("b.md", "# Third");
    browser.until("document.title == 'Third'");
}

#[test]
#[ignore = "needs chromium"]
fn ten_tabs_all_follow_the_text_and_its_picture_even_after_the_first_has_left() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "first ![dot](dot.png)")
        .write("dot.png", png(12, 8));
    let server = Served::start(&sandbox, "a.md");
    let mut browser = Browser::open(&sandbox, &server.url);
    let first = browser.page.clone();
    browser.until("document.images[0].naturalWidth == 12");
    let tabs: Vec<_> = (1..10).map(|_| browser.open_tab(&server.url)).collect();
    let in_all = |browser: &mut Browser, condition: &str| {
        for tab in &tabs {
            browser.page = Some(tab.clone());
            browser.until(condition);
        }
    };
    in_all(&mut browser, "document.images[0].naturalWidth == 12");
    sandbox.write("dot.png", png(20, 8));
    in_all(&mut browser, "document.images[0].naturalWidth == 20");

    browser.page = first;
    browser.evaluate("location = 'about:blank'");
    sandbox.write("a.md", "second");
    in_all(&mut browser, "document.body.textContent.includes('second')");
}

#[test]
#[ignore = "needs chromium"]
fn the_equals_signs_of_an_aligned_formula_line_up() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.md",
        "$$\\begin{aligned}u &= 1 \\\\ u + v + w &= 6 + 700\\end{aligned}$$",
    );
    let server = Served::start(&sandbox, "a.md");
    let mut browser = Browser::open(&sandbox, &server.url);
    browser.until("document.querySelectorAll('mtr').length == 2");
    let places = "[...document.querySelectorAll('mo, mi')].filter((sign) => '=uw'.includes(sign.textContent))\
        .map((sign) => Math.round(sign.getBoundingClientRect().right))";
    let places = browser.evaluate(&format!("JSON.stringify({places})"));
    let [u, first_sign, _, w, second_sign]: [i64; 5] =
        serde_json::from_str(places.as_str().unwrap()).unwrap();
    assert_eq!((u, first_sign), (w, second_sign));
}

/// One second of silence, in the one format that needs no encoder.
fn wav() -> Vec<u8> {
    const RATE: u32 = 8000;
    let format = [16, 0x1_0001, RATE, RATE, 0x8_0001].map(u32::to_le_bytes);
    let head: [&[u8]; 6] = [
        b"RIFF",
        &(36 + RATE).to_le_bytes(),
        b"WAVEfmt ",
        format.as_flattened(),
        b"data",
        &RATE.to_le_bytes(),
    ];
    [head.concat(), vec![128; RATE as usize]].concat()
}

#[test]
#[ignore = "needs chromium"]
fn a_diagram_has_no_patches_behind_its_rows_and_a_linked_recording_plays() {
    let sandbox = Sandbox::new();
    let text = "```mermaid\ngraph LR\nA --> B\n```\n\n<audio src=a.wav></audio>";
    sandbox.write("a.md", text).write("a.wav", wav());
    let server = Served::start(&sandbox, "a.md");
    let mut browser = Browser::open(&sandbox, &server.url);
    let background = "getComputedStyle(document.querySelector('.diagram code')).backgroundColor";
    browser.until(&format!("{background} == 'rgba(0, 0, 0, 0)'"));
    browser.evaluate("document.links[0].click()");
    browser.until("document.querySelector('video, audio').duration == 1");
}

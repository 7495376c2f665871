//! Keys that come faster than the jobs do what the same keys do one by one.

use std::fs;
use std::io::{self, Write};
use std::net::TcpStream;

use fastrand::Rng;

use super::driver::{Driver, Request};
use crate::app::tui::app::Purpose;
use crate::rounds::seeds;

const TIME: &str = "02 12:00:00";

/// Two documents that link to each other and two other files, with every job held back.
fn project(mut app: Driver) -> Driver {
    app.save(
        "README.md",
        TIME,
        "# AAA\n\n[go](b.md) [top](#aaa) ![logo](logo.png)\n",
    );
    app.save(
        "b.md",
        "02 11:00:00",
        format!("# BBB\n\n[back](README.md)\n{}", "\nText.\n".repeat(30)),
    );
    app.save("notes.txt", "02 10:00:00", "note\n".repeat(50));
    app.save("src/main.rs", "02 13:00:00", "fn main() {}\n");
    app.hold();
    app
}

#[test]
fn a_save_stays_with_its_document_when_the_next_key_leaves_it() {
    let mut app = project(Driver::new());
    let before = [app.read("README.md"), app.read("b.md")];
    app.press("4 ] Enter")
        .do_all_work()
        .press("Ctrl-S b q s")
        .do_all_work();
    assert_eq!([app.read("README.md"), app.read("b.md")], before);
    assert_eq!(app.requests, [Request::Quit]);
}

#[test]
fn each_write_of_a_burst_happens_even_at_the_end() {
    let mut app = project(Driver::new());
    app.press("4")
        .do_all_work()
        .press("w x w q")
        .do_all_work()
        .end();
    assert!(app.read("README.html").contains("<title>AAA</title>"));
    assert_eq!(
        app.requests
            .iter()
            .filter(|request| matches!(request, Request::Browse(_)))
            .count(),
        2
    );
}

#[test]
fn a_write_that_fails_after_the_last_frame_is_reported_at_the_end() {
    let mut app = project(Driver::new());
    fs::create_dir(app.root.join("README.html")).unwrap();
    let left = app.press("4 x").do_all_work().press("o q").end();
    assert!(
        left.failures
            .concat()
            .starts_with("README.html: cannot write it")
    );
}

#[test]
fn the_page_for_the_browser_keeps_its_anchors_and_follows_typing() {
    let mut app = project(Driver::new());
    let [Request::Browse(url)] = &app.press("4 w").do_all_work().requests[..] else {
        panic!()
    };
    let url = url.to_str().unwrap().to_owned();
    let page = fetch(&url);
    assert!(!page.contains("<base") && page.contains(r##"href="#aaa""##));
    assert!(page.contains(r#"src="logo.png""#));
    app.press("i").type_in("unsaved").do_all_work();
    assert!(fetch(&url).contains("unsaved"));
}

/// The server's whole answer.
pub fn fetch(url: &str) -> String {
    let (host, path) = url.trim_start_matches("http://").split_once('/').unwrap();
    let mut stream = TcpStream::connect(host).unwrap();
    write!(stream, "GET /{path} HTTP/1.0\r\nHost: {host}\r\n\r\n").unwrap();
    io::read_to_string(stream).unwrap()
}

#[test]
fn enter_picks_from_the_filtered_list() {
    let mut app = project(Driver::with(|launch| launch.purpose = Purpose::Pick));
    app.press("3 /")
        .type_in("notes")
        .press("Enter Enter")
        .do_all_work();
    assert_eq!(app.requests, [Request::Pick("notes.txt".into())]);
}

#[test]
fn a_second_interrupt_does_not_wait_for_a_save_that_hangs() {
    let mut app = project(Driver::new());
    app.press("4 i x").do_all_work().press("Ctrl-S Ctrl-C");
    assert!(!app.has_ended());
    assert!(app.press("Ctrl-C").has_ended());
}

/// All that a run leaves behind, but for the status line and the name of the folder.
fn outcome(app: &mut Driver) -> String {
    let screen = if app.has_ended() {
        String::new()
    } else {
        app.text()
    };
    let screen: Vec<_> = screen.lines().take(23).collect();
    let unsaved = app.end().recovery_copy;
    let mut files: Vec<_> = app
        .root
        .read_dir()
        .unwrap()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    files.sort();
    let files: Vec<_> = files
        .iter()
        .map(|file| (file, fs::read_to_string(file).ok()))
        .collect();
    // A page for the browser is written while later keys go on.
    let requests = app
        .requests
        .iter()
        .filter(|request| !matches!(request, Request::Browse(_)));
    let requests: Vec<_> = requests.collect();
    let all = format!(
        "{}\n{unsaved:?}\n{files:?}\n{requests:?}",
        screen.join("\n")
    );
    let own_folder = app.root.parent().unwrap().file_name().unwrap();
    all.replace(own_folder.to_str().unwrap(), "")
}

#[test]
fn any_burst_ends_as_the_same_keys_do_one_by_one() {
    const TODAY: &str =
        "/ n o m Enter Enter Esc j j k Up Down G v y J d [ ] a Space } Shift-Down W e q !";
    const MARKDOWN: &str = "] ] [ Enter Enter b i i Esc Esc j G u v y o O f x w s d / n T Ctrl-S Ctrl-S Down q ! = r } Ctrl-V Space e";
    const ARGS: &str = "] ] [ v y i s Esc Esc . x Backspace Enter / n ! = u ?";
    const TEXT: &str =
        "j j k G g } Space / l n n N Enter Enter Esc Esc s r r ! = t W J y Y Shift-Down Ctrl-V m 5";
    for seed in seeds(200) {
        let mut random = Rng::with_seed(seed);
        let (pane, choices) =
            [("3", TODAY), ("4", MARKDOWN), ("2", ARGS), ("5", TEXT)][seed as usize % 4];
        let choices: Vec<_> = choices.split(' ').collect();
        let mut keys = vec![pane];
        keys.extend((0..20).map(|_| choices[random.usize(..choices.len())]));

        let mut slow = project(Driver::new());
        let mut fast = project(Driver::new());
        let log = "\x1b[33mplain\x1b[m line\n\n\x1b[90mlast\x1b[m\n".repeat(15);
        slow.paste(&log).do_all_work();
        fast.paste(&log);
        for key in &keys {
            slow.press(key).do_all_work();
            // In Markdown, Esc is meant to give up a look at the disk that is still under way.
            if pane == "4" && *key == "Esc" {
                fast.do_all_work();
            }
            fast.press(key);
            while random.u8(..3) == 0 && fast.do_some_work(&mut random) {}
        }
        while fast.do_some_work(&mut random) {}
        let [slow, fast] = [outcome(&mut slow), outcome(&mut fast)];
        assert!(
            slow == fast,
            "seed {seed}: {}\n{slow}\n{fast}",
            keys.join(" ")
        );
    }
}

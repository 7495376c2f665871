use crate::support::{Sandbox, as_people_save, run};

const FILE: &str = "../.config/aequo-tui/config.toml";

#[test]
fn the_printed_default_changes_nothing_even_with_its_keys_uncommented() {
    let sandbox = Sandbox::new();
    let [template, keys, color] =
        ["config", "keys", "color 1"].map(|line| sandbox.run(line).succeeded());
    let uncommented = regex::Regex::new(r"(?m)^# (\w+ = \[)")
        .unwrap()
        .replace_all(&template, "$1");
    assert_ne!(uncommented, template);
    sandbox.write(FILE, &*uncommented);
    assert_eq!(
        ["keys", "color 1"].map(|line| sandbox.run(line).succeeded()),
        [keys, color]
    );
}

#[test]
fn it_is_read_from_xdg_config_home_however_it_was_saved_and_flags_win() {
    let sandbox = Sandbox::new();
    let md = |flags: &str| {
        run(
            sandbox
                .aequo(flags)
                .env("XDG_CONFIG_HOME", sandbox.path("xdg")),
            "a",
        )
        .succeeded()
    };
    for (form, bytes) in as_people_save("# Réglages préférés\nflavor = 'earmark'\n") {
        sandbox.write("xdg/aequo-tui/config.toml", bytes);
        assert_eq!(md("md"), "<p>\na</p>\n", "{form}");
    }
    assert_eq!(md("md --flavor gfm"), "<p>a</p>\n");
}

#[test]
fn every_fault_is_named_with_its_line_and_the_closest_right_word() {
    let sandbox = Sandbox::new();
    let config = "them = 'dark'\npane = 'tody'\nmouse = 'no'\n[keys]\nqiut = 'x'\ncopy = 'Entr'\nup = 'x'\ndown = 'x'";
    let ran = sandbox.write(FILE, config).run("keys");
    let faults: Vec<_> = ran
        .stderr
        .lines()
        .map(|line| line.split_once("config.toml:").unwrap().1)
        .collect();
    let expected = [
        "1: unknown setting `them`; did you mean `theme`?",
        "2: unknown pane `tody`; did you mean `today`? (the choices are colors, args, today, markdown)",
        "3: `mouse` takes true or false, without quotes",
        "5: unknown action `qiut`; did you mean `quit`?",
        "6: unknown key `Entr`; did you mean `Enter`?",
        "8: `x` is already given to `up`",
    ];
    assert_eq!((ran.code, faults), (2, expected.to_vec()));
    sandbox
        .write(FILE, "\npane = colors")
        .run("keys")
        .failed(2, "config.toml:2: ");
}

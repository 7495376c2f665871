//! Roles, readings and misspelt subcommands, from the small pages in `tests/pages`.

use super::tests::{explained, help, problems, sample_machine};
use super::{Asking, ManualCache, Session, explain_fully};
use crate::app::args::grammar::{Kind, Shell};

/// Each part that has a role, as `text=role`.
fn roles(line: &str) -> String {
    let mut roles = Vec::new();
    for part in explained(line).parts {
        if let Some(role) = part.role {
            roles.push(format!("{}={role}", &line[part.span]));
        }
    }
    roles.join(" ")
}

#[test]
fn an_operand_has_the_role_of_the_usage_that_fits() {
    assert_eq!(roles("link a b"), "a=target b=link_name");
    assert_eq!(roles("link -t d a b"), "d=folder a=target b=target");
    assert_eq!(roles("link a b c"), "");
}

#[test]
fn where_the_roles_are_a_guess_there_are_none() {
    assert_eq!(roles("link --unheard-of a b"), "");
    assert_eq!(roles("stash box"), "box=archive");
    assert_eq!(roles("stash box a b"), "");
    assert_eq!(roles("stash --try name"), "name=pattern");
    assert!(!roles("stash --try -- -x").contains("pattern"));
}

#[test]
fn a_number_after_an_option_is_not_called_a_file() {
    assert_eq!(roles("stash --send --loops 10 a"), "");
}

#[test]
fn a_group_of_options_or_one_with_either_sign_is_no_operand() {
    assert_eq!(roles("stash --send a b"), "a=file b=file");
}

#[test]
fn a_word_that_may_be_a_path_or_a_revision_is_called_neither() {
    assert_eq!(roles("stash --compare a b"), "");
    assert_eq!(roles("stash --compare a b.c"), "a=commit b.c=path");
    assert_eq!(roles("stash --compare a -- b"), "a=commit b=path");
    assert_eq!(roles("stash --compare a HEAD"), "a=commit HEAD=commit");
}

#[test]
fn a_word_has_each_name_that_the_usage_offers_and_that_it_can_have() {
    assert_eq!(roles("stash --open a b"), "a=file or url b=file or url");
    assert_eq!(roles("stash --open @a"), "@a=@list");
    assert_eq!(roles("stash --open url a"), "url=url");
    assert_eq!(roles("stash --open --table t a"), "t=table a=file or url");
}

#[test]
fn a_value_that_only_the_synopsis_shows_is_no_operand() {
    assert_eq!(
        roles("stash --icon --size 8 a b"),
        "8=size a=picture b=name"
    );
}

#[test]
fn a_usage_without_options_loses_when_there_are_some() {
    assert_eq!(roles("trim a b"), "a=name b=suffix");
    assert_eq!(roles("trim -a a b"), "a=name b=name");
}

#[test]
fn an_optional_operand_after_a_repeated_one_is_the_last_of_several() {
    assert_eq!(roles("stash --copy a"), "a=source");
    assert_eq!(roles("stash --copy a b c"), "a=source b=source c=target");
}

#[test]
fn an_option_with_a_meaning_for_each_mode_says_which_one_is_shown() {
    assert_eq!(
        help("stash -k box", "-k"),
        "One of its meanings, under \"Trying\": Keep going."
    );
}

#[test]
fn a_keyword_has_its_text_and_names_the_word_after_it() {
    assert_eq!(
        roles("route 10.0.0.0 dev reject reject other"),
        "reject=name"
    );
    assert_eq!(
        help("route 10.0.0.0 dev eth0", "dev"),
        "Leave through this device."
    );
}

#[test]
fn a_list_of_a_scripts_commands_makes_no_operand_a_subcommand() {
    assert_eq!(roles("rewrite p a.txt"), "p=script a.txt=file");
}

#[test]
fn the_words_after_a_script_are_not_the_programs() {
    let line = "launch -v report.py -v";
    let parts = explained(line).parts;
    assert_eq!(parts[1].help.as_deref(), Some("Say more."));
    assert_eq!(parts[2].role.as_deref(), Some("script"));
    assert_eq!(parts[3].command, None);
    assert_eq!(
        parts[3].help.as_deref(),
        Some("Is passed on to `report.py`.")
    );
}

#[test]
fn a_value_leads_with_what_the_page_says_of_it() {
    assert!(help("link -k soft a b", "-k").starts_with("soft: A path to the target."));
    assert!(help("link -k other a b", "-k").starts_with("Choose the kind"));
}

#[test]
fn options_are_found_in_their_rarer_shapes() {
    assert_eq!(help("launch --cores 1 a", "--cores"), "Use these cores.");
    assert_eq!(help("launch -vnd a", "nd"), "Make no folder.");
    assert_eq!(roles("launch -heap512M a"), "512M=size a=script");
    assert_eq!(help("launch -q a", "-q"), "Say less.");
    assert_eq!(roles("launch -w 3 a"), "3=seconds a=script");
    assert_eq!(
        help("launch --restart a", "--restart"),
        "Start again after a crash."
    );
    assert!(help("launch -R a", "-R").starts_with("Turns off RESTART"));
}

#[test]
fn a_sentence_that_only_mentions_an_option_is_not_given_as_its_meaning() {
    assert_eq!(help("seal -k", "-k"), "With -k, the letter is kept.");
    assert_eq!(
        help("seal -q", "-q"),
        "Nothing is printed if the -q option is given."
    );
    assert_eq!(
        help("seal -y", "-y"),
        "The manual only mentions it: Wax cannot be combined with -y."
    );
    assert_eq!(help("seal -w", "-w"), "");
    assert_eq!(help("seal -1", "-1"), "Press this hard.");
}

#[test]
fn a_subcommand_s_option_is_found_by_the_name_of_its_value() {
    assert_eq!(
        help("vc show -b old", "-b"),
        "The manual only mentions it: They are those of line-name."
    );
}

#[test]
fn an_en_dash_in_a_page_starts_a_long_option() {
    assert_eq!(help("seal --fold", "--fold"), "Fold the letters first.");
}

#[test]
fn an_option_of_a_family_has_the_text_of_the_family() {
    assert_eq!(help("openssl -sha256", "-sha256"), "Sum up in this way.");
}

#[test]
fn a_wrapper_that_is_given_a_process_runs_no_command() {
    let last_kind = |line| explained(line).parts.last().unwrap().kind;
    assert_eq!(last_kind("chrt 5 pack"), Kind::Command);
    assert_eq!(last_kind("chrt -p 5 1234"), Kind::Argument);
}

#[test]
fn the_units_of_a_value_are_no_part_of_its_role() {
    assert_eq!(roles("seal --weight 20g"), "20g=n");
}

#[test]
fn a_row_of_figures_describes_no_option() {
    assert_eq!(help("seal -9e", "-9"), "Press this hard.");
}

#[test]
fn an_option_that_is_the_command_leaves_that_role_to_no_operand() {
    assert_eq!(roles("seal --close --to me a"), "me=name a=file");
}

#[test]
fn a_value_may_follow_a_colon() {
    assert_eq!(roles("seal -stamp:size=2"), "size=2=settings");
}

#[test]
fn a_text_about_other_subcommands_is_not_the_first_sentence() {
    assert!(help("seal -u", "-u").starts_with("What it does depends on the subcommand."));
}

#[test]
fn a_word_with_a_plus_may_stand_before_the_subcommand() {
    assert_eq!(help("vc +old tidy -n", "+old"), "Use this release.");
    assert_eq!(help("vc +old tidy -n", "-n"), "With -n, only list them.");
}

#[test]
fn a_long_option_that_lacks_a_dash_is_one_mistake_and_no_letters() {
    assert_eq!(
        problems("launch -silent a"),
        ["unknown_option -silent --silent"]
    );
}

#[test]
fn after_the_signal_a_negative_number_is_a_process_group() {
    assert!(help("kill -9 -123", "-9").starts_with("Sends the signal KILL"));
    assert_eq!(help("kill -9 -123", "-123"), "");
}

#[test]
fn a_small_language_is_read_or_left_alone() {
    assert!(help("grep '^a' file", "'^a'").contains("start"));
    assert_eq!(help(r"grep 'a\(' file", r"'a\('"), "");
    assert_eq!(help("grep -f list '^a'", "'^a'"), "");
}

#[test]
fn a_subcommand_is_called_wrong_only_beside_a_right_one() {
    assert_eq!(problems("vc tidx"), ["unknown_subcommand tidx tidy"]);
    assert_eq!(problems("vc plugin --anything"), [""; 0]);
    assert_eq!(
        problems("ssh host vc tidx").len(),
        problems("ssh host vc tidy").len()
    );
}

#[test]
fn the_syntax_of_another_shell_is_not_called_wrong() {
    for (shell, line) in [(Shell::Zsh, "pack *(.)"), (Shell::Fish, "pack (pack -v)")] {
        let session = Session::of(shell);
        let cache = &mut ManualCache::default();
        let own = explain_fully(line, &session, cache, &sample_machine(), &Asking::None);
        assert!(own.unwrap().problems.is_empty(), "{line}");
        assert_eq!(problems(line).len(), 1, "{line}");
    }
}

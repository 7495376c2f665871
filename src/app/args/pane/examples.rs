//! What the pane offers to step through: first the explainer's examples, and then the parser's.

use std::ops::Range;

/// Something to try.
pub struct Example {
    /// What it shows.
    pub topic: &'static str,
    pub spec: Spec,
    pub line: &'static str,
}

/// What an example's line is held against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spec {
    /// The flags of `aequo-tui args`, which may be none.
    Flags(&'static str),
    Help(&'static str),
}

/// One of the pane's two jobs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Explainer,
    Parser,
}

impl Side {
    pub fn of_example(index: usize) -> Self {
        if Self::Explainer.examples().contains(&index) {
            Self::Explainer
        } else {
            Self::Parser
        }
    }

    /// The numbers of its examples, among [`all`].
    pub fn examples(self) -> Range<usize> {
        match self {
            Self::Explainer => 0..TO_EXPLAIN.len(),
            Self::Parser => TO_EXPLAIN.len()..TO_EXPLAIN.len() + TO_PARSE.len(),
        }
    }
}

pub fn all() -> impl Iterator<Item = &'static Example> {
    TO_EXPLAIN.iter().chain(TO_PARSE)
}

const fn flags(topic: &'static str, flags: &'static str, line: &'static str) -> Example {
    Example {
        topic,
        spec: Spec::Flags(flags),
        line,
    }
}

const fn help(topic: &'static str, help: &'static str, line: &'static str) -> Example {
    Example {
        topic,
        spec: Spec::Help(help),
        line,
    }
}

#[rustfmt::skip]
const TO_EXPLAIN: &[Example] = &[
    flags("a search", "", r"find src -mtime +7 | grep -E '\.(rs|md)$'"),
    flags("a command inside a command", "", r"find . -name '*.log' -mtime +7 -exec gzip -9 {} \;"),
    flags("a pipeline", "", "tar -xzvf a.tgz -C /tmp | grep -i foo > out.txt 2>&1"),
    flags("small languages", "", "date +%F | sed 's/-/./g' | cut -d. -f2- | sort -k2,2n"),
    flags("a loop", "", r#"for f in *.txt; do mv -n "$f" "${f%.txt}.md"; done"#),
    flags("mistakes", "", "ls --colr -l | sort --r | cut -d"),
];

#[rustfmt::skip]
const TO_PARSE: &[Example] = &[
    help("the help is the spec", DEPLOY, "DEPLOY_TAG=v2 deploy -vv --env=prod web"),
    help("lists and switches", BACKUP, "backup -x '*.tmp' --no-compress docs 'my photos' /mnt"),
    help("subcommands", NOTES, "notes -q add --tag work 'Call the bank'"),
    help("every error at once", DEPLOY, "deploy --env=prd -j 99 --verbos web"),
    flags("GNU: clusters and values", "--gnu vfc:d::", "-vf -c 3 notes.txt -d5 -"),
    flags("GNU: long options and prefixes", "--long all,color:,depth::", "--col=red notes.txt --depth -- --all"),
    flags("GNU: what getopt refuses", "--gnu a --long color:,config:,all", "--co x --all=yes -z"),
    flags("GNU: with rules", "--gnu j: --long name: --required j:1..64 --optional 'name:/^[a-z]+$/'", "-j8 --name Ada"),
    flags("flags, keys and positionals", "", ":verbose level: 42 notes.txt 'two words'"),
    flags("a lone : ends the options", "", "level: 1 : :kept name: too"),
    flags("options come before positionals", "", "notes.txt :verbose"),
    flags("what quoting leaves of a word", "", r#"a\ b "" 'it'\''s' "$HOME" '$HOME' *.txt"#),
    flags("rules convert values", "--required n:1..10 --optional ratio:float --optional 0:path", "n: 3 ratio: 0.5 ."),
    flags("rules refuse values", "--required n:int --optional 'mode:fast|safe' --needed 1", "n: many mode: slow a b"),
];

const DEPLOY: &str = "Deploy an application.

Usage: deploy [options] <app>

Options:
  -e, --env <name>  Where to [required] [possible values: dev, prod]
  -j, --jobs <n>    Jobs at once [default: 4] [rule: 1..16]
  -t, --tag <name>  Which release [env: DEPLOY_TAG]
  -v, --verbose...  Say more
";

const BACKUP: &str = "Copy folders to a safe place.

Usage: backup [options] <folder>... <target>

Options:
  -x, --exclude <glob>...  Leave these files out
  -n, --dry-run            Only say what would be copied
      --[no-]compress      Pack the copy [default: true]
";

const NOTES: &str = "Usage: notes [options] <command>
Options:
  -q, --quiet  Say less
Commands:
  add   Write a note
  list  Show the notes

Usage: notes add [options] <text>
  -t, --tag <name>  File it under this
";

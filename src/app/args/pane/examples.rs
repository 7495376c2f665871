//! The lines that the pane offers to step through.

/// What it shows, its spec, and its command line.
#[rustfmt::skip]
pub const EXAMPLES: &[(&str, &str, &str)] = &[
    ("a search", "", r"find src -mtime +7 | grep -E '\.(rs|md)$'"),
    ("flags, keys and positionals", "", ":verbose level: 42 notes.txt 'two words'"),
    ("a lone : ends the options", "", "level: 1 : :kept name: too"),
    ("options come before positionals", "", "notes.txt :verbose"),
    ("what quoting leaves of a word", "", r#"a\ b "" 'it'\''s' "$HOME" '$HOME' *.txt"#),
    ("rules convert values", "--required n:1..10 --optional ratio:float --optional 0:path", "n: 3 ratio: 0.5 ."),
    ("every error at once", "--required n:int --optional 'mode:fast|safe' --needed 1", "n: many mode: slow a b"),
    ("GNU: clusters and values", "--gnu vfc:d::", "-vf -c 3 notes.txt -d5 -"),
    ("GNU: long options and prefixes", "--long all,color:,depth::", "--col=red notes.txt --depth -- --all"),
    ("GNU: what getopt refuses", "--gnu a --long color:,config:,all", "--co x --all=yes -z"),
    ("GNU: with rules", "--gnu j: --long name: --required j:1..64 --optional 'name:/^[a-z]+$/'", "-j8 --name Ada"),
    ("a command inside a command", "", r"find . -name '*.log' -mtime +7 -exec gzip -9 {} \;"),
    ("a pipeline", "", "tar -xzvf a.tgz -C /tmp | grep -i foo > out.txt 2>&1"),
    ("small languages", "", "date +%F | sed 's/-/./g' | cut -d. -f2- | sort -k2,2n"),
    ("a loop", "", r#"for f in *.txt; do mv -n "$f" "${f%.txt}.md"; done"#),
    ("mistakes", "", "ls --colr -l | sort --r | cut -d"),
];

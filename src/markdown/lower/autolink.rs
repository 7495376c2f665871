//! Bare URLs and addresses in text, by the rules of GitHub Flavored Markdown, section 6.9.

use std::ops::Range;

use memchr::memmem::Finder;

use crate::markdown::Flavor;

/// A link in a text.
pub struct Autolink {
    pub span: Range<usize>,
    /// What must go in front of the text to make a whole URL, such as `mailto:`.
    pub prefix: &'static str,
}

/// The places in a source at which a link may be. Few runs of text hold one, and one long search
/// for the next is much cheaper than a short search of each run.
pub struct Signs<'a> {
    source: &'a [u8],
    /// Each sign, with a stretch that is free of it and ends at its next place.
    clear: [(Finder<'static>, Range<usize>); 3],
}

impl<'a> Signs<'a> {
    pub fn new(source: &'a str) -> Self {
        let clear = ["://", "www.", "@"].map(|sign| (Finder::new(sign), 0..0));
        Self {
            source: source.as_bytes(),
            clear,
        }
    }

    /// Whether `span` is known to hold no link. This advances the search, so spans should come in order.
    pub fn rule_out(&mut self, span: Range<usize>) -> bool {
        self.clear.iter_mut().all(|(finder, clear)| {
            if span.start >= clear.end {
                let next = finder.find(&self.source[span.start..]);
                *clear = span.start..next.map_or(usize::MAX, |at| span.start + at);
            }
            clear.start <= span.start && span.end <= clear.end
        })
    }
}

/// The links in `text`. Earmark finds only web links. The other flavours also find FTP and e-mail.
pub fn find(text: &str, flavor: Flavor) -> impl Iterator<Item = Autolink> {
    let mut taken = 0;
    memchr::memchr3_iter(b':', b'.', b'@', text.as_bytes()).filter_map(move |at| {
        let before = text.get(taken..at)?;
        let found = match text.as_bytes()[at] {
            b':' => url(text, before, at, flavor),
            b'.' => www(text, before, at),
            b'@' if flavor == Flavor::Earmark => None,
            _ => email(text, before, at),
        }?;
        taken = found.span.end;
        Some(found)
    })
}

fn url(text: &str, before: &str, colon: usize, flavor: Flavor) -> Option<Autolink> {
    if !text[colon..].starts_with("://") {
        return None;
    }
    let scheme = &before[before
        .trim_end_matches(|c: char| c.is_ascii_alphabetic())
        .len()..];
    let known: &[&str] = if flavor == Flavor::Earmark {
        &["http", "https"]
    } else {
        &["http", "https", "ftp"]
    };
    known
        .iter()
        .find(|known| known.eq_ignore_ascii_case(scheme))?;
    Some(Autolink {
        span: colon - scheme.len()..link_end(text, colon + 3)?,
        prefix: "",
    })
}

fn www(text: &str, before: &str, dot: usize) -> Option<Autolink> {
    if !before.ends_with("www") {
        return None;
    }
    let previous = text[..dot - 3].chars().next_back();
    if !previous.is_none_or(|c| c.is_whitespace() || "*_~(".contains(c)) {
        return None;
    }
    Some(Autolink {
        span: dot - 3..link_end(text, dot + 1)?,
        prefix: "http://",
    })
}

/// Where a link ends whose host starts at `host`, if that is a valid host.
fn link_end(text: &str, host: usize) -> Option<usize> {
    // DNS allows no more. Without a bound, `_www._www._www.…` would take quadratic time.
    const LONGEST_HOST: usize = 253;
    let rest = &text[host..];
    if !rest.starts_with(char::is_alphanumeric) {
        return None;
    }
    let length = rest
        .char_indices()
        .find(|&(at, c)| at > LONGEST_HOST || !is_in_host(c))
        .map_or(rest.len(), |(at, _)| at);
    let mut last_labels = rest[..length]
        .trim_end_matches(['.', '_'])
        .rsplit('.')
        .take(2);
    if length > LONGEST_HOST || last_labels.any(|label| label.contains('_')) {
        return None;
    }
    let length = rest
        .bytes()
        .position(|byte| byte.is_ascii_whitespace() || byte == b'<');
    Some(host + without_trailing_punctuation(&rest[..length.unwrap_or(rest.len())]).len())
}

fn is_in_host(c: char) -> bool {
    c.is_alphanumeric() || "-_.".contains(c)
}

fn without_trailing_punctuation(mut link: &str) -> &str {
    let closing = memchr::memchr_iter(b')', link.as_bytes()).count();
    let opening = memchr::memchr_iter(b'(', link.as_bytes()).count();
    let mut unopened = closing.saturating_sub(opening);
    loop {
        link = link.trim_end_matches(['?', '!', '.', ',', ':', '*', '_', '~', '\'', '"']);
        if unopened > 0
            && let Some(rest) = link.strip_suffix(')')
        {
            link = rest;
            unopened -= 1;
        } else if let Some(rest) = link.strip_suffix(';') {
            // An ending that looks like an entity, such as `&amp;`, is dropped whole.
            let before_name = rest.trim_end_matches(|c: char| c.is_ascii_alphabetic());
            link = match before_name.strip_suffix('&') {
                Some(before_entity) if before_name != rest => before_entity,
                _ => rest,
            };
        } else {
            return link;
        }
    }
}

fn email(text: &str, before: &str, at: usize) -> Option<Autolink> {
    let lead = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || ".-_+".contains(c));
    let rest = &text[at + 1..];
    let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || ".-_".contains(c));
    let host = rest[..rest.len() - after.len()].trim_end_matches('.');
    let is_address = lead.len() < before.len()
        && host.contains('.')
        && host.ends_with(|c: char| c.is_ascii_alphabetic())
        && !after.starts_with('@');
    if !is_address {
        return None;
    }
    let start = at - (before.len() - lead.len());
    let end = at + 1 + host.len();
    for scheme in ["mailto:", "xmpp:"] {
        if lead.ends_with(scheme) {
            return Some(Autolink {
                span: start - scheme.len()..end,
                prefix: "",
            });
        }
    }
    Some(Autolink {
        span: start..end,
        prefix: "mailto:",
    })
}

//! The address of a page or a file, without what its usual spellings differ in.

use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use crate::markdown::front_matter::front_matter;
use crate::path::is_markdown;

/// The extensions of pages beside those of Markdown. An address may leave them out.
#[rustfmt::skip]
const PAGE_EXTENSIONS: [&str; 14] = [
    "adoc", "astro", "htm", "html", "ipynb", "js", "jsx", "mdoc", "qmd", "rmd", "rst", "tsx", "vue", "yml",
];
/// The names of the page that stands for its folder.
const INDEX_NAMES: [&str; 3] = ["_index", "index", "readme"];
/// The keys of the front matter that give a page another address.
#[rustfmt::skip]
const ADDRESS_KEYS: [&str; 8] = [
    "alias", "aliases", "id", "permalink", "redirect_from", "redirectFrom", "slug", "url",
];

/// The names on the way from a site's root, in lower case and with dashes for spaces. The last has
/// no page's extension, and is not `index`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Route(Vec<String>);

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("the pattern is valid")
}

/// A page's name without its extension. Any other name stays whole.
pub fn page_stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension))
            if PAGE_EXTENSIONS.contains(&extension) || is_markdown(Path::new(name)) =>
        {
            stem
        }
        _ => name,
    }
}

impl Route {
    /// The route that a link leads to from this folder. `None` if it leads above the site's root.
    pub fn join(&self, link: &str) -> Option<Self> {
        let mut names = self.0.clone();
        if link.starts_with('/') {
            names.clear();
        }
        let link = link.trim_end_matches('/').to_lowercase().replace(' ', "-");
        let (folders, last) = link.rsplit_once('/').unwrap_or(("", &link));
        let last = Some(page_stem(last)).filter(|last| !INDEX_NAMES.contains(last));
        for name in folders.split('/').chain(last) {
            match name {
                "" | "." => {}
                ".." => _ = names.pop()?,
                _ => names.push(name.to_owned()),
            }
        }
        Some(Self(names))
    }

    /// The route of a file or a folder below one of the site's sources.
    pub fn of_path(relative: &Path) -> Self {
        let names: Vec<_> = relative.iter().map(|name| name.to_string_lossy()).collect();
        Self::default().join(&names.join("/")).unwrap_or_default()
    }

    pub fn names(&self) -> &[String] {
        &self.0
    }

    /// Its last `count` names.
    pub fn ending(&self, count: usize) -> Self {
        Self(self.0[self.0.len().saturating_sub(count)..].to_vec())
    }

    pub fn parent(&self) -> Self {
        Self(self.0[..self.0.len().saturating_sub(1)].to_vec())
    }

    /// Without the folders of a date, which a blog's addresses have and its files may not.
    pub fn without_date(&self) -> Self {
        let mut names = self.parent().0;
        names.retain(|name| !name.bytes().all(|byte| byte.is_ascii_digit()));
        names.extend(self.0.last().cloned());
        Self(names)
    }

    /// Without the first folders if they name a language or a version. A page that one edition
    /// lacks may be served from another.
    pub fn without_edition(&self) -> Self {
        static EDITION: LazyLock<Regex> = LazyLock::new(|| {
            pattern("^([a-z]{2}([-_][a-z]{2,4})?|v[0-9.x]+|version-.*|current|docusaurus-.*)$")
        });
        let names = self.0.iter().skip_while(|name| EDITION.is_match(name));
        Self(names.cloned().collect())
    }

    /// Without what orders a file or tells its language: `_posts/01-setup.fr` is `posts/setup`.
    fn trimmed(&self) -> Self {
        static TRIMMINGS: LazyLock<Regex> = LazyLock::new(|| {
            pattern(
                r"^_|^[0-9]{4}-[0-9]{2}-[0-9]{2}-|^[0-9]+[-_]|^[0-9]+\.-?\b|\.[a-z]{2}(-[a-z]+)?$",
            )
        });
        let names = self.0.iter().map(|name| TRIMMINGS.replace_all(name, ""));
        let link = names.collect::<Vec<_>>().join("/");
        Self::default().join(&link).unwrap_or_default()
    }

    /// Whether it is that of a post, whose address a site's settings make up from its name.
    fn is_dated(&self) -> bool {
        static DATE: LazyLock<Regex> = LazyLock::new(|| pattern("^[0-9]{4}-[0-9]{2}-[0-9]{2}-"));
        self.0.last().is_some_and(|name| DATE.is_match(name))
    }
}

/// Every route that a site may give to the file at `relative`, the likeliest first. `text` is empty
/// unless the file is a page.
pub fn routes_of(relative: &Path, text: &str) -> Vec<Route> {
    let literal = Route::of_path(relative);
    let trimmed = literal.trimmed();
    let mut routes = vec![literal.clone(), trimmed.clone(), trimmed.without_date()];
    // Some frameworks call a folder's own page so.
    if literal.0.last().is_some_and(|name| name == "page") {
        routes.push(literal.parent());
    }
    // The folder of a collection, such as `_articles`, may be left out of the address.
    if literal.0.len() > 1 && literal.0[0].starts_with('_') {
        routes.push(trimmed.ending(trimmed.0.len().saturating_sub(1)));
    }
    if literal.is_dated() {
        routes.push(trimmed.ending(1));
    }
    for address in addresses_in(&text[..front_matter(text)]) {
        for folder in [trimmed.parent(), Route::default()] {
            let route = folder.join(address).unwrap_or_default();
            routes.extend([route.clone(), route.without_date()]);
        }
    }
    let in_any_edition: Vec<_> = routes.iter().map(Route::without_edition).collect();
    let mut distinct = Vec::new();
    for route in routes.into_iter().chain(in_any_edition) {
        if !distinct.contains(&route) {
            distinct.push(route);
        }
    }
    distinct
}

/// The values of the [`ADDRESS_KEYS`] in YAML or TOML, each of which may be a list.
fn addresses_in(front_matter: &str) -> Vec<&str> {
    /// No real page has more addresses, and reading more would only cost time.
    const MOST: usize = 100;
    let mut addresses = Vec::new();
    let mut is_address = false;
    for line in front_matter.lines() {
        let mut values = line;
        if line.starts_with(|c: char| c.is_alphabetic()) {
            let (key, rest) = line.split_once([':', '=']).unwrap_or_default();
            is_address = ADDRESS_KEYS.contains(&key.trim());
            values = rest;
        }
        if is_address {
            let words = values.split([' ', ',', '[', ']', '"', '\'']);
            addresses.extend(words.filter(|word| word.contains(char::is_alphanumeric)));
        }
    }
    addresses.truncate(MOST);
    addresses
}

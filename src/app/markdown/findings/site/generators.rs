//! The one table of what tells a site, and of where its sources are.

/// A program that makes a site of Markdown files.
pub struct Generator {
    /// One of these files or folders shows that a folder holds such a site.
    pub signs: &'static [&'static str],
    /// The folders that usually hold its pages.
    pub sources: &'static [&'static str],
    /// The keys with which its settings name other such folders.
    pub source_keys: &'static [&'static str],
    pub reach: Reach,
}

/// What a link needs in order to reach a page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    ByPath,
    /// As in a vault or a wiki.
    ByName,
}

const fn site(
    signs: &'static [&'static str],
    sources: &'static [&'static str],
    source_keys: &'static [&'static str],
) -> Generator {
    Generator {
        signs,
        sources,
        source_keys,
        reach: Reach::ByPath,
    }
}

#[rustfmt::skip]
pub const GENERATORS: &[Generator] = &[
    site(&["mkdocs.yml", "mkdocs.yaml", "zensical.toml"], &["docs"], &["docs_dir"]),
    site(&["book.toml"], &["src"], &["src"]),
    // Hugo and Zola.
    site(&["hugo.toml", "hugo.yaml", "hugo.yml", "hugo.json", "config/_default", "config.toml", "config.yaml", "zola.toml"],
         &["content"], &["contentDir", "source"]),
    site(&["docusaurus.config.js", "docusaurus.config.mjs", "docusaurus.config.ts"],
         &["docs", "blog", "versioned_docs", "i18n", "src/pages"], &["path"]),
    site(&["astro.config.js", "astro.config.mjs", "astro.config.mts", "astro.config.ts"],
         &["src/content/docs", "src/content", "src/pages"], &[]),
    site(&["next.config.js", "next.config.mjs", "next.config.ts", "nuxt.config.ts"],
         &["app", "content", "pages", "src/app", "src/content", "src/pages"], &[]),
    site(&[".vitepress", ".vuepress"], &["."], &["srcDir"]),
    // Jekyll, Sphinx, Quarto, Mintlify, DocFX, Eleventy and docsify.
    site(&["_config.yml", "conf.py", "_quarto.yml", "docs.json", "mint.json", "docfx.json", ".eleventy.js", "eleventy.config.js", "_sidebar.md"],
         &["."], &["source", "input"]),
    // Obsidian, and GitHub's wikis.
    Generator { reach: Reach::ByName, ..site(&[".obsidian", "publish.css", "Home.md", "_Sidebar.md"], &["."], &[]) },
];

/// The folders whose files any site may serve from its root.
pub const ASSETS: [&str; 4] = ["assets", "public", "static", ".vuepress/public"];

/// The files beside the settings that may name addresses which no page has: redirects, and hooks
/// that give a link another meaning.
#[rustfmt::skip]
pub const ADDRESS_LISTS: [&str; 8] = [
    "_redirects", "public/_redirects", "static/_redirects", "netlify.toml", "vercel.json", "redirects.json",
    "layouts/_markup/render-link.html", "layouts/_default/_markup/render-link.html",
];

/// The names that generators give to pages and files of their own making.
#[rustfmt::skip]
pub const GENERATED: [&str; 10] = [
    "_print", "atom.xml", "categories", "feed.xml", "genindex", "index.xml", "llms.txt", "rss.xml", "sitemap.xml", "tags",
];

//! The document as a tree, in Earmark's shape: tag, attributes, children, meta.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

/// One node of a document. In JSON, text is a string and an element is
/// `[tag, attributes, children, meta]`. Raw HTML is `["raw", [], [html], {"verbatim": true}]`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node {
    /// An HTML element.
    Element(Element),
    /// Text, which is escaped when it is written.
    Text(String),
    /// HTML from the source, which is written as it stands.
    Html(Html),
}

/// An element with its content.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Element {
    /// The name of the tag, such as `p`.
    pub tag: String,
    /// The attributes, in the order in which they are written.
    pub atts: Vec<(String, String)>,
    /// The content.
    pub children: Vec<Node>,
    /// Notes that are not written to the HTML, such as the `annotation`.
    pub meta: BTreeMap<String, Value>,
    /// The source line on which it starts, or 0 if it has no source.
    pub line: usize,
}

/// A piece of raw HTML. It may open a tag that a later piece closes.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Html {
    /// The markup, without a final line end.
    pub source: String,
    /// Whether it stands on lines of its own, as opposed to inside a paragraph.
    pub block: bool,
    /// The source line on which it starts.
    pub line: usize,
}

/// A value in an element's meta, or of an option.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// `true` or `false`.
    Bool(bool),
    /// A whole number.
    Int(i64),
    /// A string.
    Text(String),
}

impl Element {
    /// An element without attributes.
    pub fn new(tag: impl Into<String>, children: impl IntoIterator<Item = Node>) -> Self {
        Self {
            tag: tag.into(),
            children: children.into_iter().collect(),
            ..Self::default()
        }
    }
}

impl Node {
    /// All the text in and below this node, without markup.
    pub fn text(&self) -> String {
        match self {
            Self::Element(element) => element.children.iter().map(Self::text).collect(),
            Self::Text(text) => text.clone(),
            Self::Html(_) => String::new(),
        }
    }
}

/// The value of the attribute `name`.
pub fn find_att_in_node<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    element
        .atts
        .iter()
        .find(|(key, _)| key == name)
        .map(|(_, value)| value.as_str())
}

/// `element` with more attributes, all sorted by name. A new value for an attribute that is
/// already there goes in front of the old one.
///
/// ```
/// use aequo::markdown::{Element, find_att_in_node, merge_atts_in_node};
///
/// let link = merge_atts_in_node(Element::new("a", []), [("class", "link")]);
/// let link = merge_atts_in_node(link, [("class", "new")]);
/// assert_eq!(find_att_in_node(&link, "class"), Some("new link"));
/// ```
#[must_use]
pub fn merge_atts_in_node(
    mut element: Element,
    atts: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
) -> Element {
    let new = atts
        .into_iter()
        .map(|(name, value)| (name.into(), value.into()));
    element.atts = merged(element.atts.drain(..).chain(new));
    element
}

/// One attribute for each name, sorted, with later values in front of earlier ones.
pub(super) fn merged(atts: impl Iterator<Item = (String, String)>) -> Vec<(String, String)> {
    let mut by_name = BTreeMap::<String, Vec<String>>::new();
    for (name, value) in atts {
        by_name.entry(name).or_default().push(value);
    }
    let mut merged = Vec::new();
    for (name, mut values) in by_name {
        values.retain(|value| !value.is_empty());
        values.reverse();
        merged.push((name, values.join(" ")));
    }
    merged
}

impl From<Element> for Node {
    fn from(element: Element) -> Self {
        Self::Element(element)
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Self::Bool(value)
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        Self::Int(value)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// As a literal: text stands in quotes.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => write!(f, "{value}"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Text(text) => write!(f, "{text:?}"),
        }
    }
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Element(Element {
                tag,
                atts,
                children,
                meta,
                ..
            }) => (tag, atts, children, meta).serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::Html(html) => {
                let meta = BTreeMap::from([("verbatim", true)]);
                ("raw", [(); 0], [&html.source], meta).serialize(serializer)
            }
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => value.serialize(serializer),
            Self::Int(value) => value.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
        }
    }
}

//! Walks over a tree: those that keep its structure, and one that may change it.

use super::{Element, Node};

/// Passes each node through `map`, a parent before its children.
pub fn map_ast(tree: Vec<Node>, mut map: impl FnMut(Node) -> Node) -> Vec<Node> {
    map_ast_with(tree, (), |node, ()| (map(node), ())).0
}

/// [`map_ast`] for the elements alone: Earmark's `ignore_strings`.
pub fn map_elements(tree: Vec<Node>, mut map: impl FnMut(Element) -> Element) -> Vec<Node> {
    map_elements_with(tree, (), |element, ()| (map(element), ())).0
}

/// [`map_ast`] with a value that is handed from each node to the next.
pub fn map_ast_with<T>(
    tree: Vec<Node>,
    value: T,
    mut map: impl FnMut(Node, T) -> (Node, T),
) -> (Vec<Node>, T) {
    fn walk<T>(
        nodes: Vec<Node>,
        mut value: T,
        map: &mut impl FnMut(Node, T) -> (Node, T),
    ) -> (Vec<Node>, T) {
        let mut mapped = Vec::with_capacity(nodes.len());
        for node in nodes {
            let (mut node, next) = map(node, value);
            value = next;
            if let Node::Element(element) = &mut node {
                let (children, next) = walk(std::mem::take(&mut element.children), value, map);
                element.children = children;
                value = next;
            }
            mapped.push(node);
        }
        (mapped, value)
    }
    walk(tree, value, &mut map)
}

/// [`map_ast_with`] for the elements alone.
///
/// ```
/// use aequo::markdown::{Options, as_ast, map_elements_with};
///
/// let tree = as_ast("- one\n- two\n\nhello", &Options::default())?.value;
/// let (_, count) = map_elements_with(tree, 0, |mut element, count: i64| {
///     element.meta.insert("count".into(), count.into());
///     (element, count + 1)
/// });
/// assert_eq!(count, 4);
/// # Ok::<(), aequo::markdown::Error>(())
/// ```
pub fn map_elements_with<T>(
    tree: Vec<Node>,
    value: T,
    mut map: impl FnMut(Element, T) -> (Element, T),
) -> (Vec<Node>, T) {
    map_ast_with(tree, value, |node, value| match node {
        Node::Element(element) => {
            let (element, value) = map(element, value);
            (element.into(), value)
        }
        other => (other, value),
    })
}

/// Replaces each node by any number of nodes: none removes it, and a new parent wraps it.
///
/// Children come before their parent, and what `replace` returns is not visited again, so
/// wrapping a node cannot go on for ever.
///
/// ```
/// use aequo::markdown::{Element, Flavor, Node, Options, as_ast, rewrite, transform};
///
/// let options = Options::new(Flavor::CommonMark);
/// let tree = rewrite(as_ast("*a* `b`\n\n---", &options)?.value, |node| match &node {
///     Node::Element(element) if element.tag == "hr" => vec![],
///     Node::Element(element) if element.tag == "em" => element.children.clone(),
///     Node::Element(element) if element.tag == "code" => vec![Element::new("kbd", [node]).into()],
///     _ => vec![node],
/// });
/// assert_eq!(transform(&tree, &options), "<p>a <kbd><code>b</code></kbd></p>\n");
/// # Ok::<(), aequo::markdown::Error>(())
/// ```
pub fn rewrite(tree: Vec<Node>, mut replace: impl FnMut(Node) -> Vec<Node>) -> Vec<Node> {
    fn walk(nodes: Vec<Node>, replace: &mut impl FnMut(Node) -> Vec<Node>) -> Vec<Node> {
        let mut replaced = Vec::with_capacity(nodes.len());
        for mut node in nodes {
            if let Node::Element(element) = &mut node {
                element.children = walk(std::mem::take(&mut element.children), replace);
            }
            replaced.extend(replace(node));
        }
        replaced
    }
    walk(tree, &mut replace)
}

//! A document in parts or in an excerpt gives the tree that it gives in one piece.

use fastrand::Rng;

use super::excerpt::Excerpt;
use super::trees::fold_parts;
use crate::markdown::parts::plan::Plan;
use crate::markdown::parts::tests::{BLOCKS, random_document};
use crate::markdown::source::Source;
use crate::markdown::{Flavor, Node, Options, as_ast};
use crate::rounds::seeds;

#[test]
fn parts_give_the_tree_of_the_whole_or_say_that_they_do_not() {
    for seed in seeds(5000) {
        let mut random = Rng::with_seed(seed);
        let (text, options) = random_document(&mut random, seed);
        let source = Source::with_formulas(&text, &options).unwrap();
        let plan = Plan::new(&source, &options, random.usize(..80));
        if let Ok(ours) = fold_parts(&plan, Vec::new(), |tree, nodes| tree.extend(nodes)) {
            assert_eq!(
                ours,
                as_ast(&text, &options).unwrap(),
                "seed {seed}: {text:?}"
            );
        }
    }
}

#[test]
fn an_excerpt_gives_the_blocks_that_the_whole_has_there() {
    // Ids and the list of footnotes depend on all that came before, and are not on the screen.
    let visible = |nodes: Vec<Node>, lines: std::ops::Range<usize>| {
        let block = |node| match node {
            Node::Element(it) if lines.contains(&it.line) && it.tag != "section" => {
                Some((it.line, it))
            }
            _ => None,
        };
        let blocks = nodes
            .into_iter()
            .filter_map(block)
            .map(|(line, element)| (line, Node::Element(element)));
        let id = regex::Regex::new(r#"\["id","[^"]*"\]"#).unwrap();
        let json = serde_json::to_string(&blocks.collect::<Vec<_>>()).unwrap();
        id.replace_all(&json, "").into_owned()
    };
    let options = Options::new(Flavor::Gfm);
    for seed in seeds(500) {
        let mut random = Rng::with_seed(seed);
        let text: String = (0..30)
            .flat_map(|_| [BLOCKS[random.usize(..BLOCKS.len())], "\n\n"])
            .collect();
        let start = random.usize(..text.len());
        let excerpt = Excerpt::new(&text, start..text.len().min(start + 100));
        let first = excerpt.lines_before() + 1;
        let lines = first..first + excerpt.text().lines().count();
        let whole = visible(as_ast(&text, &options).unwrap().value, lines.clone());
        let own = visible(excerpt.as_ast(&options).unwrap().value, lines);
        assert_eq!(own, whole, "seed {seed}: {:?} in {text:?}", excerpt.text());
    }
}

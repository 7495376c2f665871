//! Functions that change each element between parsing and writing.

use std::fmt;
use std::sync::Arc;

use super::{Element, Options};

/// A function from element to element. Clones of one processor are equal.
///
/// ```
/// use aequo::markdown::{Options, Processor, as_html, merge_atts_in_node};
///
/// let blank = Processor::for_tag("a", |link| merge_atts_in_node(link, [("target", "_blank")]));
/// let html = as_html("[some](url)", &Options::default().with_postprocessor(blank))?.value;
/// assert_eq!(html, "<p>\n<a href=\"url\" target=\"_blank\">some</a></p>\n");
/// # Ok::<(), aequo::markdown::Error>(())
/// ```
#[derive(Clone)]
pub struct Processor(Arc<dyn Fn(Element) -> Element + Send + Sync>);

impl Processor {
    /// A processor for every element.
    pub fn new(process: impl Fn(Element) -> Element + Send + Sync + 'static) -> Self {
        Self(Arc::new(process))
    }

    /// A processor for the elements with one tag.
    pub fn for_tag(
        tag: &str,
        process: impl Fn(Element) -> Element + Send + Sync + 'static,
    ) -> Self {
        TagSpecificProcessors::new().with(tag, process).into()
    }
}

impl fmt::Debug for Processor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Processor")
    }
}

impl PartialEq for Processor {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// Functions for several tags, which together convert into one [`Processor`].
#[derive(Debug, Clone, Default)]
pub struct TagSpecificProcessors(Vec<(String, Processor)>);

impl TagSpecificProcessors {
    /// No functions yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a function for `tag`. Those for one tag run in the order in which they were added.
    #[must_use]
    pub fn with(
        mut self,
        tag: &str,
        process: impl Fn(Element) -> Element + Send + Sync + 'static,
    ) -> Self {
        self.0.push((tag.to_owned(), Processor::new(process)));
        self
    }
}

impl From<TagSpecificProcessors> for Processor {
    fn from(TagSpecificProcessors(by_tag): TagSpecificProcessors) -> Self {
        Self::new(move |mut element| {
            // A processor may rename the element, which must not change who gets it next.
            let original_tag = element.tag.clone();
            for (tag, processor) in &by_tag {
                if *tag == original_tag {
                    element = processor.0(element);
                }
            }
            element
        })
    }
}

/// The postprocessor of `options` and then its registered processors, as one function.
pub fn make_postprocessor(options: &Options) -> impl Fn(Element) -> Element {
    |element| {
        let processors = options
            .postprocessor
            .iter()
            .chain(&options.registered_processors);
        processors.fold(element, |element, processor| processor.0(element))
    }
}

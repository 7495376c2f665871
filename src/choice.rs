//! Closed sets of named choices, and the closest name for one that was misspelt.

use std::fmt;

/// A name that is none of those on offer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("unknown {what} `{name}`{}", DidYouMean(closest.as_deref()))]
#[non_exhaustive]
pub struct UnknownName {
    what: &'static str,
    /// The name as it was given.
    pub name: String,
    /// The known name that it most resembles, if any is near.
    pub closest: Option<String>,
}

impl UnknownName {
    pub(crate) fn new<S: AsRef<str>>(
        what: &'static str,
        name: &str,
        known: impl IntoIterator<Item = S>,
    ) -> Self {
        Self {
            what,
            name: name.to_owned(),
            closest: closest(name, known),
        }
    }
}

/// The known name with the smallest edit distance, if that distance is at most half its length.
pub(crate) fn closest<S: AsRef<str>>(
    name: &str,
    known: impl IntoIterator<Item = S>,
) -> Option<String> {
    // Edit distance is quadratic, and nothing this long is a misspelt name.
    const LONGEST: usize = 256;
    if name.len() > LONGEST {
        return None;
    }
    let name = name.to_lowercase();
    let mut best: Option<(usize, S)> = None;
    for candidate in known {
        let edits = strsim::osa_distance(&name, &candidate.as_ref().to_lowercase());
        let letters = name.chars().count().max(candidate.as_ref().chars().count());
        let is_near = edits < letters && edits <= letters.div_ceil(2);
        if is_near && best.as_ref().is_none_or(|(fewest, _)| edits < *fewest) {
            best = Some((edits, candidate));
        }
    }
    best.map(|(_, candidate)| candidate.as_ref().to_owned())
}

/// The tail of an error message that offers a correction, if there is one.
pub(crate) struct DidYouMean<'a>(pub Option<&'a str>);

impl fmt::Display for DidYouMean<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(name) => write!(f, "; did you mean `{name}`?"),
            None => Ok(()),
        }
    }
}

/// Declares an enum whose variants have names, with `ALL`, `name`, `Display` and `FromStr`.
macro_rules! choices {
    (
        $(#[$meta:meta])*
        $vis:vis enum $Enum:ident($what:literal) {
            $($(#[$variant_meta:meta])* $Variant:ident = $name:literal $(| $alias:literal)*,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        $vis enum $Enum {
            $($(#[$variant_meta])* $Variant,)+
        }

        impl $Enum {
            /// Every choice, in the order in which they are offered.
            $vis const ALL: &'static [Self] = &[$(Self::$Variant),+];

            /// The name that stands for this choice in flags and files.
            $vis const fn name(self) -> &'static str {
                match self {
                    $(Self::$Variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $Enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $Enum {
            type Err = $crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                match name.to_ascii_lowercase().as_str() {
                    $($name $(| $alias)* => Ok(Self::$Variant),)+
                    _ => {
                        let known = Self::ALL.iter().map(|choice| choice.name());
                        Err($crate::UnknownName::new($what, name, known))
                    }
                }
            }
        }
    };
}
pub(crate) use choices;

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn a_near_name_is_offered_and_a_far_one_is_not() {
        let known = ["orange", "orchid", "blue"];
        assert_eq!(closest("Ornage", known).as_deref(), Some("orange"));
        assert_eq!(closest("xyzzy", known), None);
        assert_eq!([closest("", ["e"]), closest("ｚｓｈ", ["e"])], [None, None]);
    }
}

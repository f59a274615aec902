//! The types whose methods differ from those of `automata`, and its own types for the rest.

mod builder;
mod locations;
mod regex;
mod set;

pub use self::regex::Regex;
pub use builder::{RegexBuilder, RegexSetBuilder};
pub use engine::{
    CaptureMatches, CaptureNames, Captures, Match, Matches, NoExpand, Replacer, ReplacerRef,
    SetMatches, SetMatchesIntoIter, SetMatchesIter, Split, SplitN, SubCaptureMatches,
};
pub use locations::{CaptureLocations, Locations};
pub use set::RegexSet;

use super::{IS_UTF8, Text, engine};

/// Gives a wrapper these methods of its field `inner`.
macro_rules! forward {
    ($($name:ident $(<$($life:lifetime),+ $(; $generic:ident: $bound:path)?>)?
        (&$($own:lifetime)? self $(, $argument:ident: $type:ty)*) -> $result:ty;)*) => {$(
        #[inline]
        pub fn $name$(<$($life),+ $(, $generic: $bound)?>)?(&$($own)? self $(, $argument: $type)*) -> $result {
            self.inner.$name($($argument),*)
        }
    )*};
}
use forward;

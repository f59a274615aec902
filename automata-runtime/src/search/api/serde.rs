//! A [`Regex`] as its pattern. The options of a builder are no part of that.

use super::Regex;
use alloc::string::String;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};

impl Serialize for Regex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Regex {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(&String::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

//! [`CaptureLocations`].

use super::{engine, forward};

#[derive(Clone, Debug)]
pub struct CaptureLocations {
    pub(super) inner: engine::CaptureLocations,
}

#[doc(hidden)]
pub type Locations = CaptureLocations;

#[allow(clippy::len_without_is_empty, reason = "there is always a group 0")]
impl CaptureLocations {
    forward! {
        get(&self, i: usize) -> Option<(usize, usize)>;
        len(&self) -> usize;
    }

    #[doc(hidden)]
    pub fn pos(&self, i: usize) -> Option<(usize, usize)> {
        self.get(i)
    }
}

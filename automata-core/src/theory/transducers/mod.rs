//! Machines with output.

pub(crate) mod mealy;
pub(crate) mod moore;
pub(crate) mod transducer;

//! What the compiler and the runtime must agree on, stated once.
//!
//! It is no part of the public interface, and changes without notice.

#![no_std]
#![forbid(unsafe_code)]
#![allow(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
pub mod closure;
#[cfg(feature = "alloc")]
pub mod determinizer;
#[cfg(feature = "alloc")]
pub mod graph;
pub mod instructions;
#[cfg(feature = "alloc")]
pub mod interner;
pub mod limits;
#[cfg(feature = "alloc")]
pub mod memo;
pub mod nodes;
pub mod packed;
#[cfg(feature = "alloc")]
pub mod sorting;

//! The bound that makes replacing, without the feature `alloc`, an error that names the feature.

/// No type has this trait, and no other crate can name it.
#[diagnostic::on_unimplemented(
    message = "replacing needs the `alloc` feature of `automata`",
    label = "this builds a new string",
    note = "add `features = [\"alloc\"]` to the dependency, or write out the parts that `split` gives"
)]
pub trait NeedsAlloc {
    /// Unknown to the compiler, which then reports no error in the uses of a result.
    type Replaced;
}

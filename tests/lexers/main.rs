//! Derived lexers, held to `logos` where it has the feature and to a naive lexer where it has not.

mod migration;

//! Snapshots of formatted expansions.

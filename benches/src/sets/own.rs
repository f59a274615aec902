//! Two sets of our own: ten patterns for log lines, and 130 routes.

use crate::race::Workload;
use crate::{Texts, sample, texts, workloads};
use automata::{RegexSet, regex_set};

static TEN: RegexSet = regex_set![
    r"(?i)\b(?:error|fatal)\b",
    r"(?i)timed? ?out",
    r"status=5\d\d",
    r"\b\d{1,3}(?:\.\d{1,3}){3}\b",
    r"[\w.]+@\w+\.[a-z]{2,}",
    r"https?://\S+",
    r"took (\d+) ms",
    r"user=(\w+)",
    r"connection (?:reset|refused)",
    r"panicked at (\S+):(\d+)",
];

/// Ten routes for each resource.
macro_rules! routes {
    ($($resource:literal)*) => {
        regex_set![$(
            concat!("^/api/v1/", $resource, "$"),
            concat!("^/api/v1/", $resource, "/search$"),
            concat!("^/api/v1/", $resource, "/([0-9]+)$"),
            concat!("^/api/v1/", $resource, "/([^/]+)/history$"),
            concat!("^/api/v1/", $resource, "/([^/]+)/comments$"),
            concat!("^/api/v1/", $resource, "/([^/]+)/comments/([0-9]+)$"),
            concat!("^/api/v1/", $resource, "/([^/]+)/labels/([^/]+)$"),
            concat!("^/orgs/([^/]+)/", $resource, "$"),
            concat!("^/orgs/([^/]+)/", $resource, "/([^/]+)$"),
            concat!("^/static/", $resource, r"/(.+)\.(css|js|png)$"),
        )*]
    };
}

static ROUTES: RegexSet = routes!(
    "users" "teams" "repos" "issues" "pulls" "gists" "events" "hooks" "keys" "releases" "projects"
    "packages" "invoices"
);

/// About a third have a match.
fn log_lines() -> Texts {
    let starts = sample::members(
        r"2026-0[1-9]-[12][0-8] 1[0-9](:[0-5][0-9]){2} (INFO|DEBUG|WARN) ([a-z]{2,9} ){4,12}",
    );
    let events = sample::members(
        r"ERROR|timed out|status=50[0-4]|10(\.[0-9]{1,2}){3}|[a-z]{5}@example\.org|https://[a-z]{9}|took [0-9]{3} ms|user=[a-z]{6}|connection reset",
    );
    let line = |(number, (start, event)): (usize, (String, String))| {
        start + if number.count_ones() % 3 == 0 { &event } else { "done" }
    };
    texts(starts.zip(events).enumerate().map(line).take(20_000))
}

/// Most have a route.
fn paths() -> Texts {
    let resource = "(users|teams|repos|issues|pulls|gists|events|hooks|keys|releases|projects|packages|invoices|admin)";
    let pattern = format!(
        "/api/v1/{resource}(/search|/[0-9]{{1,6}}(/history|/comments(/[0-9]{{1,6}})?|/labels/[a-z]{{3,9}})?)?\
         |/orgs/[a-z]{{3,12}}/{resource}(/[a-z]{{3,12}})?|/static/{resource}/[a-z]{{3,12}}\\.(css|js|png)"
    );
    texts(sample::members(&pattern).take(20_000))
}

pub(crate) fn all() -> Vec<Workload> {
    workloads! {
        is_match: "ten" TEN log_lines(), "routes" ROUTES paths();
        matches: "ten" TEN log_lines(), "routes" ROUTES paths();
        find_iter: "ten" TEN log_lines();
    }
}

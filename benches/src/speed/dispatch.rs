//! Which of several languages a short string is in: `dfa_match!`.

use crate::race::{Race, Workload};
use crate::results::{LOGOS, OURS, REGEX, REGEX_AUTOMATA, Size};
use crate::{peers, sample};
use automata::dfa_match;

/// An arm answers with its rank, which counts down to 1 and is its priority in `logos`. No match
/// answers 0.
macro_rules! workload {
    ($name:literal, $sample:literal: $($rank:tt $token:ident $pattern:tt,)*) => {
        Workload {
            set: "dfa_match",
            name: $name,
            build: || {
                #[derive(logos::Logos)]
                enum Token {
                    $(#[regex($pattern, priority = $rank)] $token = $rank,)*
                }
                let inputs = sample::short($sample);
                let mut race = Race::new(Size::Calls(inputs.len()));
                race.enter_each::<usize>(OURS, inputs, |input| {
                    dfa_match!(input { $(regex($pattern) => $rank,)* _ => 0 })
                });
                race.enter_each(LOGOS, inputs, |input| {
                    peers::only_token::<Token>(input).map_or(0, |token| token as usize)
                });
                enter_peers(&mut race, &[$($pattern),*], inputs);
                race
            },
        }
    };
}

fn enter_peers(race: &mut Race, patterns: &[&str], inputs: &'static [&'static str]) {
    let arms = patterns.len();
    let rank = move |arm: Option<usize>| arm.map_or(0, |arm| arms - arm);
    let mut set = regex::RegexSetBuilder::new(patterns.iter().copied().map(peers::whole));
    let set = set.dfa_size_limit(peers::CACHE_BYTES).build().unwrap();
    race.enter_each(REGEX, inputs, move |input| rank(set.matches(input).iter().next()));
    let dense = peers::dense(patterns);
    race.enter_each(REGEX_AUTOMATA, inputs, move |input| rank(dense(input)));
}

pub(crate) fn all() -> Vec<Workload> {
    vec![
        workload! { "tokens",
            r"(if|else|while|for|let|return)|[a-z][a-z_]{0,11}|[0-9]{1,5}|[0-9]{1,3}\.[0-9]{1,4}|[=!<>]=|[-+*/]":
            5 Keyword "if|else|while|for|fn|let|match|return|struct",
            4 Name "[A-Za-z_][A-Za-z0-9_]*",
            3 Integer "[0-9]+",
            2 Float r"[0-9]+\.[0-9]+",
            1 Operator "[-+*/=!<>]=?",
        },
        workload! { "routes",
            r"/(health|users(/[0-9]{1,6}(/posts/[a-z-]{5,20})?)?|static/[a-z]{3,10}\.(css|js|png)|api/v[12]/[a-z]{4,9})":
            6 Health "/health",
            5 Users "/users",
            4 User "/users/[0-9]+",
            3 Post "/users/[0-9]+/posts/[a-z0-9-]+",
            2 Asset r"/static/[a-z0-9/_-]+\.(css|js|png|svg)",
            1 Api "/api/v[0-9]+(/[a-z]+)+",
        },
        workload! { "methods", "GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH":
            4 Read "GET|HEAD|OPTIONS",
            3 Create "POST",
            2 Update "PUT|PATCH",
            1 Delete "DELETE",
        },
    ]
}

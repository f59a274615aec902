//! Whether a whole string is in a language: `dfa!` on a few long inputs, and on many short ones.

use crate::race::{Race, Workload};
use crate::results::{LOGOS, MATCH, OURS, REGEX, REGEX_AUTOMATA, Size};
use crate::{peers, sample};
use automata::dfa;

type Inputs = &'static [&'static str];

fn long(sample: &str) -> (Inputs, Race) {
    let inputs = sample::long(sample);
    (inputs, Race::new(Size::Bytes(inputs.iter().map(|input| input.len()).sum())))
}

fn short(sample: &str) -> (Inputs, Race) {
    let inputs = sample::short(sample);
    (inputs, Race::new(Size::Calls(inputs.len())))
}

fn enter_peers(race: &mut Race, pattern: &str, inputs: Inputs) {
    let (regex, dense) = (peers::regex(&peers::whole(pattern)), peers::dense(&[pattern]));
    race.enter_each(REGEX, inputs, move |input| regex.is_match(input));
    race.enter_each(REGEX_AUTOMATA, inputs, move |input| dense(input).is_some());
    #[cfg(feature = "native")]
    crate::native::enter_membership(race, pattern, inputs);
}

/// Each entry is `name: pattern, sample;`. A token of `logos` is never empty, so `logos pattern`
/// gives it the language without the empty string, and `logos none` leaves it out.
macro_rules! workloads {
    ($set:literal, $inputs:ident: $($name:literal: $pattern:tt, $sample:literal $(, logos $logos:tt)?;)*) => {
        [$(Workload {
            set: $set,
            name: $name,
            build: || {
                let (inputs, mut race) = $inputs($sample);
                race.enter_each(OURS, inputs, |input| dfa!(regex($pattern)).accepts(input));
                race.enter_each(MATCH, inputs, |input| {
                    dfa!(regex($pattern), engine = "match").accepts(input)
                });
                enter_logos!(race, inputs, $($logos)? $pattern);
                enter_peers(&mut race, $pattern, inputs);
                race
            },
        }),*]
    };
}

macro_rules! enter_logos {
    ($race:ident, $inputs:ident, none $pattern:tt) => {};
    ($race:ident, $inputs:ident, $pattern:tt $($replaced:tt)?) => {
        #[derive(logos::Logos)]
        enum Token {
            #[regex($pattern)]
            Member,
        }
        $race.enter_each(LOGOS, $inputs, |input| peers::only_token::<Token>(input).is_some());
    };
}

pub(crate) fn all() -> Vec<Workload> {
    let long_first = workloads! { "long", long:
        "card": "ab(a|bc)*(bc|ca)", "ab(a|bc){700000}ca";
        "multiple-of-3": "(0|1(01*0)*1)*", "(0|1(01{0,2}0){0,2}1){300000}", logos "(0|1(01*0)*1)+";
        "no-00": "(1|01)*0?", "(1|01){700000}", logos "(1|01)+0?|0";
        "fifth-from-end": "(a|b)*a(a|b){4}", "[ab]{1000000}a[ab]{4}";
        "base64": "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
            "[A-Za-z0-9+/]{1000002}==",
            logos "([A-Za-z0-9+/]{4})*[A-Za-z0-9+/]{2}(==|[A-Za-z0-9+/][A-Za-z0-9+/=])";
        "csv-numbers": r"(-?[0-9]+(\.[0-9]+)?[,\n])*", r"(-?[0-9]{1,5}(\.[0-9]{1,4})?[,\n]){160000}",
            logos r"(-?[0-9]+(\.[0-9]+)?[,\n])+";
        "json-string": r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
            r#""([a-z ]{20,200}(é|\\n|\\"|\\u00e9)){9000}""#;
    };
    let long_second = workloads! { "long-2", long:
        "times": r"([0-2][0-9]:[0-5][0-9]:[0-5][0-9](\.[0-9]+)?\n)+",
            r"([01][0-9]:[0-5][0-9]:[0-5][0-9](\.[0-9]{1,6})?\n){90000}";
        "dates": r"([0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])( [0-2][0-9]:[0-5][0-9])?\n)+",
            r"(20[0-9]{2}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9])( [01][0-9]:[0-5][0-9])?\n){70000}";
        "addresses": r"(((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\n)+",
            r"(((2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}[1-9]?[0-9]\n){75000}";
        "count-by-7": "(([cgt]*a){7})+", "(([cgt]{0,6}a){7}){36000}";
        "count-fields": r#"((([a-z]+|[0-9]+|"[a-z ]*"),){6})+"#,
            r#"((([a-z]{1,9}|[0-9]{1,5}|"[a-z ]{0,12}"),){6}){26000}"#;
        "comment": r"/\*([^*]|\*+[^*/])*\*+/", r"/\*([a-z ,.]{200,2000}\n \* ){900}\*/";
        "tenth-from-end": "[ab]*a[ab]{9}", "[ab]{1000000}a[ab]{9}", logos none;
        "settings": r"(\w+=\d+;)+", "([a-z_]{2,14}=[0-9]{1,6};){75000}";
        "russian-words": r"(\w+\s)+", "([а-я]{1,11} ){80000}";
    };
    let short_first = workloads! { "short", short:
        "card": "ab(a|bc)*(bc|ca)", "ab(a|bc){0,11}(bc|ca)";
        "date": "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
            "(19|20)[0-9]{2}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9])";
        "uuid": "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}",
            "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
        "ipv4": r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
            r"((2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(1[0-9][0-9]|[1-9]?[0-9])";
        "email": r"[a-z0-9._%+-]+@[a-z0-9-]+(\.[a-z0-9-]+)*\.[a-z]{2,}",
            r"[a-z]{2,8}\.[a-z]{3,10}@[a-z]{3,10}\.[a-z]{2,3}";
        "identifier": "[A-Za-z_][A-Za-z0-9_]*", "[a-z]{1,8}_[a-z]{1,10}";
        "json-number": r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
            r"-?[1-9][0-9]{0,4}\.[0-9]{1,5}";
        "unicode-username": r"[\w-]{1,32}", "[a-z_]{3,16}|[a-z]{2,8}[0-9]{1,4}|[а-я]{3,12}",
            logos none;
    };
    let short_second = workloads! { "short-2", short:
        "time": "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?",
            "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?";
        "mac-address": "[0-9A-Fa-f]{2}(:[0-9A-Fa-f]{2}){5}", "[0-9a-f]{2}(:[0-9a-f]{2}){5}";
        "colour": "#([0-9a-fA-F]{3}){1,2}", "#([0-9a-f]{3}){1,2}";
        "version": r"(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}(-[0-9a-z]+(\.[0-9a-z]+)*)?",
            r"[0-9]\.[1-9]?[0-9]\.[1-9]?[0-9](-(alpha|beta|rc)\.[1-9])?";
        "http-date": "(Mon|Tue|Wed|Thu|Fri|Sat|Sun), [0-3][0-9] (Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) [0-9]{4} [0-2][0-9](:[0-5][0-9]){2} GMT",
            "(Mon|Wed|Thu|Sat), [0-2][1-8] (Jan|Mar|May|Jul|Oct|Dec) 20[0-9]{2} [01][0-9](:[0-5][0-9]){2} GMT";
        "slug": "[a-z0-9]+(-[a-z0-9]+)*", "[a-z]{2,9}(-[a-z]{2,9}){0,5}";
        "phone": r"(\(\d{3}\) |\d{3}-)\d{3}-\d{4}", r"(\([0-9]{3}\) |[0-9]{3}-)[0-9]{3}-[0-9]{4}";
        "dotted-name": r"\w+(\.\w+)*", r"[a-z]{2,8}(\.[a-z_]{2,10}){0,3}";
    };
    [&long_first[..], &long_second, &short_first, &short_second].concat()
}

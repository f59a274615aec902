//! Text to search. It is generated from a seed, unless `AUTOMATA_HAYSTACKS` names a folder laid
//! out as the haystacks of the rebar benchmarks are.

use crate::sample;
use rand::Rng;

const BYTES: usize = 1 << 20;

/// The commonest words first.
const ENGLISH: &str = "you I the to a it and that of is in what we me this he for my on have your \
    do was no not be are know can with but all so just there here they like get she go if right \
    out about up at him now one come well her how yes think want see good let why who as did from \
    his will when going back time look take them us were or been then had some an our tell man \
    would really need something where could way never make more sorry down very little please \
    nothing thing doing people because anything Mr. morning talking house looking John everything \
    understand Holmes London coming remember tomorrow Watson Inspector Professor";
const RUSSIAN: &str = "я не что в и ты это на с он вы да как мы мне а меня у нет так но она тебя \
    его все если за бы о они тебе есть чтобы к здесь для из нас только по хорошо знаю было может \
    когда просто почему сейчас очень время пожалуйста человек сегодня Холмс действительно Джон \
    профессор доказательство";

fn real(file: &str) -> Option<&'static str> {
    let path = crate::path_in("AUTOMATA_HAYSTACKS")?.join(file);
    let text = std::fs::read_to_string(&path);
    Some(text.unwrap_or_else(|error| panic!("{}: {error}", path.display())).leak())
}

fn lines(mut line: impl FnMut() -> String) -> &'static str {
    let mut text = String::new();
    while text.len() < BYTES {
        text += &line();
        text.push('\n');
    }
    text.leak()
}

/// Sentences whose words follow Zipf's law: `common` ones, then ones made up from `rare`. Now and
/// then there is a number, or one of `phrases`.
fn prose(common: &str, rare: &str, phrases: &str) -> &'static str {
    let mut words = Vec::from_iter(common.split_whitespace().map(String::from));
    words.extend(sample::members(rare).take(5000));
    let (mut rng, phrases) = (sample::rng(), Vec::from_iter(phrases.split('|')));
    lines(|| {
        let mut sentence = Vec::new();
        for _ in 0..rng.random_range(2..12) {
            let rank = (words.len() as f64).powf(rng.random()) as usize - 1;
            sentence.push(match rng.random_range(0..1000) {
                0..2 => phrases[rng.random_range(0..phrases.len())].to_owned(),
                2..8 => rank.to_string(),
                8..60 => format!("{},", words[rank]),
                _ => words[rank].clone(),
            });
        }
        let sentence = sentence.join(" ") + [".", ".", "?", "!"][rng.random_range(0..4)];
        let mut symbols = sentence.chars();
        symbols.next().into_iter().flat_map(char::to_uppercase).chain(symbols).collect()
    })
}

pub(crate) fn english() -> &'static str {
    real("opensubtitles/en-sampled.txt").unwrap_or_else(|| {
        prose(
            ENGLISH,
            "(([tnshr]|[tnsdl]|[bcfgmpwvk]|th|st)([aeo]|[aeiou])){1,4}([dnrsty]|[lmes]|ed|ing)?",
            "Sherlock Holmes|SHERLOCK HOLMES|John Watson|Irene Adler|Professor Moriarty|investigation",
        )
    })
}

pub(crate) fn russian() -> &'static str {
    real("opensubtitles/ru-sampled.txt").unwrap_or_else(|| {
        prose(
            RUSSIAN,
            "(([нтсрвл]|[кмдпбгзчшх])([оеаи]|[оеаиуыя])){1,5}(ть|[млйт])?",
            "Шерлок Холмс|ШЕРЛОК ХОЛМС|Джон Уотсон|Ирен Адлер|профессор Мориарти",
        )
    })
}

fn records(file: &str, pattern: &str) -> &'static str {
    real(file).unwrap_or_else(|| {
        let mut members = sample::members(pattern);
        lines(|| members.next().expect("the members never end"))
    })
}

pub(crate) fn log() -> &'static str {
    records(
        "wild/unstructured-to-json.log",
        r"2025/0[1-9]/[12][0-8] 1[0-9](:[0-5][0-9]){2} [DIWE][1-4]: (\[[0-9]{5}:[0-9]{8,15}\]: )?([a-z]{2,9} ){3,14}\{(/[a-z]{3,10}){2,3}\.cc:[0-9]{2,3}\}",
    )
}

/// Lines of fifteen fields, as in the Unicode Character Database.
pub(crate) fn fields() -> &'static str {
    records(
        "wild/UnicodeData-15.0.0.txt",
        "[0-9A-F]{4,5};[A-Z]{3,9}( [A-Z]{1,8}){1,4};[LMNS][lnou];[0-9];(L|ON|NSM);([0-9A-F]{4})?;;;;[NY];;;([0-9A-F]{4})?;;",
    )
}

/// Lines of the kinds that services write: requests with their agents, settings, ids and digests.
pub(crate) fn services() -> &'static str {
    let rng = &mut fastrand::Rng::with_seed(0);
    let mut line = || {
        let ([a, b, c], kind) = ([(); 3].map(|()| rng.u8(10..24)), rng.u8(..40));
        let mut hex = |length| String::from_iter((0..length).map(|_| rng.digit(16)));
        let head = format!("2026-11-{a}T{b}:{c}:{a}Z INFO  [worker-{b}]");
        match kind {
            0..16 => format!(
                "{head} GET /items/{} Mozilla/5.0 (Linux; Android {a}; Phone X{b}) AppleWebKit/537.36 Mobile Safari/537.36 Viewer/{c}.{a}\n",
                hex(6)
            ),
            16..30 => {
                format!("{head} sent {a}{b} bytes to user.{}@mail.example.org in {c} ms\n", hex(4))
            }
            30..33 => format!("    service.api_token = \"{}\"\n", hex(32)),
            33..39 => [8, 4, 4, 4, 12].map(hex).join("-") + "\n",
            _ => format!("digest {}\n", hex(600)),
        }
    };
    String::from_iter((0..12_000).map(|_| line())).leak()
}

/// Four letters, none of them rare.
pub(crate) fn dna() -> &'static str {
    let mut rng = fastrand::Rng::with_seed(0);
    String::from_iter((0..1 << 20).map(|_| ['a', 'c', 'g', 't'][rng.usize(..4)])).leak()
}

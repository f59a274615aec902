//! Texts for the lexers, from small grammars and a seed. None repeats itself, so a processor
//! cannot learn one by heart.
//!
//! In a production, `<name>` stands for one of that name's productions, chosen at random. A
//! production that is listed twice is twice as likely. A line break is followed by the indentation,
//! which `»` deepens and `«` restores.

use fastrand::Rng;

const BYTES: usize = 2 << 20;
/// From this depth on, only the first production of a name is used, which never leads back to it.
const DEEPEST: usize = 9;

type Grammar = [(&'static str, &'static [&'static str])];

const WORDS: &str = "id name value i count data size type index result x key buffer length item node \
    user time status next total error path offset state flags order price table line parent text source \
    address created customer config message request height amount version context quantity description";
const FOREIGN_WORDS: &str = "x имя größe 名前 значение α données 数据 счётчик länge λόγος 結果 año список \
    값 résultat πλάτος ключ 用户 chiều Δt строка 사용자 índice ファイル";

const SHARED: &Grammar = &[
    (
        "number",
        &[
            "<digit>",
            "<digit>",
            "<nonzero><digit>",
            "<nonzero><digit><digit>",
            "<nonzero><digit><digit><digit><digit>",
        ],
    ),
    ("digit", &["0", "<nonzero>", "<nonzero>"]),
    ("nonzero", &["1", "1", "2", "3", "4", "5", "6", "7", "8", "9"]),
    ("name", &["<word>", "<word>", "<word>_<word>"]),
    ("prose", &["<word> <word>", "<word> of the <prose>", "the <word> <word> is <prose>"]),
];

const JSON: &Grammar = &[
    ("start", &["{»\n<member>,\n<member>,\n<members>«\n}\n"]),
    ("members", &["<member>", "<member>,\n<member>,\n<members>"]),
    ("member", &["\"<name>\": <value>"]),
    (
        "value",
        &[
            "<number>",
            "<number>",
            "-<number>.<digit><digit><digit>",
            "\"<name>\"",
            "\"<name>\"",
            "\"<prose>\"",
            "\"<prose>\\n<foreign> \\u00e9\"",
            "true",
            "false",
            "null",
            "[<number>, <number>, <number>]",
            "{»\n<members>«\n}",
        ],
    ),
];

const C: &Grammar = &[
    (
        "start",
        &[
            "static <type> <name>(<type> <name>, <type> <word>)\n{»\n<statements>\nreturn <sum>;«\n}\n\n",
            "/*\n * <prose>,\n * <prose>.\n */\nvoid <name>(<type> <name>) {»\n<statements>«\n}\n\n",
        ],
    ),
    (
        "type",
        &[
            "int",
            "int",
            "const char *",
            "unsigned long",
            "struct <word> *",
            "double",
            "bool",
            "<word>_t",
        ],
    ),
    (
        "statements",
        &["<statement>", "<statement>\n<statements>", "<statement>\n<statement>\n<statements>"],
    ),
    (
        "statement",
        &[
            "<name> = <sum>;",
            "<type> <name> = <sum>;",
            "<word>-><name> += <term>;",
            "<name>(<sum>, <term>);",
            "// <prose>",
            "if (<test>) {»\n<statements>«\n}",
            "if (<test>)»\nbreak;«\nelse»\n<statement>«",
            "for (int i = 0; i < <name>; i++) {»\n<statements>«\n}",
            "while (<test>) {»\n<statements>«\n}",
        ],
    ),
    ("test", &["!<name>", "<term> == <term>", "<term> <= <sum>", "<name> != null && <test>"]),
    (
        "sum",
        &["<term>", "<term>", "<term> + <sum>", "<term> * <term>", "(<term> << <digit>) | <term>"],
    ),
    (
        "term",
        &[
            "<name>",
            "<name>",
            "<number>",
            "<word>-><name>",
            "<word>[<word>]",
            "<name>(<sum>)",
            "\"<prose>\\n\"",
            "0x<digit>F",
            "<digit>.<digit>f",
            "'\\0'",
            "sizeof(<type>)",
            "&<word>.<word>",
        ],
    ),
];

const UNICODE: &Grammar = &[
    ("start", &["def <id>(<id>, <id>) → <word>:»\n<statements>\nreturn <sum>«\n\n"]),
    ("id", &["<foreign>", "<foreign>", "<name>", "<foreign>_<word>"]),
    (
        "statements",
        &["<statement>", "<statement>\n<statements>", "<statement>\n<statement>\n<statements>"],
    ),
    (
        "statement",
        &[
            "<id> = <sum>",
            "<id> = <sum>",
            "<id>.<word>(<sum>)",
            "# <foreign> <prose>",
            "for <id> in <id>:»\n<statements>«",
            "if <term> ≤ <term> and not <id>:»\n<statements>«",
            "while <id> < <term>:»\n<statements>«",
        ],
    ),
    ("sum", &["<term>", "<term> + <sum>", "<term> * <term>"]),
    ("term", &["<id>", "<id>", "<number>", "<id>[<id>]", "<id>(<sum>)", "\"<foreign> <foreign>\""]),
];

const SQL: &Grammar = &[
    (
        "start",
        &[
            "<select>;\n",
            "<select>\nORDER BY <column> DESC LIMIT <number>;\n",
            "-- <prose>\n<select>;\n",
            "INSERT INTO <name> (<word>, <name>, <name>) VALUES (<value>, <value>, <value>);\n",
            "update <name> set <name> = <value> where <test>;\n",
            "Delete From <name> Where <test>;\n",
            "CREATE TABLE <name> (»\nid INTEGER PRIMARY KEY,\n<name> VARCHAR(<number>) NOT NULL«\n);\n",
        ],
    ),
    (
        "select",
        &[
            "SELECT <columns> FROM <name>",
            "select <columns>\nfrom <name>\nwhere <test>",
            "SELECT <columns>\nFROM <name> AS <word>»\nLEFT JOIN <name> ON <column> = <column>«\nWHERE <test>\nGROUP BY <column>",
        ],
    ),
    (
        "columns",
        &[
            "<column>",
            "<column>, <columns>",
            "<column>, <columns>",
            "COUNT(*) AS <word>",
            "sum(<column>), <columns>",
        ],
    ),
    ("column", &["<name>", "<word>.<name>", "<word>.<name>", "\"<word> <word>\""]),
    (
        "test",
        &[
            "<column> = <value>",
            "<column> >= <value> AND <test>",
            "<column> is not null or <test>",
            "<column> IN (<select>)",
            "<column> LIKE '%<word>%'",
            "<column> BETWEEN <number> AND <number>",
        ],
    ),
    (
        "value",
        &[
            "<number>",
            "<number>.<digit><digit>",
            "'<prose>'",
            "'<word>''s'",
            "NULL",
            "CURRENT_DATE",
        ],
    ),
];

const HTTP: &Grammar = &[
    (
        "start",
        &[
            "<method> <path> HTTP/1.1\r\nHost: <word>.example\r\n<header>\r\n<header>\r\n<headers>\r\n",
        ],
    ),
    ("method", &["GET", "GET", "GET", "POST", "PUT", "HEAD", "DELETE"]),
    ("path", &["/<word>", "/<word><path>", "/<word>/<number><path>", "/<name>?<word>=<number>"]),
    ("headers", &["<header>\r\n", "<header>\r\n<headers>", "<header>\r\n<headers>"]),
    (
        "header",
        &[
            "Accept: text/html, application/<word>;q=0.<digit>, */*",
            "Accept-Encoding: gzip, deflate",
            "Content-Length: <number>",
            "Connection: keep-alive",
            "Cookie: <name>=<word><number>; <name>=<number>",
            "User-Agent: <word>/<digit>.<number> <word>",
            "If-None-Match: \"<word>-<number>\"",
            "X-Forwarded-For: 10.<number>.<digit>.<number>",
            "X-<word>: <foreign> <prose>",
        ],
    ),
];

const SETTINGS: &Grammar = &[
    ("start", &["[<word>]\n<entries>\n\n", "# <prose>\n[[<word>.<name>]]\n<entries>\n\n"]),
    ("entries", &["<entry>", "<entry>\n<entries>", "<entry>\n<entry>\n<entries>"]),
    ("entry", &["<name> = <value>", "<word> = <value>", "<word>.<word> = <value>"]),
    (
        "value",
        &[
            "\"<name>\"",
            "\"<digit>.<number>.<digit>\"",
            "\"<prose>\"",
            "<number>",
            "<number>.<digit>",
            "true",
            "false",
            "20<digit><digit>-0<nonzero>-1<digit>",
            "[»\n\"<name>\",\n\"<word>/<name>\",«\n]",
            "{ <entry>, <entry> }",
        ],
    ),
];

const SCHEMA: &Grammar = &[
    (
        "start",
        &[
            "record <name> {»\n<fields>«\n}\n\n",
            "# <prose>\nrecord <name> extends <word> {»\n<fields>«\n}\n\n",
            "choice <name> = <word> | <name> | <name>\n\n",
        ],
    ),
    ("fields", &["<field>", "<field>\n<fields>", "<field>\n<field>\n<fields>"]),
    (
        "field",
        &[
            "<name>: <type>",
            "optional <name>: <type> = <value>",
            "<name>(<word>: <type>, <name>: <type>): <type>",
            "\"<prose>\"\n<name>: <type> @<word>(<word>: <value>)",
        ],
    ),
    ("type", &["<word>", "<name>!", "[<type>]"]),
    ("value", &["<number>", "true", "false", "\"<word> \\\"<name>\\\"\\n\""]),
];

/// Long strings of JSON, which hold paths, quoted JSON and text beyond ASCII.
const ESCAPES: &Grammar = &[
    ("start", &["\"<pieces><pieces><pieces><pieces>\"\n"]),
    ("pieces", &["<piece>", "<piece><piece><pieces>", "<piece><piece><pieces>"]),
    (
        "piece",
        &[
            r"\n",
            r"\r\n\t\t",
            r"\\<word>\\<word>",
            r#"\"<word>\":\"<number>\","#,
            r"\u04<digit><digit>\u04<digit>e\u04<digit><digit>",
        ],
    ),
];

struct Writer {
    grammar: &'static Grammar,
    rng: Rng,
    text: String,
    indent: usize,
}

impl Writer {
    fn write(&mut self, name: &str, depth: usize) -> bool {
        if let "word" | "foreign" = name {
            let words =
                Vec::from_iter(if name == "word" { WORDS } else { FOREIGN_WORDS }.split(' '));
            // The earlier words are the commoner.
            self.text += words[self.rng.usize(..words.len()).min(self.rng.usize(..words.len()))];
            return true;
        }
        let Some((_, productions)) = self.grammar.iter().chain(SHARED).find(|rule| rule.0 == name)
        else {
            return false;
        };
        let is_free = depth < DEEPEST || SHARED[..4].iter().any(|rule| rule.0 == name);
        let mut rest = productions[if is_free { self.rng.usize(..productions.len()) } else { 0 }];
        while let Some(symbol) = rest.chars().next() {
            rest = &rest[symbol.len_utf8()..];
            match (symbol, rest.split_once('>')) {
                ('<', Some((name, after))) if self.write(name, depth + 1) => rest = after,
                ('»', _) => self.indent += 4,
                ('«', _) => self.indent -= 4,
                ('\n', _) => self.text += &format!("\n{:1$}", "", self.indent),
                _ => self.text.push(symbol),
            }
        }
        true
    }
}

/// 2 MiB of the language that has this name.
pub(crate) fn of(language: &str) -> &'static str {
    let grammars = [
        ("json", JSON),
        ("c", C),
        ("unicode", UNICODE),
        ("sql", SQL),
        ("http", HTTP),
        ("settings", SETTINGS),
        ("schema", SCHEMA),
        ("escapes", ESCAPES),
    ];
    let (_, grammar) =
        grammars.into_iter().find(|known| known.0 == language).expect("it has a grammar");
    let mut writer = Writer { grammar, rng: Rng::with_seed(1), text: String::new(), indent: 0 };
    while writer.text.len() < BYTES {
        writer.write("start", 0);
    }
    writer.text.leak()
}

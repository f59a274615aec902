//! JFLAP files of each version, with labels as people type them.

use crate::{first_members, minimal_states, pipe, run, sample};

#[test]
fn every_version_reads_as_the_same_language() {
    for file in ["@version-4.jff", "@version-7.jff", "@version-8.jflap"] {
        let outcome = run(&["equiv", file, "(ab)^+c"]);
        assert_eq!((outcome.status, outcome.err.as_str()), (0, ""), "{file}");
    }
}

#[test]
fn lists_lambdas_and_expressions_are_read_as_meant_with_a_warning_each() {
    let outcome = run(&["equiv", "@typed-labels.jff", "(a+b)*(c+d*e)"]);
    assert_eq!(outcome.err.lines().filter(|line| line.starts_with("warning: ")).count(), 3);
    outcome.yes();
}

#[test]
fn states_with_one_name_stay_apart() {
    let file = sample("version-7.jff").replace("pair\"", "open\"").replace("done\"", " \"");
    let closures = pipe(file, &["steps", "closure", "@-"]).yes();
    assert_eq!(closures, "E(open) = {open}\nE(open.1) = {open,open.1}\nE(q2) = {q2}\n");
}

#[test]
fn a_declared_code_page_is_honoured() {
    let file = sample("version-7.jff").replace("UTF-8", "ISO-8859-1").replace(">c<", ">é<");
    let latin_1: Vec<u8> = file.chars().map(|symbol| symbol as u8).collect();
    pipe(latin_1, &["accepts", "@-", "abé"]).yes();
}

#[test]
fn transducers_give_their_output() {
    assert_eq!(run(&["run", "@parity-8.jflap", "0110"]).yes(), "eoee\n");
    assert_eq!(run(&["run", "@parity.jff", ""]).yes(), "\n");
    assert_eq!(run(&["run", "@remainder.jff", "110"]).yes(), "0100\n");
    run(&["run", "@parity.jff", "02"]).fails_with("no move on '2'");
    let run_with = |label| {
        let file = sample("parity.jff").replace("<read>1<", &format!("<read>{label}<"));
        pipe(file, &["run", "@-", "0"])
    };
    run_with("0").fails_with("not deterministic");
    run_with("01").fails_with("not deterministic");
    run_with("").fails_with("not a string of symbols");
}

#[test]
fn a_move_with_output_may_read_a_string() {
    let arrow = |read, output| {
        format!(
            "<transition><from>0</from><to>0</to><read>{read}</read>\
             <transout>{output}</transout></transition>"
        )
    };
    let arrows = arrow("ab", "x") + &arrow("ac", "y") + &arrow("b", "z");
    let file = format!(
        "<structure><type>mealy</type><state id='0'><initial/></state>{arrows}</structure>"
    );
    assert_eq!(pipe(&file, &["run", "@-", "abbac"]).yes(), "xzy\n");
    pipe(&file, &["run", "@-", "ba"]).fails_with("state \"q0\" has no move on \"a\"");
    pipe(&file, &["run", "@-", "baab"]).fails_with("state \"q0\" has no move on \"aa\"");
}

#[test]
fn a_warning_says_what_jflap_makes_of_a_bracket() {
    for (label, means, jflap) in [
        ("[a-zA-Z]", "re:(ab)+[a-zA-Z]", "JFLAP reads only the range a to z"),
        ("x[0-9]", r"re:(ab)+x\[0-9\]", "JFLAP reads only the range 0 to 9"),
        ("[0-4],[7-9]", "re:(ab)+[0-47-9]", "JFLAP reads only the range 0 to 4"),
        ("[", r"re:(ab)+\[", "JFLAP fails on it"),
    ] {
        let file = sample("version-7.jff").replace(">c<", &format!(">{label}<"));
        let outcome = pipe(file, &["equiv", "@-", means]);
        assert!(outcome.status == 0 && outcome.err.contains(jflap), "{outcome:?}");
    }
}

#[test]
fn grammars_and_expressions_are_read_in_jflaps_own_notation() {
    let grammar = |rules: &str| {
        let productions = rules.split(';').map(|rule| {
            let (left, right) = rule.split_once('>').unwrap();
            format!("\n<production><left>{left}</left><right>{right}</right></production>")
        });
        format!("<structure><type>grammar</type>{}</structure>", productions.collect::<String>())
    };
    let expression =
        |text| format!("<structure><type>re</type><expression>{text}</expression></structure>");
    for (file, means, warning) in [
        (grammar("S>aS;S>bB;B>"), "a*b", ""),
        (grammar("S>S1;S>eps;S>#"), "re:(eps|#)1*", ""),
        (grammar("S>a S|λ"), "a*", "a choice"),
        (grammar("S>aB;S>b"), "b", "B has no rule"),
        (expression("(a+!)b*"), "re:a?b*", ""),
        (expression("0U1.Σ?é"), r"re:0U1\.Σ\?é", ""),
        (expression("a | b"), "a+b", "union"),
    ] {
        let outcome = pipe(&file, &["equiv", "@-", means]);
        assert!(outcome.err.contains(warning), "{file}\n{outcome:?}");
        assert_eq!((outcome.status, outcome.err.is_empty()), (0, warning.is_empty()), "{file}");
    }
    pipe(grammar("S>;S>aSb"), &["info", "@-"]).fails_with("line 3: a variable stands between");
    pipe(grammar("S>a;aS>b"), &["info", "@-"]).fails_with("line 3: the left side");
    pipe(expression("(a"), &["info", "@-"]).fails_with("never closed");
}

#[test]
fn what_is_no_finite_automaton_is_refused_with_the_cause() {
    let deep = "<a>".repeat(100_000);
    let cases = [
        ("<initial/>", "", "no initial state"),
        ("<final/>", "<initial/>", "line 7: a second state is initial"),
        (">fa<", ">pda<", "pushdown automaton"),
        (">fa<", ">turing<", "Turing machine"),
        ("<to>2<", "<to>9<", "line 10: no state has the id \"9\""),
        ("id=\"1\"", "id=\"0\"", "two states have the id"),
        (">ab<", ">a,<", "line 8: the label \"a,\" could be"),
        (">ab<", ">&secret;<", "entity"),
        ("</structure>", "", "never closed"),
        ("</automaton>", "", "not well-formed"),
        ("<automaton>", &deep, "nests more than"),
        ("structure", "html", "no JFLAP file"),
    ];
    for (old, new, cause) in cases {
        pipe(sample("version-7.jff").replace(old, new), &["info", "@-"]).fails_with(cause);
    }
}

#[test]
fn written_states_do_not_overlap() {
    let file = run(&["convert", "(a+b)*a(a+b)^4", "--to", "jff"]).yes();
    let numbers = |tag: &str| -> Vec<f64> {
        file.split(tag)
            .skip(1)
            .map(|rest| rest.split('<').next().unwrap().parse().unwrap())
            .collect()
    };
    let places: Vec<_> = numbers("<x>").into_iter().zip(numbers("<y>")).collect();
    assert_eq!(places.len(), 32);
    for (at, (x, y)) in places.iter().enumerate() {
        assert!(places[..at].iter().all(|(u, v)| (x - u).hypot(y - v) >= 100.0));
    }
}

#[test]
fn written_names_stay_plain_text() {
    let table = "       a\n-> <a>&\\\"b\\n  <a>&\\\"b\\n\n";
    let convert =
        |input: &str, to| pipe(input, &["convert", "@-", "--to", to, "--stage", "nfa"]).yes();
    assert_eq!(convert(&convert(table, "jff"), "table"), convert(table, "table"));
    run(&["convert", r"re:\x01", "--to", "jff"]).fails_with("cannot hold");
}

/// Files that other people saved, which are not ours to distribute.
#[test]
#[ignore = "needs the folder of public JFLAP files that AUTOMATA_JFLAP_DIR names"]
fn published_files_have_their_known_answers() {
    let folder = std::env::var("AUTOMATA_JFLAP_DIR").expect("AUTOMATA_JFLAP_DIR names a folder");
    // Tests run in the package, but a relative path is meant from the root of the workspace.
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
    let argument = |name: &str| format!("@{}", folder.join(name).display());
    let cases = [
        ("DFA_withTrapState.jff", 4, "ba bba bbba"),
        ("EvenBinaryEvenOnesDFA.jff", 3, "0 00 000 110"),
        ("NFA2DFA2a.jff", 7, "ab aab aaab abab"),
        ("RILinearGramNFACON.jff", 2, "λ b aa bb"),
        ("csabs.jff", 3, "a b aa ab"),
        ("stminDFA2.jff", 5, "ab ba abb bab"),
        ("single-attribute-multiple-states.jff", 2, "λ a aa"),
    ];
    for (name, states, members) in cases {
        assert_eq!(minimal_states(&argument(name)), states, "{name}");
        assert_eq!(first_members(&argument(name), members.split(' ').count()), members, "{name}");
    }
    run(&["info", &argument("Logger.jff")]).fails_with("no initial state");
    run(&["equiv", &argument("Slide01Pag22.jflap"), "(0+1)*01(0+1)*"]).yes();
    run(&["equiv", &argument("RegExCon2.jff"), "(aa*b+(a+aa*b)b)*(a+aa*b)"]).yes();
}

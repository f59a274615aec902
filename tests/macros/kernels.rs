//! Membership through the emitted form of each kernel, held to the `regex` crate.

use automata::{Dfa, dfa};

/// Tries random runs of `pieces`, each as it is and with one byte changed.
fn compare(dfas: [Dfa; 2], pattern: &str, pieces: &[&str]) {
    let (expected, mut random) = (crate::whole(pattern), fastrand::Rng::with_seed(1));
    let mut members = 0;
    for count in (0..40).chain([1, 2, 3, 4, 5, 6, 8, 20]).chain((100..3000).step_by(397)) {
        let text: String = (0..count).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let mut changed = text.clone().into_bytes();
        if let Some(byte) = changed.get_mut(random.usize(..=text.len())) {
            *byte = random.u8(..);
        }
        for input in [text.as_bytes(), &changed] {
            let answer = expected.is_match(input);
            members += usize::from(answer);
            for dfa in dfas {
                let (mut stream, cut) = (dfa.stream(), random.usize(..=input.len()));
                stream.feed(&input[..cut]);
                stream.feed(&input[cut..]);
                let ours = [dfa.accepts(input), dfa.accepts_const(input), stream.is_accepting()];
                assert_eq!(ours, [answer; 3], "{pattern} on {}", input.escape_ascii());
            }
        }
    }
    assert!(members > 0, "no input is in {pattern}");
}

macro_rules! compare {
    ($($name:ident: $pattern:literal, $pieces:expr;)*) => {$(
        #[test]
        fn $name() {
            let dfas = [dfa!(regex($pattern)), dfa!(regex($pattern), engine = "match")];
            compare(dfas, $pattern, &$pieces);
        }
    )*};
}

compare! {
    a_few_short_words_agree: "ab|c|abab", ["ab", "c"];
    a_small_cycle_agrees: "(0|1(01*0)*1)*", ["0", "11", "1001"];
    a_cycle_over_many_classes_agrees: "(ab|cd|ef|gh|ij|kl|mn|op|qr|st|uv)*", ["ab", "cd", "uv", "op"];
    a_broad_loop_agrees: r#"("([^"\\]|\\.)*",)*"#, [r#""a long string with é in it, and more","#, r#""\"","#];
    broad_loops_in_many_states_agree: "([^;]*;begin[^!]*!end)*", ["some words;begin and a good many more of them!end"];
    a_machine_of_many_states_agrees: "[ab]*a[ab]{6}", ["a", "b"];
    a_machine_too_large_for_a_match_agrees: "[ab]*a[ab]{11}", ["a", "a", "b"];
    many_states_and_classes_agree: "(abcdefghijklm|nopqrstuvwxyz|ABCDEFGHIJKLM|0123456789)*", ["abcdefghijklm", "0123456789"];
    a_long_word_list_agrees: "(abcdefghijklmnopqrstuvwxyz|ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789){2,4}", ["abcdefghijklmnopqrstuvwxyz"];
    shared_unicode_classes_agree: r"(\w+\s\d)*", ["word 1", "é字\u{2003}٣", "a_rather_long_word 0"];
    large_unicode_tables_agree: r"(\p{Lu}\p{Ll}{3}\p{Han}?){1,20}", ["Éaßж", "Abcd字"];
    only_wide_symbols_agree: r"\p{Greek}+😀?", ["α", "Ω", "ἀ"];
    a_fixed_shape_agrees: "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12}", ["0123abcd-4567-89abcdef0123"];
    a_fixed_shape_with_wide_members_agrees: r"\d{16}", ["1234", "5678", "12٣4"];
    bytes_agree: r"(?s-u)(\xC3.|[a-z])*", ["é", "word"];
}

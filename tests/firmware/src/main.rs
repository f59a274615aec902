//! Links the macros with no `std`, no allocator and no atomics. Each feature adds one use of them.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cfg(any(feature = "validator", feature = "plain-validator"))]
macro_rules! date {
    ($engine:literal) => {
        automata::dfa!(regex("[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"), engine = $engine)
    };
}

#[cfg(feature = "lexer")]
#[derive(automata::lexer::Tokens)]
#[lexer(skip r"[ \t\r\n]+")]
enum Json {
    #[regex(r"[\[\]{}:,]")]
    Mark,
    #[regex("true|false|null")]
    Constant,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String,
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        let _line = black_box(&b"2026-12-21"[..]);
        #[cfg(feature = "validator")]
        black_box(date!("auto").accepts(_line));
        #[cfg(feature = "plain-validator")]
        black_box(date!("match").accepts(_line));
        #[cfg(feature = "search")]
        if let Some(groups) = automata::bytes::regex!(r"\+CSQ: ([0-9]+),([0-9]+)").captures(_line) {
            black_box((groups.get(1), groups.get(2)));
        }
        #[cfg(feature = "lexer")]
        for token in automata::lexer::Lexer::<Json>::new(black_box("[1, true]")).spanned() {
            black_box(&token);
        }
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

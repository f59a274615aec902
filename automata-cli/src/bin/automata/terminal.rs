//! Answers and messages come in, and go out to standard output and standard error. Colour and
//! progress appear only on a terminal.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();

/// Standard output, buffered.
pub(crate) struct Output {
    sink: BufWriter<Box<dyn Write>>,
    has_colour: bool,
}

impl Output {
    pub(crate) fn new() -> Self {
        let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let sink: Box<dyn Write> =
            if has_colour { Box::new(anstream::stdout()) } else { Box::new(io::stdout()) };
        Self { sink: BufWriter::new(sink), has_colour }
    }

    /// Writes `text`, in colour if that is wanted.
    pub(crate) fn paint(&mut self, style: Style, text: &str) -> io::Result<()> {
        self.paint_bytes(style, text.as_bytes())
    }

    pub(crate) fn paint_bytes(&mut self, style: Style, text: &[u8]) -> io::Result<()> {
        if !self.has_colour || text.is_empty() {
            return self.write_all(text);
        }
        write!(self, "{style}")?;
        self.write_all(text)?;
        write!(self, "{style:#}")
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

pub(crate) fn error(message: impl Display) {
    report(BAD, "error", message);
}

pub(crate) fn warning(message: impl Display) {
    report(AnsiColor::Yellow.on_default().bold(), "warning", message);
}

pub(crate) fn note(message: impl Display) {
    report(AnsiColor::Cyan.on_default().bold(), "note", message);
}

fn report(style: Style, kind: &str, message: impl Display) {
    // There is nowhere left to report a failure of standard error.
    _ = writeln!(anstream::stderr(), "{style}{kind}:{style:#} {message}");
}

/// Does `work`, which must print nothing, under a spinner that says what it is.
pub(crate) fn with_progress<T>(what: &'static str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner());
            let spinner = ProgressBar::new_spinner().with_style(style).with_message(what);
            let mut wait = PATIENCE;
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                spinner.tick();
                wait = TICK;
            }
            spinner.finish_and_clear();
        });
        let _hangs_up_when_dropped = working;
        work()
    })
}

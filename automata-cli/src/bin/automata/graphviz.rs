//! A picture comes in, Graphviz lays it out, and SVG goes out.

use automata_cli::error::{Error, Result};
use automata_cli::picture::Picture;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// A tangle of 256 states takes Graphviz many minutes, and a chain of thousands no time at all, so
/// the limit is on time and not on size.
const TIME_LIMIT: Duration = Duration::from_secs(20);

pub(crate) fn to_svg(picture: &Picture) -> Result<String> {
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(cannot_run)?;
    let (input, output, dot) = (child.stdin.take(), child.stdout.take(), picture.to_dot());
    // If Graphviz stops reading, its exit status says more than the broken pipe would.
    thread::spawn(move || input.map(|mut input| input.write_all(dot.as_bytes())));
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut svg = String::new();
        let read = output.map(|mut output| output.read_to_string(&mut svg)).transpose();
        sender.send(read.map(|_| svg))
    });

    let svg = receiver.recv_timeout(TIME_LIMIT);
    if svg.is_err() {
        child.kill().map_err(cannot_run)?;
    }
    let status = child.wait().map_err(cannot_run)?;
    let cause = match svg {
        Ok(svg) if status.success() => return svg.map_err(cannot_run),
        Ok(_) => format!("Graphviz failed ({status})"),
        Err(_) => format!("Graphviz passed the time limit of {} s", TIME_LIMIT.as_secs()),
    };
    Err(Error::new(cause, "use `--to dot` and lay it out yourself, for instance with `sfdp`"))
}

fn cannot_run(error: io::Error) -> Error {
    Error::new(
        format!("`svg` needs the `dot` program of Graphviz, which could not be run: {error}"),
        "install Graphviz (`apt install graphviz` or `brew install graphviz`), or use `--to dot` \
         or `--to mermaid`",
    )
}

//! The command line comes in, and what was asked for goes out. The comments here are the help.

use automata_cli::language::Stage;
use automata_cli::steps::Construction;
use clap::{Args, Parser, Subcommand, ValueEnum};

const LANGUAGES: &str = "\
LANG is one of:
  'ab(a+bc)*'     a textbook expression, in which + is union
  're:[a-z]+\\d'   regex syntax, matched against whole words
  @FILE           a transition table, a regular grammar or a JFLAP file; @- is standard input

Exit status: 0 for yes, 1 for no, 2 for an error.";

/// The text under a command's options: its examples, then what all commands share.
fn examples(lines: &[&str]) -> String {
    let lines: String = lines.iter().map(|line| format!("  automata {line}\n")).collect();
    format!("Examples:\n{lines}\n{LANGUAGES}")
}

/// Test, compare, explain and draw finite automata
#[derive(Parser)]
#[command(name = "automata", version, after_help = examples(&[
    "accepts 'ab(a+bc)*(bc+ca)' ababcaaca",
    "equiv '(a+b)*' 're:(a*b*)*'",
    "steps subset '(a+b)*ab'",
    "convert @machine.jff --to regex",
]))]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct Options {
    /// The symbols that Σ, ~ and classes range over, such as 01 [default: all of Unicode]
    #[arg(long, global = true, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub(crate) alphabet: Option<String>,
    /// The most states that a construction may build
    #[arg(long, global = true, value_name = "N")]
    #[arg(default_value_t = automata_core::Budget::default().max_states())]
    pub(crate) max_states: usize,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Test words; the status is 0 if all are accepted
    #[command(after_help = examples(&[
        "accepts '(0+1)*101' 0101 110 ''",
        "accepts @machine.txt baba --trace",
        "accepts 're:\\d{4}-\\d\\d' < words.txt",
    ]))]
    Accepts {
        /// The language
        lang: String,
        /// The words; if there are none, each line of standard input is one
        #[arg(value_name = "WORD", allow_negative_numbers = true)]
        words: Vec<String>,
        /// Show the run of each word, as pairs of a state and the unread input
        #[arg(long)]
        trace: bool,
    },
    /// Give the alphabet, the sizes of the automata and the shortest member
    #[command(after_help = examples(&["info '(a+b)*a(a+b)^3'", "info @machine.jff --json"]))]
    Info {
        /// The language
        lang: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Decide whether two languages are equal, or find the shortest word on which they differ
    #[command(after_help = examples(&[
        "equiv '(1+01)*(0+λ)' '~((0+1)*00(0+1)*)' --alphabet 01",
        "equiv @answer.jff 'b+aba*b' --json",
    ]))]
    Equiv {
        /// The first language
        #[arg(value_name = "A")]
        first: String,
        /// The second language
        #[arg(value_name = "B")]
        second: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a language in another form, or draw its automaton
    #[command(after_help = examples(&[
        "convert 'ab(a+bc)*(bc+ca)' --to svg > machine.svg",
        "convert @machine.txt --to table --stage dfa",
    ]))]
    Convert {
        /// The language
        lang: String,
        /// What to write
        #[arg(long, value_name = "FORMAT")]
        to: Format,
        /// Which automaton to write
        #[arg(long, default_value = "minimal")]
        stage: Stage,
        /// Draw the trap state too
        #[arg(long)]
        trap: bool,
    },
    /// Show the working of a construction
    #[command(after_help = examples(&["steps subset @nfa.txt", "steps marking '(ab+aab)*'"]))]
    Steps {
        /// The construction
        kind: Construction,
        /// The language
        lang: String,
    },
    /// List members, shortest first and then by code point
    #[command(after_help = examples(&["words '(0+1(01*0)*1)*' --limit 10"]))]
    Words {
        /// The language
        lang: String,
        /// The most members to list
        #[arg(long, value_name = "N", default_value_t = 20)]
        limit: usize,
    },
    /// Count the members of one length, exactly
    #[command(after_help = examples(&["count 'ab(a+bc)*(bc+ca)' 100"]))]
    Count {
        /// The language
        lang: String,
        /// The number of symbols in each word
        length: usize,
    },
    /// List the Myhill–Nerode classes, with a suffix that separates each pair
    #[command(after_help = examples(&["classes '(0+1)*101'"]))]
    Classes {
        /// The language
        lang: String,
    },
    /// Split a member into uvw, so that v can be repeated or left out
    #[command(after_help = examples(&["pump 'ab(a+bc)*(bc+ca)' ababcaaca"]))]
    Pump {
        /// The language
        lang: String,
        /// A member of it
        #[arg(allow_negative_numbers = true)]
        word: String,
    },
    /// Give the output of a Mealy or Moore machine
    #[command(after_help = "Example:\n  automata run @parity.jff 0110")]
    Run {
        /// A JFLAP file; @- is standard input
        #[arg(value_name = "@FILE")]
        file: String,
        /// The input
        #[arg(allow_negative_numbers = true)]
        word: String,
    },
    /// Search files for a pattern; the status is 0 if it matches
    #[command(after_help = "Examples:
  automata find -n 'ERROR|WARN' app.log
  automata find --json '(?<user>\\w+)@(\\w+)' mail.txt
  automata find -o '(?s)BEGIN.*?END' notes.txt
  tail -f app.log | automata find 'token=\\w+' --replace 'token=…'

Exit status: 0 if there is a match, 1 if there is none, 2 for an error.")]
    Find(Find),
    /// Show how `regex!` or `regex_set!` would search: the engines, the prefilters and what they cost
    #[command(
        after_help = "Examples:\n  automata explain '(\\w+)@(\\w+)\\.com'\n  automata explain '[01]*1[01]{30}' --json\n  automata explain '^GET ' '^PUT ' '^POST '\n  automata explain --lines rules.txt"
    )]
    Explain {
        /// Regex syntax, as `regex!` takes it
        #[arg(allow_hyphen_values = true, required_unless_present = "lines")]
        pattern: Option<String>,
        /// More patterns, which make it a set
        more: Vec<String>,
        /// Take a set from a file, or `-`: a pattern on each line that is not blank
        #[arg(long, value_name = "FILE", conflicts_with = "pattern")]
        lines: Option<String>,
        /// Plan it for bytes, not for text
        #[arg(long)]
        bytes: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Also print the backtracker's program, for one pattern
        #[arg(long, conflicts_with_all = ["more", "lines"])]
        listing: bool,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(automata completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(crate) struct Find {
    /// Regex syntax, as `regex!` takes it; one that starts with `-` goes after `--`
    pub(crate) pattern: String,
    /// The files; if there are none, or for `-`, standard input
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<String>,
    /// Print each match on a line, and not the lines that hold them
    #[arg(long, short)]
    pub(crate) only_matching: bool,
    /// Print the number of matching lines, or with -o that of matches
    #[arg(long, short, conflicts_with_all = ["json", "replace"])]
    pub(crate) count: bool,
    /// Print each match with its groups, as a line of JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Print the whole input with each match replaced; $1 and $name are groups
    #[arg(long, short, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) replace: Option<String>,
    /// Start each line with its number
    #[arg(long, short = 'n')]
    pub(crate) line_number: bool,
    /// Match letters of either case
    #[arg(long, short)]
    pub(crate) ignore_case: bool,
    /// Search each line by itself, as grep does, so that no match spans lines
    #[arg(long)]
    pub(crate) by_line: bool,
    /// The most text to keep in memory, for a line or a match that has not ended
    #[arg(long, value_name = "MIB", default_value_t = 64)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) max_held: u32,
}

impl Find {
    pub(crate) fn needs_groups(&self) -> bool {
        self.json || self.replace.is_some()
    }

    pub(crate) fn max_held_bytes(&self) -> usize {
        usize::try_from(u64::from(self.max_held) << 20).unwrap_or(usize::MAX)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// A textbook expression
    Regex,
    /// A transition table
    Table,
    /// A right-linear grammar
    Grammar,
    /// A JFLAP 7 file
    Jff,
    /// A picture in Graphviz's language
    Dot,
    /// A picture for Markdown
    Mermaid,
    /// A picture, laid out by Graphviz
    Svg,
}

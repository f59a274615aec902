//! A user's crate, outside our workspace's profiles, that can be built, run and weighed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Debug,
    Release,
}

/// What a command took.
pub(crate) struct Usage {
    pub(crate) seconds: f64,
    /// The most memory that any one of its processes held.
    pub(crate) peak_bytes: u64,
}

pub(crate) struct Scratch {
    folder: PathBuf,
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is in the workspace")
}

pub(crate) fn measure(command: &mut Command) -> Result<Usage> {
    let start = Instant::now();
    let ended = command.stdout(Stdio::null()).spawn()?.wait4()?;
    if !ended.status.success() {
        return Err(format!("{command:?} failed: {}", ended.status).into());
    }
    Ok(Usage { seconds: start.elapsed().as_secs_f64(), peak_bytes: ended.rusage.maxrss })
}

impl Scratch {
    pub(crate) fn using_automata() -> Result<Self> {
        Self::using("automata", &format!("{{ path = {:?} }}", workspace()))
    }

    /// The last commit. Cargo builds a git dependency as it does a published one: once, and not incrementally.
    pub(crate) fn using_git() -> Result<Self> {
        Self::named(
            "git",
            &format!("automata = {{ git = {:?} }}", format!("file://{}", workspace().display())),
        )
    }

    pub(crate) fn using_dynamic() -> Result<Self> {
        Self::named(
            "dynamic",
            &format!("automata = {{ path = {:?}, features = [\"dynamic\"] }}", workspace()),
        )
    }

    pub(crate) fn using_regex() -> Result<Self> {
        Self::using("regex", "\"1\"")
    }

    pub(crate) fn using_logos() -> Result<Self> {
        Self::using("logos", "\"0.16\"")
    }

    pub(crate) fn for_races() -> Result<Self> {
        let ours = format!("automata = {{ path = {:?} }}", workspace());
        Self::named("race", &(ours + "\nfastrand = \"2\"\nregex = \"1\"\nregex-syntax = \"0.8\""))
    }

    fn using(dependency: &str, source: &str) -> Result<Self> {
        Self::named(dependency, &format!("{dependency} = {source}"))
    }

    /// The dependencies are fetched here, at the versions that the workspace locks.
    fn named(name: &str, dependencies: &str) -> Result<Self> {
        let folder = workspace().join("target/footprint").join(name);
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n\n\
             [dependencies]\n{dependencies}\n\n\
             [profile.release]\nstrip = true\n\n[workspace]\n"
        );
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), "fn main() {}")?;
        fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let scratch = Self { folder };
        scratch.cargo(&["fetch"])?;
        Ok(scratch)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).arg("--quiet").current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", "target").env("RUSTC_WRAPPER", "");
        cargo
    }

    fn cargo(&self, arguments: &[&str]) -> Result<Usage> {
        measure(&mut self.command(arguments))
    }

    /// Writes the program unless it is there already, so that Cargo builds it only once.
    fn write(&self, source: &str) -> Result<()> {
        let path = self.folder.join("src/main.rs");
        if fs::read_to_string(&path)? != source {
            fs::write(path, source)?;
        }
        Ok(())
    }

    /// Builds the program, and gives the line and the message of each error in it.
    pub(crate) fn errors(&self, source: &str, profile: Profile) -> Result<Vec<(usize, String)>> {
        self.write(source)?;
        let build = ["build", "--offline", "--message-format=short", "--profile", profile.name()];
        let messages = String::from_utf8(self.command(&build).output()?.stderr)?;
        let error = |message: &str| {
            let (place, text) = message.split_once(": error")?;
            let line = place.split_once("main.rs:")?.1.split(':').next()?.parse().ok()?;
            Some((line, text.trim_start_matches([':', ' ']).into()))
        };
        Ok(messages.lines().filter_map(error).collect())
    }

    fn build(&self, source: &str, profile: Profile) -> Result<Usage> {
        fs::write(self.folder.join("src/main.rs"), source)?;
        self.cargo(&["build", "--offline", "--profile", profile.name()])
    }

    /// `cargo build` or `cargo check`, with all that is kept from the last one.
    pub(crate) fn after_edit(&self, source: &str, command: &str) -> Result<Usage> {
        self.write(source)?;
        measure(self.command(&[command, "--offline"]).env_remove("CARGO_INCREMENTAL"))
    }

    /// A build from nothing, dependencies and all.
    pub(crate) fn cold_build(&self, source: &str, profile: Profile) -> Result<Usage> {
        self.cargo(&["clean", "--profile", profile.name()])?;
        self.build(source, profile)
    }

    /// A build of the user's crate alone, with nothing kept from its earlier builds.
    pub(crate) fn own_build(&self, source: &str, profile: Profile) -> Result<Usage> {
        self.build("fn main() {}", profile)?;
        self.cargo(&["clean", "--package", "user", "--profile", profile.name()])?;
        self.build(source, profile)
    }

    /// Builds the program, and gives the path of its binary.
    pub(crate) fn binary(&self, source: &str, profile: Profile) -> Result<PathBuf> {
        self.write(source)?;
        self.cargo(&["build", "--offline", "--profile", profile.name()])?;
        let folder = self.folder.join("target").join(profile.folder());
        Ok(folder.join("user").with_extension(std::env::consts::EXE_EXTENSION))
    }
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Debug => "dev",
            Self::Release => "release",
        }
    }

    fn folder(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

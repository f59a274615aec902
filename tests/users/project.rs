//! A user's crate on disk. All share one target folder, so that the macros are built once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub(crate) struct Project(PathBuf);

/// A line of a manifest that depends on this crate as `name`, with further `keys`.
pub(crate) fn dependency(name: &str, keys: &str) -> String {
    format!("{name} = {{ package = 'automata', path = '{ROOT}'{keys} }}")
}

fn home() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("users")
}

impl Project {
    /// A crate with the usual dependency.
    pub(crate) fn new(name: &str) -> Self {
        Self::with_dependencies(name, &dependency("automata", ""))
    }

    pub(crate) fn with_dependencies(name: &str, dependencies: &str) -> Self {
        let project = Self(home().join(name));
        if project.0.exists() {
            fs::remove_dir_all(&project.0).unwrap();
        }
        fs::create_dir_all(project.0.join("src")).unwrap();
        fs::copy(Path::new(ROOT).join("Cargo.lock"), project.0.join("Cargo.lock")).unwrap();
        let package = format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]");
        project.write("Cargo.toml", &format!("{package}\n[dependencies]\n{dependencies}\n"));
        project
    }

    pub(crate) fn write(&self, path: &str, content: &str) -> &Self {
        fs::write(self.path(path), content).unwrap();
        self
    }

    /// The standard output of a command that succeeds, or the standard error of one that fails.
    pub(crate) fn try_cargo(&self, command: &str) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(command.split(' '))
            .args(["--offline", "--quiet", "--color=never", "--message-format=short"])
            .env("CARGO_TARGET_DIR", home().join("target"))
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .envs(command.contains(" -Z").then_some(("RUSTC_BOOTSTRAP", "1")))
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
    }

    #[track_caller]
    pub(crate) fn cargo(&self, command: &str) -> String {
        self.try_cargo(command).unwrap_or_else(|errors| panic!("{errors}"))
    }

    /// Holds the library `source` to just one error, which says `cause`.
    #[track_caller]
    pub(crate) fn assert_refused(&self, source: &str, cause: &str) {
        let output = self.write("src/lib.rs", source).try_cargo("build").expect_err(cause);
        let errors: Vec<_> = output.lines().filter(|line| line.contains(": error")).collect();
        assert!(errors.len() == 1 && errors[0].contains(cause), "expected {cause}:\n{output}");
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.0.join(path)
    }

    /// Builds the program, and gives its path.
    pub(crate) fn build(&self, profile: &str) -> PathBuf {
        self.cargo(&format!("build --profile {profile}"));
        let folder = home().join("target").join(if profile == "dev" { "debug" } else { profile });
        folder.join(self.0.file_name().unwrap()).with_extension(std::env::consts::EXE_EXTENSION)
    }

    pub(crate) fn release_binary(&self) -> Vec<u8> {
        fs::read(self.build("release")).unwrap()
    }
}

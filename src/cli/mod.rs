//! The command line: one file for each command.

mod attempt;
mod audit;
mod axioms;
mod batch;
mod compare;
mod console;
mod convert;
mod coq;
mod decide;
mod eval;
mod figures;
mod fmt;
mod folders;
mod guard;
mod hints;
mod input;
mod logics;
mod manual;
mod merge;
mod options;
mod output;
mod relate;
mod render;
mod report;
mod trace;
mod watchdog;
mod worker;

use crate::decide::Undecided;
use crate::system::signals;
use clap::{CommandFactory, Parser, Subcommand};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

const EXAMPLES: &str = "\
Examples:
  is4 decide '[](p -> q) -> <>p -> <>q' -o proof.json
  is4 decide '~[]p -> <>~p' -o model.svg
  is4 batch problems.txt --archive results
  is4 audit results
  is4 relate principles.txt -o map.svg
  is4 eval model.txt 'p | ~p'

Exit status: 0 decided, 1 not as expected or an audit failed, 2 bad usage or input, 3 unknown,
4 the checker rejected the search's own certificate (a bug).";

/// Decide formulas of intuitionistic S4 and its neighbours, with certificates that anyone can check
#[derive(Parser)]
#[command(name = "is4", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Decide(decide::Decide),
    Batch(batch::Batch),
    Relate(relate::Relate),
    Eval(eval::Eval),
    Audit(audit::Audit),
    Merge(merge::Merge),
    Convert(convert::Convert),
    Render(render::Render),
    Fmt(fmt::Fmt),
    Coq(coq::Coq),
    Completions(manual::Completions),
    Man(manual::Man),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    NotAsExpected = 1,
    BadInput = 2,
    Unknown = 3,
    Bug = 4,
}

impl From<&Undecided> for Status {
    fn from(why: &Undecided) -> Self {
        match why {
            Undecided::Unknown(_) => Self::Unknown,
            Undecided::Rejected(_) => Self::Bug,
            Undecided::Unsupported(_) | Undecided::NoAxioms => Self::BadInput,
        }
    }
}

/// The error is a message about bad usage or input.
type Finished = Result<Status, String>;

/// From here on, a signal stops the work and not the process.
fn watch_signals() -> Arc<AtomicBool> {
    signals::watch(Status::Unknown as i32)
}

/// The status after some files could not be written. One that a signal stopped makes it `Unknown`.
fn after_writing(status: Status, results: impl IntoIterator<Item = Result<(), String>>) -> Status {
    let failure = |message: String| {
        console::error(&message).max(if signals::is_stopped() { Status::Unknown } else { status })
    };
    results.into_iter().filter_map(Result::err).map(failure).fold(status, Status::max)
}

/// The commands and options of `is4`, for its tests. It is no part of the library's interface.
#[doc(hidden)]
pub fn definitions() -> clap::Command {
    Arguments::command()
}

/// Prints the help, the version, or what is wrong with the usage.
fn explain_usage(error: &clap::Error) -> Status {
    _ = error.print();
    if !error.use_stderr() {
        return Status::Success;
    }
    let first = std::env::args_os().nth(1).unwrap_or_default();
    if let Some(hint) = hints::for_usage(error, &first.to_string_lossy()) {
        console::tell(&format!("hint: {hint}"));
    }
    Status::BadInput
}

/// Runs the command `is4`. It is no part of the library's interface.
#[doc(hidden)]
pub fn main() -> ExitCode {
    signals::survive_file_limit();
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) => return ExitCode::from(explain_usage(&error) as u8),
    };
    let finished = match arguments.command {
        Command::Decide(command) => command.run(),
        Command::Batch(command) => command.run(),
        Command::Relate(command) => command.run(),
        Command::Eval(command) => command.run(),
        Command::Audit(command) => command.run(),
        Command::Merge(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Render(command) => command.run(),
        Command::Fmt(command) => command.run(),
        Command::Coq(command) => command.run(),
        Command::Completions(command) => command.run(),
        Command::Man(command) => command.run(),
    };
    ExitCode::from(finished.unwrap_or_else(|message| console::error(&message)) as u8)
}

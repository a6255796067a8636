//! The `algebroid` program: arguments, and the front end that each command starts.

mod check;
mod files;
mod fmt;
mod input;
mod install;
mod page;
mod prompt;
mod run;
mod serve;
mod waiting;
mod watchdog;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

/// The exit status of a wrong call; an error in the user's program is [`ExitCode::FAILURE`].
const WRONG_CALL: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  algebroid                                   start a prompt; help() lists the functions
  algebroid run -e 'values(curve(y^2 - x^5))' run a line
  algebroid run --json --set n=3 family.curve run a file, for another program to read

Exit status: 0 for success, 1 for an error in the program, 2 for a wrong call.";

/// Valuations, value sets and invariants of curve singularities. With no command, a prompt.
#[derive(Parser)]
#[command(name = "algebroid", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a program up to its first error, and show its results
    Run(run::Options),
    /// Show every error in files, as an editor does
    Check(check::Options),
    /// Format files, keeping their comments and meaning
    Fmt(fmt::Options),
    /// Serve an editor by the Language Server Protocol, on standard input and output
    Lsp {
        /// Accepted for the editors that pass it
        #[arg(long)]
        stdio: bool,
        /// Accepted likewise; the server ends when the editor closes its input
        #[arg(long = "clientProcessId", value_name = "ID")]
        client_process_id: Option<String>,
    },
    /// Register the Jupyter kernel and the language server
    Install(install::Place),
    /// Serve a notebook; Jupyter starts this
    Kernel {
        connection_file: std::path::PathBuf,
        /// Some front ends add options meant for other kernels.
        #[arg(hide = true, allow_hyphen_values = true, trailing_var_arg = true)]
        ignored: Vec<String>,
    },
    /// Serve the Python package, which starts this
    #[command(hide = true)]
    Serve,
    /// Print a script that completes commands in your shell
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    match Arguments::parse().command {
        None if io::stdin().is_terminal() => prompt::run(),
        None => run::run(&run::Options::default()),
        Some(Command::Run(options)) => run::run(&options),
        Some(Command::Check(options)) => check::run(&options),
        Some(Command::Fmt(options)) => fmt::run(&options),
        Some(Command::Lsp { .. }) => algebroid_lsp::serve(),
        Some(Command::Install(place)) => status(install::run(&place)),
        Some(Command::Kernel { connection_file, .. }) => status(algebroid_kernel::serve(&connection_file)),
        Some(Command::Serve) => serve::run(),
        Some(Command::Completions { shell }) => completions(shell),
    }
}

fn status(outcome: Result<(), impl std::fmt::Display>) -> ExitCode {
    outcome.inspect_err(|error| tell(&format!("error: {error}"))).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> ExitCode {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "algebroid", &mut script);
    io::Write::write_all(&mut io::stdout(), &script).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Writes to standard error, in colour if that is a terminal. Unlike `eprintln!`, it survives a closed stream.
fn tell(text: &str) {
    io::Write::write_all(&mut anstream::stderr(), format!("{text}\n").as_bytes()).ok();
}

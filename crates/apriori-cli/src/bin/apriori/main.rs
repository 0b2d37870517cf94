//! `apriori`: tours with guarantees for the a priori (probabilistic) TSP.

mod arguments;
mod evaluate;
mod files;
mod generate;
mod plot;
mod solve;
mod summary;

use std::process::ExitCode;

use apriori_cli::console;
use arguments::{Arguments, Command};

fn main() -> ExitCode {
    console::run(|Arguments { command, json }| {
        let report = match command {
            Command::Solve(arguments) => solve::run(&arguments)?,
            Command::Evaluate(arguments) => evaluate::tour(&arguments)?,
            Command::Route(arguments) => evaluate::route(&arguments)?,
            Command::Generate(arguments) => generate::run(&arguments)?,
        };
        report.print(json);
        Ok(0)
    })
}

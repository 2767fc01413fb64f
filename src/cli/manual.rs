//! `is4 completions` and `is4 man`

use super::{Arguments, Finished, Status, console};
use clap::{Args, CommandFactory};
use clap_complete::Shell;

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  is4 completions bash > is4.bash && . ./is4.bash
  mkdir -p ~/.local/share/bash-completion/completions && is4 completions bash > ~/.local/share/bash-completion/completions/is4";

const MAN_EXAMPLES: &str = "\
Examples:
  is4 man > is4.1
  mkdir -p ~/.local/share/man/man1 && is4 man > ~/.local/share/man/man1/is4.1";

/// Print a script that completes the commands and options in a shell
#[derive(Args)]
#[command(after_help = COMPLETIONS_EXAMPLES)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Finished {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "is4", &mut script);
        console::print(script).map(|()| Status::Success)
    }
}

/// Print the manual page, with every command and option
#[derive(Args)]
#[command(after_help = MAN_EXAMPLES)]
pub struct Man {}

impl Man {
    pub fn run(&self) -> Finished {
        let page = page().map_err(|error| format!("cannot make the manual page: {error}"))?;
        console::print(page).map(|()| Status::Success)
    }
}

fn page() -> std::io::Result<String> {
    let mut all = Arguments::command().disable_help_subcommand(true);
    all.build();
    let mut page = Vec::new();
    let whole = clap_mangen::Man::new(all.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_options_section(&mut page)?;
    let mut page = String::from_utf8_lossy(&page).into_owned() + &examples(&all);
    for command in all.get_subcommands() {
        let (part, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
        part.render_synopsis_section(&mut text)?;
        part.render_description_section(&mut text)?;
        if command.get_arguments().next().is_some() {
            part.render_options_section(&mut text)?;
        }
        page += &format!(".SH \"IS4 {}\"\n", command.get_name().to_uppercase());
        page += &(String::from_utf8_lossy(&text).replace("\n.SH ", "\n.SS ") + &examples(command));
    }
    Ok(page)
}

fn examples(command: &clap::Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let escaped = text.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq");
    format!(".PP\n.nf\n{escaped}\n.fi\n")
}

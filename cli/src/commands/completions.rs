//! `cordic completions`.

use cordic::Failure;

/// Prints a script that completes commands, functions and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cordic completions bash > cordic.bash")]
pub(crate) struct Args {
    /// The shell that will read the script
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: Args, mut cordic: clap::Command) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut cordic, "cordic", &mut script);
    say!("{}", String::from_utf8_lossy(&script).trim_end())
}

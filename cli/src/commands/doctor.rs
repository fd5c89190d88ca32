//! `cordic doctor`.

/// Lists the outside tools that were found, and how to get the rest
///
/// All are optional: generating, simulating, sweeping and comparing need none. Tools are looked for on PATH, then in
/// the folders of CORDIC_PATH.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cordic doctor")]
pub(crate) struct Args {}

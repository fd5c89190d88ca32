//! `cordic doctor`.

use crate::table::table;
use cordic_testbenches::outside::Tool;

/// A table of the outside tools that were found, and of how to get the rest.
pub fn doctor() -> String {
    let mut rows = Vec::new();
    for &tool in Tool::ALL {
        let (state, first, second) = match tool.find().map(|path| (path, tool.version())) {
            Ok((path, Ok(version))) => ("found", version, path.display().to_string()),
            Ok((_, Err(error))) => ("unusable", error.cause().replace("\n   ", ""), error.help().into()),
            Err(error) => ("missing", error.cause().into(), error.help().into()),
        };
        rows.push(vec![tool.to_string(), state.into(), first]);
        rows.extend([second, format!("for {}", tool.purpose())].map(|line| vec![String::new(), String::new(), line]));
    }
    table(&rows, |_| false).trim_end().into()
}

//! `--prove`: runs the proof on a core's file, and gathers the evidence.

use super::file::installed;
use crate::events::doing;
use crate::kind::is_same_text;
use crate::text::decode;
use crate::units::duration;
use crate::{Core, Failure};
use cordic_proof::Effort;
use cordic_testbenches::internal::{Conclusion, Evidence, Omission, Proof};
use cordic_testbenches::outside::Tool;
use cordic_testbenches::{Engine, Runner};
use sha2::{Digest, Sha256};
use std::time::{Duration, Instant};

/// The seconds that a proof may take if no limit is given, and the most that may be given.
const DEFAULT_SECONDS: f64 = 1800.0;
const MAX_SECONDS: f64 = 1e7;

/// What makes a reader pass over a part of a file.
const SKIPS: [&str; 4] = ["`ifdef", "`ifndef", "translate_off", "synthesis_off"];

/// The time that a proof may take.
pub(super) fn time_limit(seconds: Option<f64>) -> Result<Duration, Failure> {
    match seconds.unwrap_or(DEFAULT_SECONDS) {
        seconds if seconds > 0.0 && seconds <= MAX_SECONDS => Ok(Duration::from_secs_f64(seconds)),
        seconds => Err(Failure::new(
            format!("--time-limit {seconds} is out of range"),
            format!("give the seconds, over 0 and up to {MAX_SECONDS}"),
        )),
    }
}

pub(super) fn prove(core: &Core, limit: Duration, threads: usize) -> Result<Proof, Failure> {
    let readers = [core.is_vhdl().then_some(Tool::Ghdl), Some(Tool::Yosys), Some(Tool::Abc)];
    let versions = readers.into_iter().flatten().map(Tool::version).collect::<Result<Vec<_>, _>>()?;
    let (language, usual) =
        if core.is_vhdl() { ("the VHDL", Runner::ghdl()) } else { ("the Verilog", Engine::Icarus.into()) };
    let bytes = core.bytes()?;
    let evidence = Evidence {
        file: core.source_path().map_or(language.into(), |path| path.display().to_string()),
        sha256: format!("{:x}", Sha256::digest(&bytes)),
        tools: [format!("cordic {}", env!("CARGO_PKG_VERSION"))].into_iter().chain(versions).collect(),
        // The slowest is the quickest to start.
        simulator: installed(core).last().unwrap_or(usual),
    };

    doing("proving");
    note!("proving that {} equals the model", evidence.file);
    let (start, tell) = (Instant::now(), |step: &str| note!("  {step}"));
    let effort = Effort { threads, deadline: start + limit, enumerates: true, tell: &tell };
    let text = decode(&bytes);
    let is_conditional =
        SKIPS.iter().any(|word| text.contains(word)) && !is_same_text(&text, &cordic_hdl::source_of(&core.manifest)?);
    let conclusion = match cordic_proof::prove(core.plan(), &core.as_verilog(text)?, &effort)? {
        Conclusion::Proved(scope) if scope.assumed_ranges > 0 && core.manifest.is_edited() => Conclusion::Open(
            "it equals the model only while no word overflows, and nothing has derived that for an edited plan".into(),
        ),
        Conclusion::Proved(mut scope) if is_conditional => {
            scope.left_out.push(Omission::SkippedCode);
            Conclusion::Proved(scope)
        }
        conclusion => conclusion,
    };
    note!("the proof took {}", duration(start.elapsed().as_secs_f64()));
    Ok(Proof::new(conclusion, evidence))
}

//! Times whole processes, and takes their start-up out by timing two amounts of work.

use crate::Result;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

/// Each job is timed this often, in turn with the others, and its mean counts. A shared host has a fast state and a
/// slow one, and the best time or the median may come from one state for this job and from the other for the next.
pub const ROUNDS: usize = 9;

/// What a process and its children used.
#[derive(Clone, Copy)]
pub struct Cost {
    /// Seconds of processor time.
    pub cpu: f64,
    /// Seconds by the clock.
    pub wall: f64,
    /// The most memory, in MB.
    pub memory: f64,
}

impl Cost {
    fn mean(costs: &[Cost]) -> Cost {
        let mean = |part: fn(&Cost) -> f64| costs.iter().map(part).sum::<f64>() / costs.len() as f64;
        Cost { cpu: mean(|cost| cost.cpu), wall: mean(|cost| cost.wall), memory: mean(|cost| cost.memory) }
    }
}

/// Runs a program with `arguments`, which are split at spaces, in `folder`. It must succeed.
pub fn cost(folder: &Path, program: &Path, arguments: &str) -> Result<Cost> {
    let log = folder.join("log");
    let mut command = Command::new(program);
    command.args(arguments.split(' ')).current_dir(folder).stdout(Stdio::null()).stderr(std::fs::File::create(&log)?);
    let start = Instant::now();
    let used = command.spawn().map_err(|error| format!("{program:?}: {error}; scripts/test installs it"))?.wait4()?;
    let wall = start.elapsed().as_secs_f64();
    if !used.status.success() {
        return Err(format!("{program:?} {arguments}: {}\n{}", used.status, std::fs::read_to_string(log)?).into());
    }
    let cpu = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    Ok(Cost { cpu, wall, memory: used.rusage.maxrss as f64 / 1e6 })
}

/// The mean cost of some work.
pub fn usual(work: impl Fn() -> Result<Cost>) -> Result<Cost> {
    Ok(Cost::mean(&(0..ROUNDS).map(|_| work()).collect::<Result<Vec<_>>>()?))
}

/// Work that makes a given number of results.
pub type Job<'a> = Box<dyn Fn(u64) -> Result<Cost> + 'a>;

/// Nanoseconds for each further result.
#[derive(Clone, Copy)]
pub struct Pace {
    pub cpu: f64,
    pub wall: f64,
}

/// Times every job at a count that takes about `seconds`, and at a fifth of it, and gives the slope between the two.
pub fn paces<const N: usize>(jobs: [Job; N], seconds: f64, rounds: usize) -> Result<[Pace; N]> {
    let counts = jobs.iter().map(|job| enough(job, seconds)).collect::<Result<Vec<_>>>()?;
    let mut costs: [[Vec<Cost>; 2]; N] = std::array::from_fn(|_| Default::default());
    for _ in 0..rounds {
        for ((job, &count), [short, long]) in jobs.iter().zip(&counts).zip(&mut costs) {
            short.push(job(count / 5)?);
            long.push(job(count)?);
        }
    }
    Ok(std::array::from_fn(|job| {
        let (count, [short, long]) = (counts[job], costs[job].each_ref().map(|costs| Cost::mean(costs)));
        let per_result = 1e9 / (count - count / 5) as f64;
        Pace { cpu: (long.cpu - short.cpu) * per_result, wall: (long.wall - short.wall) * per_result }
    }))
}

/// A count that takes `seconds` by the clock, and much longer than starting does.
fn enough(job: &Job, seconds: f64) -> Result<u64> {
    let mut count = 80;
    // A run may build something that later runs find ready, so one long time proves nothing.
    let start = job(count)?.wall.min(job(count)?.wall);
    let wanted = seconds + (3.0 * start).min(0.5 + start);
    loop {
        let took = job(count)?.wall;
        let took = if took > start + 0.05 { took.min(job(count)?.wall) } else { took };
        if took > start + 0.05 {
            return Ok((count as f64 * (wanted - start) / (took - start)) as u64);
        }
        count *= 4;
    }
}

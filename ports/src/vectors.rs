//! Chooses vector instructions when the program runs, so that a binary built with no flags is fast.

use std::sync::LazyLock;

/// The environment variable that overrides [`VectorLevel::best`].
const CHOICE: &str = "CORDIC_VECTORS";

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VectorLevel(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    /// What every processor of the target has. That is SSE2 on x86-64 and NEON on 64-bit Arm.
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl VectorLevel {
    /// Every level that this processor can run, slowest first.
    pub fn available() -> Vec<VectorLevel> {
        let levels = [
            (Level::Baseline, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq")),
        ];
        levels.into_iter().filter(|&(_, present)| present).map(|(level, _)| VectorLevel(level)).collect()
    }

    /// The available level that the environment variable `CORDIC_VECTORS` names, or else the fastest.
    pub fn best() -> VectorLevel {
        let (levels, wish) = (Self::available(), std::env::var(CHOICE).unwrap_or_default());
        levels.iter().copied().find(|level| level.name() == wish).unwrap_or(levels[levels.len() - 1])
    }

    /// `portable`, `neon`, `avx2` or `avx512`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Baseline if cfg!(all(target_arch = "aarch64", target_feature = "neon")) => "neon",
            Level::Baseline => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "avx512",
        }
    }

    /// Runs `work`, compiled for this level. Only code marked `#[inline(always)]` is sure to be.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,fma")]
        fn avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f,avx512dq")]
        fn avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        match self.0 {
            Level::Baseline => work(),
            // SAFETY: only `available` makes a level, and only after it has found the features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { avx512(work) },
        }
    }
}

/// Runs `work` at the [best](VectorLevel::best) level. Only code inlined into it gains, so mark the closure `#[inline(always)]`.
#[inline]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    static BEST: LazyLock<VectorLevel> = LazyLock::new(VectorLevel::best);
    BEST.run(work)
}

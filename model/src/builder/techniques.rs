//! The forms that arithmetic can take. An operator offers them, and whoever plans a core says which it may use.
//!
//! Every choice of them is sound, and any schedule can run the result. They differ in what the hardware then costs.

/// A way to compute something that has a plainer way too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    /// A variable keeps its name and its shape from step to step, where narrowing it would save logic.
    InPlace,
    /// Choices are made by sums that add their term or leave it out, in place of multiplexers.
    GatedSums,
    /// A remainder moves left at each step, so that its term need not move right.
    ScaledRemainder,
    /// The rows of a product are added one after another, and not in a tree.
    ChainedProducts,
    /// A negation inverts before its adder, and not after it.
    InvertFirst,
    /// Two levels of a shifter count as one step.
    PairedShifts,
    /// A condition is made where it is read, from words that are kept anyway.
    LateConditions,
    /// Guard bits are counted from the usual weight of a word, and not from its greatest.
    LeanGuards,
    /// A rotation ends with steps that read two bits of the angle each.
    Radix4Tail,
    /// A rotation starts with a step of 45°, in place of swapping x and y.
    HalfTurnFold,
    /// z doubles at each step of a rotation, which makes the late angles one constant.
    DoubledAngle,
    /// A sine and cosine start from a table of two entries.
    SmallestTable,
    /// Gain compensation, any tail and the rounding are one run of corrections.
    MergedGain,
    /// Vectoring mirrors the left half plane, if only the length is wanted.
    MirrorFold,
    /// The gain of vectoring assumes the middle of what x may fall short by, and not its mean.
    CentredGain,
    /// Each direction of vectoring is added to the angle by itself, and not by a table of several.
    AngleBySteps,
    /// The half that rounds an angle is part of its first table.
    EarlyHalf,
    /// The gains of the circle and the hyperbola are removed one after the other, and not side by side.
    GainsInTurn,
    /// The factors of those gains have no power of two.
    BareFactors,
    /// Words that no mode needs at once are one word, and a change to an input waits for its test.
    SharedWords,
    /// A result is rounded by the carry into a sum, and not by adding a half.
    RoundByCarry,
    /// A result is cleared in the step that adds it up.
    ClearedSum,
    /// A result that may be one count too large loses it by a subtraction.
    ClampBySubtraction,
    /// A result whose word fits its port has no clamp, whatever its error.
    ProvenFit,
}

/// A set of techniques.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Techniques(u64);

impl Techniques {
    pub fn of(techniques: &[Technique]) -> Techniques {
        Techniques::default().and(techniques)
    }

    pub fn and(self, more: &[Technique]) -> Techniques {
        Techniques(more.iter().fold(self.0, |set, &technique| set | 1 << technique as u32))
    }

    pub fn has(self, technique: Technique) -> bool {
        self.0 >> technique as u32 & 1 == 1
    }
}

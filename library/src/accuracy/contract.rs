//! What someone's core is held to, as the options of a command. A diagnosis is a change to it.

use crate::Failure;
use crate::text::{quoted, shell_word, suggest};
use cordic_model::internal::plan_ports;
use cordic_model::{Function, Options, Plan, Port, Spec, Unit};
use cordic_ports::internal::{definition, format};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Contract {
    pub(crate) function: Function,
    pub(crate) options: Options,
    /// The options that name the module or the file, and that no diagnosis changes.
    pub(crate) subject: Vec<String>,
    /// The options that choose the inputs.
    pub(crate) sampling: Vec<String>,
    /// Our name for a port, and theirs.
    pub(crate) pins: Vec<(String, String)>,
    /// The ports in each word of a file.
    pub(crate) packed: Vec<String>,
    /// The ports that have the other sign, by their whole names.
    pub(crate) negated: Vec<String>,
    pub(crate) gain: Option<f64>,
    /// A result that is to be exact is held to its rounded value, from which it is 0 or else 1 LSB or more.
    pub(crate) limit: f64,
}

/// Each data port with its whole name, the inputs first.
pub(crate) fn named_ports(plan: &Plan) -> impl Iterator<Item = (String, &Port)> {
    let sides = [("in", &plan.inputs), ("out", &plan.outputs)].into_iter();
    sides.flat_map(|(side, ports)| ports.iter().map(move |port| (format!("{side}_{}", port.name), port)))
}

impl Contract {
    pub(crate) fn spec(&self) -> Spec {
        let mut spec = Spec::new(self.function);
        spec.options = self.options.clone();
        spec
    }

    /// The ports alone, since someone's core may do what none of ours does.
    pub(crate) fn plan(&self) -> Result<Plan, Failure> {
        let Contract { function, options, .. } = self;
        if definition(*function).accumulates() || !definition(*function).numbers.are_binary {
            let help = match function {
                Function::Nco => "check its sincos",
                Function::Mixer => "check its rotate",
                _ => "use cordic verify",
            };
            return Err(Failure::new(format!("check takes binary functions with no state, and not {function}"), help));
        }
        if options.exact.is_some() && (self.limit != 1.0 || self.gain.is_some() || !self.negated.is_empty()) {
            return Err(Failure::new(
                "--exact allows no error and no gain",
                "leave --max-error, --gain and --negate out",
            ));
        }
        if options.float.is_some() && (self.gain.is_some() || !self.negated.is_empty()) {
            let flag = if self.gain.is_some() { "--gain" } else { "--negate" };
            let cause =
                format!("{flag} has no meaning with --float: it undoes what the steps of a fixed-point CORDIC leave");
            return Err(Failure::new(cause, format!("leave {flag} out")));
        }
        Ok(plan_ports(&self.spec())?)
    }

    /// For each data port, whether it is negated. A bare name is a result's, if there is such a result.
    pub(crate) fn signs(&self, plan: &Plan) -> Result<Vec<bool>, Failure> {
        let ports: Vec<(String, &Port)> = named_ports(plan).collect();
        let mut signs = vec![false; ports.len()];
        for name in &self.negated {
            let at = ports.iter().rposition(|(whole, port)| whole == name || port.name == *name).ok_or_else(|| {
                let names: Vec<&String> = ports.iter().map(|(whole, _)| whole).collect();
                Failure::new(format!("--negate: there is no port {}", quoted(name)), suggest(name, &names))
            })?;
            if at < plan.inputs.len() && (!ports[at].1.wraps() || ports[at].1.range.is_some()) {
                let cause = format!(
                    "--negate takes a result, or an input angle that fills its port and has no range, and not {name}"
                );
                return Err(Failure::new(cause, "check a formula that has the sign in it"));
            }
            signs[at] = true;
        }
        Ok(signs)
    }

    /// Gives a port of ours to another of theirs.
    pub(crate) fn pin(&mut self, ours: &str, theirs: String) {
        self.pins.retain(|(own, _)| own != ours);
        self.pins.push((ours.into(), theirs));
    }

    /// The same with the formats and units that give these data ports, if any do.
    pub(crate) fn with_ports(mut self, wanted: &[Port]) -> Option<(Contract, Plan)> {
        // One format moves the defaults of other ports, which the next round then puts back.
        for _ in 0..3 {
            let plan = self.plan().ok()?;
            let differs = |own: &Port, wanted: &Port| own.to_string() != wanted.to_string();
            let changed: Vec<(String, &Port)> = named_ports(&plan)
                .zip(wanted)
                .filter(|((_, own), it)| differs(own, it))
                .map(|((name, _), it)| (name, it))
                .collect();
            if changed.is_empty() {
                return Some((self, plan));
            }
            for (name, port) in changed {
                let is_shared = wanted.iter().filter(|other| other.name == port.name).count() > 1;
                self.options.format.remove(&name);
                self.set_format(if is_shared { name } else { port.name.clone() }, port);
            }
        }
        None
    }

    fn set_format(&mut self, key: String, port: &Port) {
        let is_binary = port.unity.is_power_of_two() && port.unity_divisor.is_none() && port.unit != Unit::Radian;
        let mut own = format(port.signed, port.width, is_binary.then(|| port.unity.ilog2()));
        own.coding = port.coding;
        self.options.format.insert(key, own);
        if !is_binary && port.unit != Unit::One {
            let (o, scale) = (&mut self.options, (port.unity.try_into().ok(), port.unity_divisor));
            let scales = if port.unit == Unit::Turn { [scale, (None, None)] } else { [(None, None), scale] };
            [(o.per_turn, o.per_turn_divisor), (o.per_radian, o.per_radian_divisor)] = scales;
        }
    }

    /// Each option that a diagnosis may change, as it is typed.
    pub(crate) fn flags(&self) -> Vec<String> {
        let own = self.options.arguments();
        let formats = own.chunk_by(|_, next| !next.starts_with("--")).map(<[String]>::to_vec);
        let pins = self.pins.iter().map(|(ours, theirs)| ("--pin", format!("{ours}={theirs}")));
        let singles = [
            ("--packed", self.packed.first().map(|_| self.packed.join(","))),
            ("--gain", self.gain.map(|gain| gain.to_string())),
            ("--max-error", (self.limit != 1.0).then(|| self.limit.to_string())),
        ];
        let pairs = pins.chain(self.negated.iter().map(|name| ("--negate", name.clone())));
        let pairs = pairs.chain(singles.into_iter().filter_map(|(flag, value)| Some((flag, value?))));
        formats.chain(pairs.map(|(flag, value)| vec![flag.into(), value])).map(|words| typed_words(&words)).collect()
    }

    /// The whole command. `input` is words such as `x=3`, or nothing.
    pub(crate) fn command(&self, input: &str) -> String {
        let sampling = if input.is_empty() { self.sampling.join(" ") } else { String::new() };
        let (mut words, formats) =
            (self.flags(), self.options.arguments().iter().filter(|word| word.starts_with("--")).count());
        words.splice(formats..formats, [typed_words(&self.subject), sampling]);
        let start = ["cordic check".into(), self.function.to_string(), input.into()];
        Vec::from_iter(start.into_iter().chain(words).filter(|words| !words.is_empty())).join(" ")
    }
}

pub(crate) fn typed_words(words: &[String]) -> String {
    Vec::from_iter(words.iter().map(|word| shell_word(word).to_string())).join(" ")
}

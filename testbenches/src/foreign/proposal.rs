//! Guesses from names and widths what a module's ports are. A guess is only ever printed, as options to add.

use super::hookup::Wanted;
use super::outline::{Form, Terminal};
use cordic_model::{Direction, Port, Unit};
use cordic_ports::internal::shell_word;

/// Words in the names of data ports, by our name for the port.
const DATA: [(&str, &str); 8] = [
    ("x", "x xval xin xi xo xout re real inp a ina i dividend numerator num n multiplicand rad radicand arg abs"),
    ("y", "y yval yin yi yo yout im imag qua b inb q divisor denominator den denom d multiplier"),
    ("phase", "phase ph phi angle ang theta z ain aout arg"),
    ("magnitude", "magnitude mag abs amp amplitude modulus radius r rout x"),
    ("cos", "cos cosine c x i re"),
    ("sin", "sin sine s y q im val"),
    ("result", "result res val value root sqrt quotient quot q product p y"),
    ("remainder", "remainder rem r"),
];

/// Words in the names of ports that only carry a tag along.
const TAGS: &str = "aux user tuser tlast last tag ddata";

/// The parts of a name, in lower case: `dat_inp_i`, `XResult` and `bus.x` have three, two and two.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for letter in name.chars() {
        spaced.extend((letter.is_uppercase() && before.is_lowercase()).then_some(' '));
        spaced.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
        before = letter;
    }
    spaced.split_whitespace().map(String::from).collect()
}

fn has_word(name: &str, known: &str) -> bool {
    words(name).iter().any(|word| known.split(' ').any(|known| known == word))
}

fn has_part(name: &str, known: &str) -> bool {
    let last = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    known.split(' ').any(|part| last.contains(part))
}

/// The control that a single bit of this name usually is, with whether it acts when low.
pub(super) fn control(name: &str, direction: Direction) -> Option<(&'static str, bool)> {
    let is_low = has_word(name, "n ni b nrst nreset rstb resetb rstn resetn aresetn arstn");
    Some(match direction {
        Direction::In if has_word(name, "ce en ena enable clken aclken") => ("ce", is_low),
        Direction::In if has_part(name, "clk clock") || has_word(name, "ck") => ("clk", false),
        Direction::In if has_part(name, "rst reset") || has_word(name, "sclr aclr") => {
            (if is_low { "rst_n" } else { "rst" }, false)
        }
        Direction::In if has_part(name, "valid vld start stb strobe") || has_word(name, "go nd dv req load") => {
            ("in_valid", false)
        }
        Direction::In if has_part(name, "ready rdy") => ("out_ready", false),
        Direction::In => return None,
        _ if has_part(name, "invalid dbz err") || has_word(name, "nan z zero") => ("out_invalid", false),
        _ if has_part(name, "ovf overflow ovr sat") || has_word(name, "ov") => ("out_saturated", false),
        _ if has_part(name, "done complete finish valid vld") || has_word(name, "dv") => ("out_valid", false),
        _ if has_part(name, "ready rdy") => ("in_ready", false),
        _ if has_part(name, "busy") => ("in_ready", true),
        _ => return None,
    })
}

/// How well a port suits one of ours.
fn likeness(ours: &Port, theirs: &Terminal) -> usize {
    let known = DATA.iter().find(|(name, _)| *name == ours.name).map_or("", |(_, known)| known);
    let mut parts = words(&theirs.name);
    // An `i` at either end of a longer name says that it is an input.
    if parts.len() > 1 && theirs.direction == Direction::In {
        parts.iter().position(|part| part == "i").into_iter().for_each(|at| _ = parts.remove(at));
    }
    let is_named = |word: &str| parts.iter().any(|part| part == word);
    let by_name = match known.split(' ').position(is_named) {
        _ if is_named(&ours.name.to_lowercase()) => 100,
        Some(place) => 60 - place,
        None => 0,
    };
    by_name + if theirs.width == ours.width { 20 } else { 0 }
}

/// The option that gives one of our ports the width of theirs.
pub(super) fn format_option(name: &str, ours: &Port, theirs: &Terminal) -> String {
    let (width, format) = (theirs.width, ours.to_string());
    let letter = match theirs.form {
        Form::Integer([least, _]) => {
            if least < 0 {
                "s"
            } else {
                "u"
            }
        }
        _ => &format[..1],
    };
    // A number keeps the bits before its point, unless it is an integer.
    let kept = |bits: u32| if bits == 0 { 0 } else { i64::from(bits + width) - i64::from(ours.width) };
    let fraction = theirs.fraction.or(Some(ours.unity).filter(|it| it.is_power_of_two()).map(|it| kept(it.ilog2())));
    match fraction.filter(|_| ours.unit != Unit::Radian && ours.unity_divisor.is_none()) {
        Some(fraction) => format!("--format {name}={letter}{width}f{}", fraction.max(0)),
        None => format!("--format {name}={letter}{width}"),
    }
}

/// Where several of our ports must share one of theirs, its bits in equal parts, the first of ours lowest as in AXI4-Stream.
fn parts(free: &[&Terminal], missing: &[(String, &Port, Direction)]) -> Vec<Terminal> {
    let mut parts = Vec::new();
    for direction in [Direction::In, Direction::Out] {
        let (ours, theirs) = (
            missing.iter().filter(|it| it.2 == direction).count(),
            free.iter().filter(|it| it.direction == direction && is_data(it)),
        );
        let count = (ours + 1).saturating_sub(theirs.clone().count()) as u32;
        let Some(widest) = theirs
            .max_by_key(|it| it.width)
            .filter(|it| count > 1 && it.width % count == 0 && has_part(&it.name, "tdata"))
        else {
            continue;
        };
        let width = widest.width / count;
        let name = |at: u32| format!("{}[{}:{}]", widest.name, (at + 1) * width - 1, at * width);
        parts.extend((0..count).filter(|_| width > 1).map(|at| Terminal::new(name(at), direction, width, Form::Bits)));
    }
    parts
}

fn is_data(port: &Terminal) -> bool {
    port.width != 1 && !matches!(port.form, Form::Named(_)) && !has_word(&port.name, TAGS)
}

/// Options for the ports that are `free`. `missing` is our data ports that have none yet, and `taken` the controls that have.
pub(super) fn options(
    free: Vec<&Terminal>,
    missing: &[(String, &Port, Direction)],
    taken: &[&'static str],
    wanted: &Wanted,
) -> Vec<String> {
    // A port's whole name outranks its bare one, with which a user is likely to correct the guess.
    let is_bare = |name: &str, ours: &Port| {
        wanted.data().filter(|it| it.1.name == ours.name).count() == 1
            && !wanted.command.contains(&format!("--format {name}="))
    };
    let pin = |ours: &str, theirs: &str| format!("--pin {}", shell_word(&format!("{ours}={theirs}")));
    let parts = parts(&free, missing);
    let is_parted =
        |port: &&Terminal| parts.iter().any(|part| part.name.rsplit_once('[').is_some_and(|it| it.0 == port.name));
    let mut free: Vec<&Terminal> = free.into_iter().filter(|port| !is_parted(port)).chain(&parts).collect();
    let (mut chosen, mut options) = (vec![None; missing.len()], Vec::new());
    loop {
        let pairs = (0..missing.len())
            .filter(|&ours| chosen[ours].is_none())
            .flat_map(|ours| (0..free.len()).map(move |theirs| (ours, theirs)));
        let fitting =
            pairs.filter(|&(ours, theirs)| free[theirs].direction == missing[ours].2 && is_data(free[theirs]));
        let Some((ours, theirs)) = fitting.rev().max_by_key(|&(ours, theirs)| likeness(missing[ours].1, free[theirs]))
        else {
            break;
        };
        chosen[ours] = Some(free.remove(theirs));
    }
    for ((name, ours, _), theirs) in missing.iter().zip(chosen).filter_map(|(ours, theirs)| Some((ours, theirs?))) {
        options.push(pin(name, &theirs.name));
        let is_other =
            theirs.width != ours.width || theirs.fraction.is_some_and(|bits| (bits as f64).exp2() != ours.unity as f64);
        let is_fixed = theirs.width > 0 && theirs.form == Form::Bits && ours.float.is_none();
        options.extend(
            (is_other && is_fixed)
                .then(|| format_option(if is_bare(name, ours) { &ours.name } else { name }, ours, theirs)),
        );
    }
    let role = |it: &Terminal| control(&it.name, it.direction).filter(|_| it.width == 1 && it.form == Form::Bits);
    let has = |ours: &str| taken.contains(&ours) || free.iter().any(|it| role(it).is_some_and(|role| role.0 == ours));
    let (has_start, has_done, mut taken) = (has("in_valid"), has("out_valid"), taken.to_vec());
    // Beside a `done`, a `valid` says something else.
    free.sort_by_key(|it| {
        (it.direction == Direction::Out, it.direction == Direction::Out && has_part(&it.name, "valid busy"))
    });
    for port in free {
        let role = match role(port) {
            Some(("in_ready", is_low)) if has_start && !has_done => Some(("out_valid", is_low)),
            Some(("in_ready", true)) => None,
            role => role.filter(|role| role.0 != "ce"),
        };
        match role.filter(|(ours, _)| ["clk", "rst", "rst_n"].contains(ours) || !taken.contains(ours)) {
            Some((ours, is_low)) => {
                options.push(pin(ours, &format!("{}{}", if is_low { "!" } else { "" }, port.name)));
                taken.push(ours);
            }
            None if port.direction == Direction::In && !port.has_default => options.push(tie(port)),
            None => {}
        }
    }
    options
}

fn tie(port: &Terminal) -> String {
    let level = match &port.form {
        Form::Named(names) => names[0].clone(),
        Form::Integer([least, most]) => 0.clamp(*least, *most).to_string(),
        _ => u8::from(control(&port.name, Direction::In) == Some(("ce", false))).to_string(),
    };
    format!("--tie {}", shell_word(&format!("{}={level}", port.name)))
}

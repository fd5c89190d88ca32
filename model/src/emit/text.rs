//! What the models of every language share: their heading, and names and comments made safe.

use crate::datapath::Datapath;
use crate::plan::{Arithmetic, Plan};
use cordic_ports::{Error, Port};

pub(super) fn datapath<'p>(plan: &'p Plan, language: &str) -> Result<&'p Datapath, Error> {
    match &plan.arithmetic {
        Arithmetic::Binary(datapath) => Ok(datapath),
        Arithmetic::Decimal(_) => Err(Error::new(
            format!("only a binary core has a {language} model"),
            "leave it out of --emit, and use `cordic calc` or `cordic simulate` for results",
        )),
    }
}

/// The lines at the top of a model.
pub(super) fn description(plan: &Plan) -> Vec<String> {
    let line = |side: &str, port: &Port| format!("  {side} {:10} {port}", identifier(&port.name));
    let mut lines = vec![
        format!("Bit-exact model of {}, a {} core.", identifier(&plan.name), plan.function),
        String::new(),
        "Arguments and results are the integers on the ports:".into(),
    ];
    lines.extend(plan.inputs.iter().map(|port| line("in ", port)));
    lines.extend(plan.outputs.iter().map(|port| line("out", port)));
    lines.extend(plan.statements.iter().flat_map(|text| [String::new(), remark(text)]));
    lines.push(String::new());
    lines.push(format!("Made by cordic {}. It is yours, with no conditions.", env!("CARGO_PKG_VERSION")));
    lines
}

/// A name from a manifest, which anyone may have edited, as an identifier.
pub(super) fn identifier(name: &str) -> String {
    let lead = if name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') { "" } else { "n" };
    lead.chars().chain(name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' })).collect()
}

/// The words of C, C++ and Python, and the names that a model has for itself.
const TAKEN: &str = "False None True alignas alignof and as asm assert async auto await base batch bool break case catch char class \
    const constexpr continue count def default del delete do double elif else enum except explicit export extern false \
    finally float for friend from global goto if import in index inline int is lambda long mutable namespace new nonlocal \
    not nullptr operator or outcome pass place private protected public raise register reply restrict return self short signed \
    sizeof static status struct switch template this throw true try typedef typeid typename typeof union unsigned using virtual \
    void volatile while with word xor yield Model Result Results NULL EOF I linux unix errno complex";

/// A port's name as an argument or a field. One that the language has a use for ends in `_`.
pub(super) fn variable(port: &Port) -> String {
    identifier(&port.name) + if TAKEN.split(' ').any(|word| word == port.name) { "_" } else { "" }
}

/// Text from a manifest that cannot leave a one-line comment: in C, `\` and `??/` join lines.
pub(super) fn remark(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() || c == '\\' || c == '?' { ' ' } else { c })
        .collect::<String>()
        .trim()
        .into()
}

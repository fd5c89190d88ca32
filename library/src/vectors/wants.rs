//! What a command wants from a vector file, and what the user has said of its form.

use super::radix::Radix;
use crate::Failure;
use crate::options::Setting;
use crate::text::{quoted, shortened, suggest};
use crate::values::{Column, Columns, Number, plain_name};
use num_bigint::{BigInt, Sign};

/// What a vector file does not say of itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FileForm {
    /// The base of words that have no prefix.
    pub radix: Option<Radix>,
    /// `PORT=NAME`, for each port that is in a column of another name.
    pub column: Vec<String>,
    /// The ports that each word holds side by side, the first in the top bits.
    pub packed: Vec<String>,
    /// For an Intel HEX file that counts its addresses in bytes.
    pub byte_order: Option<ByteOrder>,
}

/// Which byte of a word comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ByteOrder {
    /// The most significant.
    Big,
    /// The least significant.
    Little,
}

impl Setting for ByteOrder {
    fn read(text: &str) -> Result<ByteOrder, Failure> {
        match text.to_lowercase().as_str() {
            "big" => Ok(ByteOrder::Big),
            "little" => Ok(ByteOrder::Little),
            _ => Err(Failure::new(format!("there is no byte order {}", quoted(text)), "use big or little")),
        }
    }

    fn choices() -> Vec<[&'static str; 2]> {
        vec![["big", "The most significant byte first"], ["little", "The least significant byte first"]]
    }
}

impl FileForm {
    /// The options for its words, each with its value.
    pub(crate) fn options(&self) -> impl Iterator<Item = (&'static str, String)> {
        let radix = self.radix.map(|radix| ("--radix", format!("{radix:?}").to_lowercase()));
        radix.into_iter().chain(self.byte_order.map(|order| ("--byte-order", format!("{order:?}").to_lowercase())))
    }

    /// The first of the options that only a file to read has a use for.
    pub(crate) fn reading_option(&self) -> Option<&'static str> {
        self.options().next().map(|(flag, _)| flag).or(self.column.first().map(|_| "--column"))
    }

    pub(crate) fn wants<'a>(&self, columns: &'a Columns) -> Result<Wants<'a>, Failure> {
        let (radix, byte_order) = (self.radix, self.byte_order);
        let mut wants =
            Wants { columns, radix, byte_order, renamed: Vec::new(), packed: Vec::new(), keeps_unknown: false };
        for pair in &self.column {
            let no_pair =
                || Failure::new(format!("--column {} names no port", quoted(pair)), "write --column x=probe0");
            let (port, name) = pair.split_once('=').ok_or_else(no_pair)?;
            let port = wants.port(port)?;
            wants.renamed.retain(|(own, _)| *own != port);
            wants.renamed.push((port, name.trim().into()));
        }
        wants.pack(self.packed.iter().map(String::as_str))?;
        Ok(wants)
    }
}

/// An input or an output, by its index among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PortId {
    pub(crate) is_input: bool,
    pub(crate) index: usize,
}

#[derive(Clone)]
pub(crate) struct Wants<'a> {
    pub(crate) columns: &'a Columns,
    pub(crate) radix: Option<Radix>,
    pub(crate) renamed: Vec<(PortId, String)>,
    pub(crate) packed: Vec<PortId>,
    pub(crate) byte_order: Option<ByteOrder>,
    /// Whether a row keeps its place though it has an X or an empty cell, for the caller to judge.
    pub(crate) keeps_unknown: bool,
}

impl<'a> Wants<'a> {
    pub(crate) fn column(&self, port: PortId) -> &'a Column {
        &(if port.is_input { &self.columns.inputs } else { &self.columns.outputs })[port.index]
    }

    pub(crate) fn inputs(&self) -> impl Iterator<Item = PortId> + use<> {
        (0..self.columns.inputs.len()).map(|index| PortId { is_input: true, index })
    }

    pub(crate) fn outputs(&self) -> impl Iterator<Item = PortId> + use<> {
        (0..self.columns.outputs.len()).map(|index| PortId { is_input: false, index })
    }

    /// The port of a name. A bare one is an input, if there is such an input.
    fn port(&self, name: &str) -> Result<PortId, Failure> {
        let (plain, all) = (plain_name(name), || self.inputs().chain(self.outputs()));
        let is_it =
            |own: &Column| [own.name.as_str(), own.bare_name()].iter().chain(own.aliases).any(|name| *name == plain);
        all().find(|&port| is_it(self.column(port))).ok_or_else(|| {
            let names: Vec<&str> = all().map(|port| self.column(port).name.as_str()).collect();
            Failure::new(format!("the core has no port {}", quoted(name)), suggest(name, &names))
        })
    }

    pub(crate) fn pack<'n>(&mut self, names: impl Iterator<Item = &'n str>) -> Result<(), Failure> {
        for name in names {
            let port = self.port(name)?;
            if self.packed.contains(&port) {
                return Err(Failure::new(format!("--packed names {name} twice"), "write out_ in front of a result"));
            }
            self.packed.push(port);
        }
        Ok(())
    }

    /// Takes `--packed` away from the file to read if it names results alone, and gives their indices.
    pub(crate) fn take_packed_results(&mut self) -> Vec<usize> {
        let taken = self.packs_results_alone().then(|| std::mem::take(&mut self.packed));
        taken.into_iter().flatten().map(|port| port.index).collect()
    }

    pub(crate) fn is_packed(&self) -> bool {
        !self.packed.is_empty()
    }

    pub(crate) fn packs_results_alone(&self) -> bool {
        self.is_packed() && self.packed.iter().all(|port| !port.is_input)
    }

    /// The ports that each word holds where no header names them: the packed ones, then each other input.
    pub(crate) fn words(&self) -> Vec<Vec<PortId>> {
        let single = self.inputs().filter(|port| !self.packed.contains(port)).map(|port| vec![port]);
        self.is_packed().then(|| self.packed.clone()).into_iter().chain(single).collect()
    }

    pub(crate) fn width(&self, ports: &[PortId]) -> u32 {
        ports.iter().map(|&port| self.column(port).width).sum()
    }

    /// One of the packed ports, out of a word that holds them all.
    pub(crate) fn unpack(&self, text: &str, port: PortId) -> Result<i128, Failure> {
        let total = self.width(&self.packed);
        let fits = |word: &BigInt| match word.sign() {
            Sign::Minus => (-word - 1u32).bits() < total.into(),
            _ => word.bits() <= total.into(),
        };
        let word = Number::parse(text).and_then(|number| number.whole()).filter(fits).ok_or_else(|| {
            let help = "check --packed and --radix, and that the ports are as wide as the file's fields";
            Failure::new(format!("{} is not a word of {total} bits, as the packed ports make", shortened(text)), help)
        })?;
        let below = self.packed.iter().skip_while(|&&other| other != port).skip(1);
        let (offset, column) = (below.map(|&port| self.column(port).width).sum::<u32>(), self.column(port));
        let field = (word >> offset) & ((BigInt::from(1) << column.width) - 1u32);
        column.notation.read(&format!("{field:#x}"))
    }
}

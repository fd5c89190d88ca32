//! Config files: the function and the core options, in TOML.

use super::overrides::{Overrides, find, plain_key};
use super::setting::Setting;
use crate::Failure;
use crate::text::{Lines, quoted};
use cordic_model::{Function, Options};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The most bytes in a config file.
const MAX_BYTES: usize = 1 << 20;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Config {
    pub(crate) function: Option<Function>,
    pub(crate) options: Options,
}

/// The function that a config file names, if any, and its options. `name` is for messages.
pub fn read_config(name: &str, bytes: Vec<u8>) -> Result<(Option<Function>, Options), Failure> {
    Config::read(Lines::new(name, std::io::Cursor::new(bytes))?).map(|config| (config.function, config.options))
}

impl Config {
    pub(crate) fn read(lines: Lines) -> Result<Config, Failure> {
        let name = lines.name().to_string();
        let text = tidy(&lines.whole("config file", MAX_BYTES)?);
        let place = |offset: usize| {
            let before = text.get(..offset).unwrap_or(&text);
            let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
            format!("{name}, line {}, column {column}", before.matches('\n').count() + 1)
        };
        let table = DeTable::parse(&text).map_err(|error| {
            let help = "write each option once, on its own line, like width = 16 or arch = \"iterative\"";
            Failure::new(error.message(), help).at(place(error.span().map_or(0, |span| span.start)))
        })?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);

        let (mut config, mut flags, mut seen) = (Config::default(), Overrides::default(), Vec::new());
        for (written, value) in entries {
            let key = known_key(written.get_ref(), &seen).map_err(|failure| failure.at(place(written.span().start)))?;
            seen.push(key);
            for (offset, text) in texts(key, value) {
                let set = text.and_then(|text| match key {
                    "function" => Setting::read(&text).map(|function| config.function = Some(function)),
                    "version" => check_version(&text),
                    _ => flags.set(key, &text),
                });
                set.map_err(|failure| failure.at(written.get_ref()).at(place(offset)))?;
            }
        }
        flags.apply(&mut config.options).map_err(|failure| failure.at(&name))?;
        Ok(config)
    }
}

/// A file may state the version of its form. There has been only one.
fn check_version(text: &str) -> Result<(), Failure> {
    let later = || Failure::new(format!("this program reads version 1, not {}", quoted(text)), "use a later cordic");
    (text == "1").then_some(()).ok_or_else(later)
}

/// Undoes what copying from a page or a word processor does, keeping every line and column where it is.
fn tidy(text: &str) -> String {
    let plain = |c| match c {
        '\u{a0}' | '\u{202f}' => ' ',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        // A comment in an unknown code page may decode to these, which TOML forbids.
        '\u{7f}'..='\u{9f}' => '\u{fffd}',
        c => c,
    };
    let lines = text.lines().map(|line| if line.starts_with("```") { "" } else { line });
    lines.flat_map(|line| line.chars().map(plain).chain(['\n'])).collect()
}

fn known_key(written: &str, seen: &[&str]) -> Result<&'static str, Failure> {
    const OWN: [&str; 2] = ["function", "version"];
    let own = OWN.into_iter().find(|&key| key == plain_key(written));
    let key = own.map_or_else(|| find(written, &OWN).map(|option| option.key), Ok)?;
    if seen.contains(&key) {
        Err(Failure::new(format!("{written} is given twice"), "keep one of them"))
    } else {
        Ok(key)
    }
}

/// A value as it would be typed after its flag, with where it starts. Only `format` and `range` can have several.
fn texts(key: &str, value: &Spanned<DeValue>) -> Vec<(usize, Result<String, Failure>)> {
    let text = |prefix: String, value: &Spanned<DeValue>| {
        (value.span().start, scalar(value.get_ref()).map(|text| prefix + &text))
    };
    match (key, value.get_ref()) {
        ("format" | "range", DeValue::Table(ports)) => {
            ports.iter().map(|(port, format)| text(format!("{}=", port.get_ref()), format)).collect()
        }
        ("format" | "range", DeValue::Array(formats)) => {
            formats.iter().map(|format| text(String::new(), format)).collect()
        }
        _ => vec![text(String::new(), value)],
    }
}

fn scalar(value: &DeValue) -> Result<String, Failure> {
    match value {
        DeValue::String(text) => Ok(text.trim().into()),
        DeValue::Integer(number) => Ok(number.to_string()),
        DeValue::Float(number) => Ok(number.to_string()),
        DeValue::Boolean(switch) => Ok(switch.to_string()),
        _ => Err(Failure::new(format!("it cannot be a TOML {}", value.type_str()), "give it one number or one word")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mangle::{mangled, seeded};

    const SAMPLE: &str = "# A core\nversion = 1\nfunction = \"exp\"\nphase-width = 0x10\nmax_error = 1.5\nbase = 2\n\
                          clock-enable = true\nunity = 10_000\n[format]\nx = \"s32f16\"\n";

    fn read(text: impl Into<Vec<u8>>) -> Result<Config, String> {
        let lines = Lines::new("c.toml", std::io::Cursor::new(text.into()));
        lines.and_then(Config::read).map_err(|failure| failure.to_string())
    }

    #[test]
    fn keys_are_the_flags_with_hyphens_or_underscores() {
        let config = read(SAMPLE).unwrap();
        assert_eq!(config.function, Some(Function::Exp));
        let flags = "--phase-width 16 --unity 10000 --base 2 --max-error 1.5 --format x=s32f16 --clock-enable";
        assert_eq!(config.options.arguments().join(" "), flags);
    }

    #[test]
    fn formats_are_a_table_a_list_or_one_word() {
        let table = read("[format]\nx = 's8f4'").unwrap();
        for text in ["format = ['x=s8f4']", "format = 'x=s8f4'", "format.X = 'S8F4'", "format\u{a0}= “x=s8f4”"] {
            assert_eq!(read(text).unwrap(), table, "{text}");
        }
    }

    #[test]
    fn a_fault_is_named_with_its_line_and_column() {
        for (text, start) in [
            ("\nwidht = 3", "line 2, column 1: there is no key \"widht\"\n  help: did you mean width?"),
            ("architecture = 3", "line 1, column 1: there is no key \"architecture\"\n  help: did you mean arch?"),
            ("per-turn = 1\nper_turn = 2", "line 2, column 1: per_turn is given twice"),
            ("width = 16.5", "line 1, column 9: width: \"16.5\" is not a whole number"),
            ("width = [16]", "line 1, column 9: width: it cannot be a TOML array"),
            ("max-error = nan", "line 1, column 13: max-error: \"nan\" is not a number"),
            ("\r\narch = 'systolic'", "line 2, column 8: arch: there is no architecture \"systolic\""),
            ("[format]\nx = 'q15'", "line 2, column 5: format: \"q15\" is not a format"),
            ("version = 2", "line 1, column 11: version: this program reads version 1"),
            ("arch = iterative", "line 1, column 8: "),
        ] {
            let message = read(text).unwrap_err();
            assert!(message.starts_with(&format!("c.toml, {start}")), "{message}");
        }
    }

    #[test]
    fn deep_nesting_and_great_size_are_refused() {
        assert!(read(format!("width = {}", "[".repeat(500_000))).unwrap_err().starts_with("c.toml, line 1"));
        assert!(read(format!("{}b = 1", "a.".repeat(400_000))).unwrap_err().starts_with("c.toml, line 1"));
        assert!(read("#\n".repeat(MAX_BYTES)).unwrap_err().contains("the limit for a config file"));
    }

    proptest::proptest! {
        #![proptest_config(seeded(3000))]
        #[test]
        fn a_mangled_config_is_read_or_refused_with_help(bytes in mangled(&[SAMPLE])) {
            if let Err(message) = read(bytes) {
                assert!(message.starts_with("c.toml") && message.contains("\n  help: "), "{message}");
            }
        }
    }
}

//! What comes with an installed binary.

use crate::docs::pages;
use crate::support::{Folder, cordic, repository};

/// The indented lines under a heading of a help text.
fn section<'a>(help: &'a str, heading: &str) -> Vec<&'a str> {
    help.lines()
        .skip_while(|line| !line.starts_with(heading))
        .skip(1)
        .map_while(|line| line.strip_prefix("  "))
        .collect()
}

fn commands() -> Vec<String> {
    let help = cordic("--help").ok();
    let names = section(&help, "Commands:").into_iter().filter_map(|line| line.split(' ').next());
    names.filter(|&name| name != "help").map(String::from).collect()
}

#[test]
fn every_command_has_an_example_that_runs() {
    assert!(commands().len() >= 10);
    for command in commands() {
        let help = cordic(&format!("{command} --help")).ok();
        let script = section(&help, "Example").join("\n");
        assert!(script.contains(&format!("cordic {command}")), "{command} --help has no example");
        Folder::new().shell(&script).ok();
    }
}

#[test]
fn the_manual_names_every_command_and_option() {
    let manual: String = pages().into_iter().map(|(_, page)| page).collect();
    let mut names = Vec::new();
    for command in commands() {
        let help = cordic(&format!("{command} -h")).ok();
        let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
        names.extend(options.filter_map(|line| line.split(' ').find(|word| word.starts_with("--"))).map(String::from));
        names.push(format!("`{command}"));
    }
    names.retain(|name| !manual.contains(name));
    assert!(names.is_empty(), "the manual lacks {names:?}");
}

#[test]
fn bash_completes_commands_functions_and_choices() {
    let complete = |words: &str| {
        let script = format!(
            "source <(cordic completions bash); COMP_WORDS=(cordic {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _cordic cordic \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[@]}}\""
        );
        Folder::new().shell(&script).ok()
    };
    assert_eq!(complete("comple"), "completions\n");
    assert_eq!(complete("generate sinc"), "sincos\n");
    assert_eq!(complete("generate rotate --arch it"), "iterative\n");
}

#[test]
fn each_command_has_a_man_page_with_its_example() {
    let folder = Folder::new();
    folder.run("man -o 'man pages'").ok();
    assert!(folder.read("man pages/cordic.1").starts_with(&folder.run("man").ok()));
    for command in commands() {
        let page = folder.read(&format!("man pages/cordic-{command}.1"));
        assert!(page.contains(&format!(".TH cordic-{command} 1")) && page.contains("Example"), "{page}");
    }
}

#[test]
fn every_crate_carries_both_licences() {
    let folders = repository().read_dir().unwrap().map(|entry| entry.unwrap().path());
    for folder in folders.filter(|folder| folder.join("Cargo.toml").exists()) {
        for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
            assert!(folder.join(licence).exists(), "{} needs a link to {licence}", folder.display());
        }
    }
}

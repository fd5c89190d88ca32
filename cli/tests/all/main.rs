//! Tests that run the `cordic` binary as a user would.

mod support;

mod buses;
mod calculator;
mod cases;
mod check;
mod compare;
mod docs;
mod explain;
mod explore;
mod floating;
mod flows;
mod formulas;
mod generate;
mod installing;
mod nothing_lost;
mod outside_tools;
mod proofs;
mod radio;
mod ready_made;
mod released_api;
mod released_cores;
mod released_files;
mod released_items;
mod simulate;
mod vector_files;
mod verdicts;
mod verifying;
mod vhdl;

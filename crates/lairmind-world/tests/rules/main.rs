//! One or more tests for each rule, named after it.

mod angband;
mod bad_input;
mod blocks;
mod common;
mod cookbook;
mod forced;
mod good_sense;
mod harness;
mod leftovers;
mod moria;
mod nethack;
mod nethack_attacks;
mod nethack_fear;
mod nethack_moves;
mod nethack_roles;
mod scenarios;
mod shortcuts;
mod sides;
mod stalls;
mod sureal;
mod unangband;
mod vocabulary;

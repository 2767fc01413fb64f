//! The tests of the checker. They are one program, so that testing each mutant links only once.

mod axioms;
mod command;
mod common;
mod families;
mod limits;
mod logics;
mod models;
mod readers;
mod rules;
mod semantics;
mod sets;
mod table;

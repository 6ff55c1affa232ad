//! The one integration-test binary. Every test runs the real `gibi` program in an empty folder.

mod cli;
mod decks;
mod files;
mod generic;
mod heat;
mod language;
mod matrices;
mod mechanics;
mod mesh;
mod meshers;
mod pictures;
mod radiation;
mod runner;
mod saves;
mod solids;

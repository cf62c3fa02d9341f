//! The minds in a game that is not ours.

mod game;
mod happenings;
mod minimal;
mod mistakes;
mod saving;
mod words;

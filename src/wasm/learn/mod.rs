//! The module that learns, which is loaded only when something is to be learned.

mod catalogue;
mod package;
mod recording;

//! What a program written against a release may rely on. Add to these tests, but never loosen them.

mod calls;
mod conversions;
mod library;
mod pattern;

//! Recognizes a web address, which would otherwise pass for a map of one row.
//!
//! `www/saving/pastedLink.ts` recognizes the same texts.

/// Mail programs break a long address into lines of at least this length.
const WRAPPED_LENGTH: usize = 60;

/// What follows the `#` of an address.
pub struct Fragment(String);

impl Fragment {
    /// The text may be an address, its fragment alone, or the snippet for an embed.
    pub fn find(text: &str) -> Option<Self> {
        let address = match text.trim().strip_prefix("<iframe") {
            Some(tag) => tag.split_once(" src=\"")?.1.split('"').next()?,
            None => text.trim().trim_matches(['<', '>', '"', '\'']),
        };
        let first = address.split_whitespace().next()?;
        let is_whole = first == address;
        let has_scheme = ["http://", "https://", "file://"].iter().any(|s| first.starts_with(s));
        let has_work = ["state", "lesson", "write"].iter().any(|key| Self::of(first).has(key));
        let is_link = has_work && (is_whole || first.len() >= WRAPPED_LENGTH);
        (is_link || (has_scheme && is_whole)).then(|| Self::of(address))
    }

    fn of(address: &str) -> Self {
        let fragment = address.split_once('#').unwrap_or_default().1;
        Self(fragment.replace("&#38;", "&").replace("&amp;", "&").split_whitespace().collect())
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='))
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }
}

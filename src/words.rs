//! Numbers and lists as they appear in sentences.

/// Three significant digits, trailing zeros kept: 0.300, 12.5, 1250, 3.00e-7.
pub fn figure(number: f64) -> String {
    with_digits(number, 3)
}

/// As [`figure`], with more digits where three would not tell `number` from `other`.
pub fn figure_beside(number: f64, other: f64) -> String {
    let differs = |&digits: &usize| with_digits(number, digits) != with_digits(other, digits);
    with_digits(number, (3..17).find(differs).unwrap_or(3))
}

/// `number` with as many digits as `typed` was given with, from three to six.
pub fn figure_like(number: f64, typed: f64) -> String {
    let suffices = |&digits: &usize| with_digits(typed, digits).parse() == Ok(typed);
    with_digits(number, (3..=6).find(suffices).unwrap_or(4))
}

/// A chance as a percentage with one decimal, or with as many as `typed` needs: 5.0%, 0.25%.
pub fn percent_beside(chance: f64, typed: f64) -> String {
    let share = 100.0 * chance + 0.0;
    let is_exact = |&decimals: &usize| {
        format!("{:.*}", decimals + 2, typed).parse().is_ok_and(|read: f64| read == typed)
    };
    match (1..=4).find(is_exact) {
        _ if share > 0.0 && share < 1e-3 && typed >= 1e-4 => "under 0.001%".to_owned(),
        _ if share != 0.0 && share.abs() < 0.05 => format!("{}%", with_digits(share, 2)),
        decimals => format!("{share:.*}%", decimals.unwrap_or(2)),
    }
}

pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    let first = characters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(characters).collect()
}

/// The number as the user would have typed it.
pub fn exactly(number: f64) -> String {
    let plain = number == 0.0 || (1e-5..1e15).contains(&number.abs());
    if plain { format!("{}", number + 0.0) } else { format!("{number:e}") }
}

pub fn with_digits(number: f64, digits: usize) -> String {
    let scientific = format!("{number:.*e}", digits - 1);
    match exponent_of(&scientific) {
        _ if number == 0.0 => "0".to_owned(),
        power @ -4..7 => format!("{number:.*}", (digits as i32 - 1 - power).max(0) as usize),
        _ => scientific,
    }
}

fn exponent_of(scientific: &str) -> i32 {
    scientific.rsplit('e').next().and_then(|power| power.parse().ok()).unwrap_or(0)
}

/// The power of ten of the leading digit.
pub fn order_of(number: f64) -> i32 {
    exponent_of(&format!("{number:e}"))
}

/// "a", "a and b", "a, b and c"
pub fn listed(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    let items: Vec<String> = items.into_iter().map(Into::into).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "1 iteration", "10,000 iterations"
pub fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for place in (1..=digits.len().saturating_sub(3)).rev().step_by(3) {
        digits.insert(place, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The user's text in quotes, cut short, with control characters made visible.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text))
}

pub fn printable(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let show = |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    let more = text.chars().nth(MOST_CHARACTERS).map(|_| "…".to_owned());
    text.chars().take(MOST_CHARACTERS).map(show).chain(more).collect()
}

/// Advice for an unknown `word`: the nearest known one if any is near, or else the list.
pub fn suggest<'a>(word: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    let plain = |text: &str| text.chars().take(60).collect::<String>().to_ascii_lowercase();
    let typed = plain(word);
    let distances = known.clone().map(|other| (strsim::osa_distance(&typed, &plain(other)), other));
    match distances.min() {
        Some((distance, near)) if distance <= typed.chars().count().div_ceil(3) => {
            format!("Did you mean {}?", quoted(near))
        }
        Some(_) => format!("The choices are {}.", listed(known.take(20).map(quoted))),
        None => "There are none to choose from.".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_have_three_digits() {
        let shown = [0.3, 0.136_38, -12.46, 0.9996, 1250.4, 3e-7, 0.0, -0.0, 2.27e9].map(figure);
        let expected = ["0.300", "0.136", "-12.5", "1.00", "1250", "3.00e-7", "0", "0", "2.27e9"];
        assert_eq!(shown, expected);
        assert_eq!([figure_like(1.0, 2.335), figure_like(1.0, 0.3)], ["1.000", "1.00"]);
        assert_eq!(figure_beside(0.300_02, 0.3), "0.30002");
    }

    #[test]
    fn counts_and_lists_read_as_english() {
        assert_eq!([1, 999, 1000].map(|n| counted(n, "x")), ["1 x", "999 xs", "1,000 xs"]);
        assert_eq!(counted(1_234_567, "cell"), "1,234,567 cells");
        assert_eq!(listed(["a", "b", "c"]), "a, b and c");
    }
}

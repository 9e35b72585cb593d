//! Converts integers to and from text. `format!` and `parse` would add a kilobyte to an app that
//! has no other use for them.

pub(crate) fn push(text: &mut String, number: i32) {
    if number < 0 {
        text.push('-');
    }
    push_digits(text, number.unsigned_abs());
}

fn push_digits(text: &mut String, number: u32) {
    if number >= 10 {
        push_digits(text, number / 10);
    }
    text.push(char::from(b'0' + (number % 10) as u8));
}

pub(crate) fn parse(text: &[u8]) -> Option<i32> {
    let (sign, digits) = if let [b'-', digits @ ..] = text { (-1, digits) } else { (1, text) };
    digits.first()?;
    digits.iter().try_fold(0_i32, |number, digit| {
        let digit = digit.is_ascii_digit().then(|| i32::from(digit - b'0'))?;
        number.checked_mul(10)?.checked_add(sign * digit)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        for number in (0..999).map(|_| rng.i32(..) >> rng.u8(..32)).chain([i32::MIN, i32::MAX]) {
            let mut text = String::new();
            push(&mut text, number);
            assert_eq!((parse(text.as_bytes()), text), (Some(number), number.to_string()));
        }
        for text in ["", "-", "1.5", "é", " 1", "2147483648", "--1"] {
            assert_eq!(parse(text.as_bytes()), None, "{text}");
        }
    }
}

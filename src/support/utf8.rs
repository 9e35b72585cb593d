//! Decodes UTF-8. `String::from_utf8` is faster, but would add half a kilobyte for a few short
//! paths.

/// Decodes `bytes` as UTF-8. `None` if any of them is invalid.
pub(crate) fn decode(bytes: &[u8]) -> Option<String> {
    let (mut text, mut bytes) = (String::new(), bytes.iter());
    while let Some(first) = bytes.next() {
        let length = first.leading_ones();
        let mut code = u32::from(*first) & (0x7f >> length);
        for _ in 1..length {
            let next = bytes.next().filter(|next| next.leading_ones() == 1)?;
            code = (code << 6) | u32::from(next & 0x3f);
        }
        // Comparing the lengths also rejects an overlong encoding, which has more bytes than
        // needed.
        let expected = |letter: &char| if letter.is_ascii() { 0 } else { letter.len_utf8() as u32 };
        text.push(char::from_u32(code).filter(|letter| expected(letter) == length)?);
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_library() {
        let (mut rng, mut valid) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..50_000 {
            let letter = |_| char::from_u32(rng.u32(..0x11_0000) >> rng.u8(..16));
            let mut bytes = (0..3).filter_map(letter).collect::<String>().into_bytes();
            if let Some(index) = rng.choice(0..bytes.len()).filter(|_| rng.bool()) {
                bytes[index] = rng.u8(..);
            }
            assert_eq!(super::decode(&bytes), String::from_utf8(bytes.clone()).ok(), "{bytes:?}");
            valid += usize::from(super::decode(&bytes).is_some());
        }
        assert!((25_000..45_000).contains(&valid), "{valid} were valid");
    }
}

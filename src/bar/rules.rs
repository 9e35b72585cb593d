//! The loading bar's built-in CSS, minified at compile time.

const SOURCE: &[u8] = include_bytes!("../../styles/loading-bar.css");
const MINIFIED: ([u8; SOURCE.len()], usize) = minify(SOURCE);
const BYTES: [u8; MINIFIED.1] = *MINIFIED.0.first_chunk().unwrap();
pub(super) const RULES: &str = match str::from_utf8(&BYTES) {
    Ok(rules) => rules,
    Err(_) => panic!("the stylesheet is not UTF-8"),
};

/// Drops comments and spare white space, at compile time. Returns the bytes and their number.
const fn minify<const N: usize>(css: &[u8]) -> ([u8; N], usize) {
    let (mut out, mut length, mut index) = ([0; N], 0, 0);
    let (mut in_comment, mut space_due) = (false, false);
    while index < css.len() {
        let (byte, next) = (css[index], if index + 1 < css.len() { css[index + 1] } else { 0 });
        index += 1;
        if (in_comment && byte == b'*' && next == b'/') || (byte == b'/' && next == b'*') {
            in_comment = byte == b'/';
            index += 1;
        } else if in_comment || byte.is_ascii_whitespace() {
            space_due = length > 0 && !matches!(out[length - 1], b'{' | b'}' | b';' | b':' | b',');
        } else {
            if space_due && !matches!(byte, b'{' | b'}') {
                out[length] = b' ';
                length += 1;
            }
            out[length] = byte;
            length += 1;
            space_due = false;
        }
    }
    (out, length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn minifying_keeps_the_spaces_that_matter() {
        let css = b"/* a * b */\n.a .b,\n.c {\n  inset: 0 0 auto; /* why */\n  top: 0;\n}\n";
        let (bytes, length) = minify::<80>(css);
        assert_eq!(str::from_utf8(&bytes[..length]), Ok(".a .b,.c{inset:0 0 auto;top:0;}"));
    }
}

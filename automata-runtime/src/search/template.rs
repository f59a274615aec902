//! Replacement templates: `$1`, `$name`, `${name}`, and `$$` for a dollar sign.

use core::ops::Range;

pub(super) enum Piece<'t> {
    /// These bytes of the template, as they are.
    Text(Range<usize>),
    Number(usize),
    Name(&'t str),
}

/// The pieces of a template. A `$` that starts no reference is text.
pub(super) fn pieces(template: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let start = at;
        let (piece, length) = match &template[start..] {
            [] => return None,
            [b'$', b'$', ..] => (Piece::Text(start..start + 1), 2),
            [b'$', rest @ ..] => match reference(rest) {
                Some((name, length)) => {
                    (name.parse().map_or(Piece::Name(name), Piece::Number), 1 + length)
                }
                None => (Piece::Text(start..start + 1), 1),
            },
            rest => {
                let length = rest.iter().take_while(|&&byte| byte != b'$').count();
                (Piece::Text(start..start + length), length)
            }
        };
        at += length;
        Some(piece)
    })
}

/// The name that follows a `$`, and the bytes that it takes up.
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    if let [b'{', inside @ ..] = rest {
        let length = inside.iter().position(|&byte| byte == b'}')?;
        return Some((str::from_utf8(&inside[..length]).ok()?, length + 2));
    }
    let length =
        rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    Some((str::from_utf8(&rest[..length]).ok()?, length)).filter(|_| length > 0)
}

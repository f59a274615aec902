//! The bytes of a file come in, and its text goes out. An encoding is taken from what the file
//! shows or declares; a code page is never guessed, since a wrong guess would change the symbols.

use crate::error::{Error, Result};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub fn text(bytes: &[u8]) -> Result<String> {
    let encoding = match bytes {
        [0, 1..=0xFF, ..] => UTF_16BE,
        [1..=0xFF, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => declared_by_xml(bytes).unwrap_or(UTF_8),
    };
    // A byte-order mark overrides that choice.
    let mut decoder = encoding.new_decoder();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(0));
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    let cause = match text.find('\0') {
        None if result == DecoderResult::InputEmpty => return Ok(text),
        None => format!("the file is not valid {}", decoder.encoding().name()),
        Some(at) => {
            text.truncate(at);
            "the file holds a zero byte, so it is not text in UTF-8 or UTF-16".to_owned()
        }
    };
    let error = Error::new(cause, "save it as UTF-8 text; a spreadsheet calls that \"CSV UTF-8\"");
    Err(error.on_line(1 + text.matches('\n').count()))
}

/// The encoding that an XML declaration names.
fn declared_by_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

//! A stream of bytes comes in, and the symbols and line ends in it go out, in constant memory.
//! The stream is UTF-8, or UTF-16 if it starts with a byte-order mark.

use encoding_rs::{Decoder, DecoderResult, UTF_8};

/// What comes next in a stream of words.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Symbol(char),
    /// Bytes that encode no character.
    Invalid,
    EndOfWord,
}

pub(super) struct Lines {
    decoder: Decoder,
    text: String,
    position: Position,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    StartOfLine,
    InLine,
    /// After a carriage return, which is a symbol unless the line ends there.
    AfterReturn,
}

impl Lines {
    pub(super) fn new() -> Self {
        let text = String::with_capacity(1 << 13);
        Self { decoder: UTF_8.new_decoder(), text, position: Position::StartOfLine }
    }

    /// Visits the pieces of the next chunk, which may be cut anywhere. An empty one ends the stream.
    pub(super) fn feed<E>(
        &mut self,
        mut chunk: &[u8],
        mut visit: impl FnMut(Piece) -> Result<(), E>,
    ) -> Result<(), E> {
        let is_last = chunk.is_empty();
        loop {
            self.text.clear();
            let (result, read) =
                self.decoder.decode_to_string_without_replacement(chunk, &mut self.text, is_last);
            chunk = &chunk[read..];
            let invalid = matches!(result, DecoderResult::Malformed(..)).then_some(Piece::Invalid);
            for piece in self.text.chars().map(Piece::Symbol).chain(invalid) {
                let (position, piece) = match piece {
                    Piece::Symbol('\n') => (Position::StartOfLine, Some(Piece::EndOfWord)),
                    Piece::Symbol('\r') => (Position::AfterReturn, None),
                    piece => (Position::InLine, Some(piece)),
                };
                if self.position == Position::AfterReturn && position != Position::StartOfLine {
                    visit(Piece::Symbol('\r'))?;
                }
                self.position = position;
                piece.map(&mut visit).transpose()?;
            }
            if result == DecoderResult::InputEmpty {
                break;
            }
        }
        if is_last && self.position != Position::StartOfLine {
            visit(Piece::EndOfWord)?;
        }
        Ok(())
    }
}

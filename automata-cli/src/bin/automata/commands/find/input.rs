//! A path comes in, and the bytes of that file go out in chunks, as soon as they can be read. A
//! file that starts with the byte-order mark of UTF-16 goes out as UTF-8.

use automata_cli::error::{Error, Result};
use encoding_rs::{Decoder, Encoding, UTF_8};
use same_file::Handle;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;

const CHUNK_BYTES: usize = 64 << 10;
const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";

pub(super) struct Input {
    source: Box<dyn Read>,
    buffer: Vec<u8>,
    /// What has been read into `buffer` and not yet handed out.
    fresh: Range<usize>,
    has_ended: bool,
    has_utf_8_mark: bool,
    decoder: Option<Decoder>,
    decoded: String,
}

impl Input {
    pub(super) fn open(path: &str) -> Result<Self> {
        let (source, handle): (Box<dyn Read>, _) = match path {
            "-" => (Box::new(io::stdin()), Handle::stdin()),
            _ => {
                let file = File::open(path).map_err(cannot_read)?;
                let handle = file.try_clone().and_then(Handle::from_file);
                (Box::new(file), handle)
            }
        };
        if handle.is_ok_and(|handle| is_output(&handle)) {
            let cause = "the file is also the output, so the search might never end";
            return Err(Error::new(cause, "write the output to another file"));
        }
        let mut input = Self {
            source,
            buffer: vec![0; CHUNK_BYTES],
            fresh: 0..0,
            has_ended: false,
            has_utf_8_mark: false,
            decoder: None,
            decoded: String::new(),
        };
        input.take_byte_order_mark()?;
        Ok(input)
    }

    /// Waits for more bytes only while those so far are the start of a mark.
    fn take_byte_order_mark(&mut self) -> Result<()> {
        while !self.has_ended
            && matches!(self.buffer[self.fresh.clone()], [] | [0xEF | 0xFE | 0xFF] | [0xEF, 0xBB])
        {
            self.read()?;
        }
        if let Some((encoding, length)) = Encoding::for_bom(&self.buffer[self.fresh.clone()]) {
            self.fresh.start = length;
            self.has_utf_8_mark = encoding == UTF_8;
            self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        }
        Ok(())
    }

    /// The mark of UTF-8 if the file starts with it. It is in no chunk.
    pub(super) fn byte_order_mark(&self) -> &'static [u8] {
        if self.has_utf_8_mark { UTF_8_MARK } else { b"" }
    }

    /// The next bytes, which may be none, or `None` after the last.
    pub(super) fn next_chunk(&mut self) -> Result<Option<&[u8]>> {
        if self.fresh.is_empty() {
            if self.has_ended {
                return Ok(None);
            }
            self.fresh = 0..0;
            self.read()?;
        }
        let chunk = &self.buffer[std::mem::take(&mut self.fresh)];
        let Some(decoder) = &mut self.decoder else { return Ok(Some(chunk)) };
        self.decoded.clear();
        self.decoded.reserve(decoder.max_utf8_buffer_length(chunk.len()).unwrap_or(0));
        _ = decoder.decode_to_string(chunk, &mut self.decoded, self.has_ended);
        Ok(Some(self.decoded.as_bytes()))
    }

    fn read(&mut self) -> Result<()> {
        match self.source.read(&mut self.buffer[self.fresh.end..]) {
            Ok(0) => self.has_ended = true,
            Ok(length) => self.fresh.end += length,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(cannot_read(error)),
        }
        Ok(())
    }
}

fn is_output(input: &Handle) -> bool {
    let is_file = input.as_file().metadata().is_ok_and(|it| it.is_file());
    is_file && Handle::stdout().is_ok_and(|output| output == *input)
}

fn cannot_read(error: io::Error) -> Error {
    let fix = match error.kind() {
        ErrorKind::IsADirectory => "name the files in it, as with `FOLDER/*`",
        _ => "check the path; the pattern comes first, in quotes if it has a space",
    };
    Error::new(format!("cannot read the file: {error}"), fix)
}

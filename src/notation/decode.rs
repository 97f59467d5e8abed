//! Bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("it is not a text file; save it as plain text or CSV")]
    Binary,
    #[error("line {line} is not valid {encoding}; save the file as UTF-8")]
    Malformed { line: usize, encoding: &'static str },
}

pub struct Decoded {
    /// Lines end in LF.
    pub text: String,
    /// Nothing marks Windows-1252, so reading a file as that is a guess worth telling the user.
    pub guessed_code_page: bool,
}

pub fn decode(bytes: Vec<u8>) -> Result<Decoded, DecodeError> {
    // The usual file is kept as it is, with no copy.
    let is_usual =
        memchr::memchr2(0, b'\r', &bytes).is_none() && Encoding::for_bom(&bytes).is_none();
    match is_usual {
        true => String::from_utf8(bytes)
            .map(|text| Decoded { text, guessed_code_page: false })
            .or_else(|fault| convert(fault.as_bytes())),
        false => convert(&bytes),
    }
}

fn convert(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    let text = unix_line_ends(text.into_owned());
    if malformed {
        let line = text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() + 1;
        return Err(DecodeError::Malformed { line, encoding: encoding.name() });
    }
    Ok(Decoded { text, guessed_code_page: encoding == WINDOWS_1252 })
}

pub fn unix_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every ASCII character has a zero in the same half.
    let head = &bytes[..bytes.len().min(256)];
    let zeros = |half: usize| head.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) * 4 > head.len() {
        UTF_16LE
    } else if zeros(0) * 4 > head.len() {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok()
        || bytes.utf8_chunks().any(|chunk| chunk.valid().contains(['ε', '→', 'δ']))
    {
        // UTF-8 with a damaged byte must be refused, not read as another encoding.
        UTF_8
    } else {
        WINDOWS_1252
    }
}

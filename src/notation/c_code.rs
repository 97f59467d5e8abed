//! Skipping the C that Yacc and Lex files hold. Each length is None if the thing is never closed.

pub fn c_comment_length(text: &str) -> Option<usize> {
    match text.strip_prefix("/*") {
        Some(inside) => inside.find("*/").map(|close| close + "/**/".len()),
        None => Some(text.find('\n').unwrap_or(text.len())),
    }
}

/// Of the string or the character that the text starts with.
pub fn c_literal_length(text: &str) -> Option<usize> {
    let mut signs = text.char_indices();
    let (_, quote) = signs.next()?;
    while let Some((at, sign)) = signs.next() {
        match sign {
            '\\' => _ = signs.next(),
            '\n' => break,
            _ if sign == quote => return Some(at + 1),
            _ => {}
        }
    }
    None
}

/// Of the code in braces that the text starts with.
pub fn c_block_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0usize);
    loop {
        at += text[at..].find(['{', '}', '\'', '"', '/'])?;
        let rest = &text[at..];
        at += match rest.as_bytes() {
            [b'/', b'*' | b'/', ..] => c_comment_length(rest)?,
            [b'\'' | b'"', ..] => c_literal_length(rest).unwrap_or(1),
            _ => 1,
        };
        depth = depth + usize::from(rest.starts_with('{')) - usize::from(rest.starts_with('}'));
        if depth == 0 {
            return Some(at);
        }
    }
}

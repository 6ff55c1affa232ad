//! Bytes to text: old decks are Latin-1, recent ones UTF-8, and Windows may save UTF-16.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// Decodes a file, and ends every line with `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let unmarked = if std::str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (encoding, mark_length) = Encoding::for_bom(bytes).unwrap_or((unmarked, 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf16: Vec<u8> = "\u{feff}é;\r\nB".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in ["é;\nB".as_bytes(), "\u{feff}é;\nB".as_bytes(), b"\xe9;\rB", &utf16] {
            assert_eq!(decode(bytes), "é;\nB");
        }
    }
}

//! The text of a file, however it was saved.

use serde::{Deserialize, Serialize};

use crate::Error;

/// A named text with Unix line ends and no byte-order mark.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Wraps text. The name appears in errors.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let text =
            if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() };
        Self { name: name.into(), text }
    }

    /// Decodes UTF-8 or UTF-16, and reads anything else as Windows-1252.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Error> {
        let name = name.into();
        let text = match unicode_encoding(bytes) {
            Some(encoding) => match encoding.decode_with_bom_removal(bytes) {
                (text, false) => text.into_owned(),
                _ => return Err(Error::in_file(name, format!("the text is not valid {}", encoding.name()))),
            },
            None => str::from_utf8(bytes).map_or_else(
                |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into(),
                String::from,
            ),
        };
        if text.contains('\0') {
            return Err(Error::in_file(
                name,
                "this is not a text file in UTF-8, UTF-16 or a one-byte code page",
            ));
        }
        // DOS editors end a file with Ctrl-Z.
        Ok(Self::new(name, text.trim_end_matches('\x1a')))
    }

    /// The name given to it, usually a path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The encoding that a byte-order mark declares, or that the zero bytes of unmarked UTF-16 betray.
fn unicode_encoding(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match (encoding_rs::Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => Some(encoding),
        (None, [1..=127, 0, 1..=127, 0, ..]) => Some(encoding_rs::UTF_16LE),
        (None, [0, 1..=127, 0, 1..=127, ..]) => Some(encoding_rs::UTF_16BE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let clean = "name = \"Éowyn\"\nhp = 3\n";
        let utf16: Vec<u8> = clean.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big_endian: Vec<u8> = clean.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            [b"\xef\xbb\xbf", clean.as_bytes()].concat(),
            [b"\xff\xfe", &utf16[..]].concat(),
            utf16.clone(),
            big_endian,
            b"name = \"\xc9owyn\"\nhp = 3\n\x1a".to_vec(),
        ] {
            assert_eq!(Source::decode("a", &bytes).unwrap().text(), clean);
        }
    }

    #[test]
    fn binary_data_is_refused() {
        let error = Source::decode("a.png", b"\x89PNG\0\0\0\r").unwrap_err().to_string();
        assert!(error.contains("a.png") && error.contains("not a text file"), "{error}");
    }
}

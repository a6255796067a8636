//! Files as people save them: encodings and line endings.

/// The bytes from 0x80 on, where Windows-1252 is not Latin-1. A library of encodings would be a tenth of the web page.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

fn from_windows_1252(byte: u8) -> char {
    WINDOWS_1252.get(usize::from(byte).wrapping_sub(0x80)).copied().unwrap_or(byte.into())
}

fn to_windows_1252(character: char) -> Option<u8> {
    u8::try_from(character).into_iter().chain(0x80..0xa0).find(|byte| from_windows_1252(*byte) == character)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    Utf8,
    Utf8WithMark,
    Utf16LittleEndian,
    Utf16BigEndian,
    Windows1252,
}

impl Encoding {
    /// The bytes of a file in this encoding, mark included, if it can hold the text.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
        Some(match self {
            Encoding::Utf8 => text.into(),
            Encoding::Utf8WithMark => ["\u{feff}", text].concat().into(),
            Encoding::Utf16LittleEndian => units().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16BigEndian => units().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => text.chars().map(to_windows_1252).collect::<Option<_>>()?,
        })
    }
}

/// A file's text, with its line endings as they were.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub encoding: Encoding,
}

/// Reads UTF-8, UTF-16 with a mark, or else Windows-1252. The error says why the bytes are none of these.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let (encoding, name, text) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err("the file is UTF-32; save it as UTF-8".into()),
        [0xef, 0xbb, 0xbf, rest @ ..] => (Encoding::Utf8WithMark, "UTF-8", str::from_utf8(rest).ok().map(Into::into)),
        [0xff, 0xfe, rest @ ..] => (Encoding::Utf16LittleEndian, "UTF-16", from_utf16(rest, u16::from_le_bytes)),
        [0xfe, 0xff, rest @ ..] => (Encoding::Utf16BigEndian, "UTF-16", from_utf16(rest, u16::from_be_bytes)),
        _ if bytes.contains(&0) => {
            return Err("the file holds zero bytes, so it is not text, or is UTF-16 without a byte-order mark; \
                save it as UTF-8"
                .into());
        }
        _ => match str::from_utf8(bytes) {
            Ok(text) => (Encoding::Utf8, "UTF-8", Some(text.into())),
            // Read as Windows-1252, the `x²` of a damaged UTF-8 file would silently become the name `xÂ`, squared.
            Err(error) if mostly_utf8(bytes) => {
                let line = Lines::new(&String::from_utf8_lossy(&bytes[..error.valid_up_to()])).starts.len();
                return Err(format!("the file is UTF-8 but line {line} is in another encoding; save it as UTF-8"));
            }
            Err(_) => {
                (Encoding::Windows1252, "Windows-1252", Some(bytes.iter().copied().map(from_windows_1252).collect()))
            }
        },
    };
    let text = text.ok_or_else(|| format!("the file is marked as {name} but is not valid {name}; save it as UTF-8"))?;
    Ok(Decoded { text, encoding })
}

fn mostly_utf8(bytes: &[u8]) -> bool {
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    valid >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// Where the lines of a text start. `\n`, `\r\n` and `\r` each end one.
#[derive(Clone, Debug)]
pub struct Lines {
    starts: Vec<usize>,
}

impl Lines {
    pub fn new(source: &str) -> Lines {
        let bytes = source.as_bytes();
        let ends =
            (0..bytes.len()).filter(|&k| bytes[k] == b'\n' || bytes[k] == b'\r' && bytes.get(k + 1) != Some(&b'\n'));
        Lines { starts: [0].into_iter().chain(ends.map(|k| k + 1)).collect() }
    }

    /// The line of a byte offset, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// The line and the column in characters, both counted from 1.
    pub fn locate(&self, source: &str, offset: usize) -> (usize, usize) {
        let line = self.line(offset);
        (line, source.get(self.starts[line - 1]..offset).map_or(0, |before| before.chars().count()) + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_comes_back() {
        use Encoding::*;
        let text = "# cúspide\r\ny² – x³\r";
        for encoding in [Utf8, Utf8WithMark, Utf16LittleEndian, Utf16BigEndian, Windows1252] {
            let decoded = decode(&encoding.encode(text).unwrap()).unwrap();
            assert_eq!((decoded.text.as_str(), decoded.encoding), (text, encoding));
        }
        assert_eq!(Windows1252.encode("Γ"), None);
    }

    #[test]
    fn windows_1252_is_that_of_the_encoding_standard() {
        let bytes: Vec<u8> = (1..=255).collect();
        let text = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0;
        assert_eq!(decode(&bytes).unwrap().text, text);
        assert_eq!(Encoding::Windows1252.encode(&text).unwrap(), bytes);
        assert_eq!(Encoding::Windows1252.encode("\u{80}"), None);
    }

    #[test]
    fn ambiguous_bytes_are_refused() {
        assert!(decode(b"v\0(\0").unwrap_err().contains("UTF-16 without"));
        assert!(decode(b"x\xc2\xb2\n# c\xfaspide").unwrap_err().contains("line 2"));
        assert!(decode(b"\xff\xfev").unwrap_err().contains("not valid UTF-16"));
    }

    #[test]
    fn every_line_ending_counts_once() {
        let text = "a\r\nb\rc\n²x";
        assert_eq!(Lines::new(text).locate(text, text.len() - 1), (4, 2));
    }
}

//! JSON as clients send it. It connects the crates of this workspace, and is not promised.

use serde_json::Value;

/// Parses `bytes`, reading whatever is no Unicode in its strings as U+FFFD.
#[doc(hidden)]
pub fn read(bytes: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(bytes)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(bytes))))
}

/// An editor's text may hold half of a surrogate pair, which a Rust string cannot. U+FFFD is as long in UTF-16.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut result, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        result += &rest[..at];
        rest = &rest[at..];
        let (length, lone) = match unit(rest) {
            Some(0xD800..0xDC00) if matches!(unit(&rest[6..]), Some(0xDC00..0xE000)) => (12, false),
            Some(code) => (6, (0xD800..0xE000).contains(&code)),
            None => (if rest.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        result += if lone { "\u{FFFD}" } else { &rest[..length] };
        rest = &rest[length..];
    }
    result + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_no_unicode_is_replaced() {
        assert_eq!(read(br#""\ud835 \ud835\udcaa \udcaa \\ud835""#).unwrap(), "\u{FFFD} 𝒪 \u{FFFD} \\ud835");
        assert_eq!(read(b"\"a\xffb\"").unwrap(), "a\u{FFFD}b");
        assert!(read(br#""\ud83"#).is_err());
    }
}

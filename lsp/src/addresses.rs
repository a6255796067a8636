//! Addresses that are no URIs by RFC 3986, such as those with raw brackets or letters that Helix and Zed send.
//!
//! The library's types refuse them, and a client need not recognise its document under another spelling. So such an
//! address travels through the server under an alias, and leaves it exactly as it came.

use data_encoding::HEXLOWER;
use serde_json::Value;
use tower_lsp_server::ls_types::Uri;

/// What an alias starts with. The address follows, in hexadecimal.
const ALIAS: &str = "algebroid-alias:";

pub fn give_aliases(message: &mut Value) {
    respell(message, &|address| {
        let needs_alias = address.parse::<Uri>().is_err() || address.starts_with(ALIAS);
        needs_alias.then(|| format!("{ALIAS}{}", HEXLOWER.encode(address.as_bytes())))
    });
}

pub fn take_aliases_back(message: &mut Value) {
    respell(message, &|alias| String::from_utf8(HEXLOWER.decode(alias.strip_prefix(ALIAS)?.as_bytes()).ok()?).ok());
}

/// Replaces each address for which `spelling` gives another.
fn respell(value: &mut Value, spelling: &dyn Fn(&str) -> Option<String>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, spelling)),
        Value::Object(fields) => {
            for (name, field) in fields {
                match (name.as_str(), field) {
                    // A notebook's cell calls its address `document`.
                    ("uri" | "document", Value::String(address)) => {
                        if let Some(other) = spelling(address) {
                            *address = other;
                        }
                    }
                    // A workspace edit has addresses for keys.
                    ("changes", Value::Object(edits)) => {
                        for (address, list) in std::mem::take(edits) {
                            edits.insert(spelling(&address).unwrap_or(address), list);
                        }
                    }
                    (_, field) => respell(field, spelling),
                }
            }
        }
        _ => {}
    }
}

//! Where statements end. This is decided before they are parsed, so that a broken one cannot take others with it.

use super::{Keyword, Token, TokenKind, tokenize};

/// The tokens that matter to the grammar, grouped into statements, without line breaks.
pub(super) fn statements(source: &str, tokens: &[Token]) -> Vec<Vec<Token>> {
    let tokens = significant(tokens);
    let closed = closed_brackets(&tokens);
    let mut statements = Vec::new();
    let mut current: Vec<Token> = Vec::new();
    // Open brackets that will be closed, and whether one was met that will not.
    let (mut depth, mut unclosed) = (0_usize, false);
    let mut margin = 0;
    for (index, &token) in tokens.iter().enumerate() {
        let ends = match (token.kind, current.last()) {
            (TokenKind::Semicolon, _) | (TokenKind::Newline, None) => true,
            (TokenKind::Newline, Some(last)) if depth == 0 => {
                let rest = &tokens[index + 1..];
                let hangs = rest.first().is_some_and(|next| match next.kind {
                    TokenKind::Close(_) => true,
                    TokenKind::Open(_) if last.kind.continues_line() => true,
                    _ => indentation(source, next) > margin,
                });
                let goes_on = last.kind.continues_line() || rest.first().is_some_and(|next| next.kind.resumes_line());
                starts_statement(rest) || !if unclosed { hangs } else { goes_on }
            }
            _ => false,
        };
        match token.kind {
            _ if ends => {
                statements.extend((!current.is_empty()).then(|| std::mem::take(&mut current)));
                (depth, unclosed) = (0, false);
                continue;
            }
            TokenKind::Newline => continue,
            TokenKind::Open(_) if closed[index] => depth += 1,
            TokenKind::Open(_) => unclosed = true,
            TokenKind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        if current.is_empty() {
            margin = indentation(source, &token);
        }
        current.push(token);
    }
    statements.extend((!current.is_empty()).then_some(current));
    statements
}

/// Whether more lines could complete the text: a bracket is open, an `else` is missing, or it ends in an operator.
pub fn is_incomplete(source: &str) -> bool {
    let tokens = significant(&tokenize(source));
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open(_) => depth += 1,
            TokenKind::Close(_) if depth > 0 => depth -= 1,
            TokenKind::Close(_) | TokenKind::Invalid => return false,
            _ if depth > 0 && is_barrier(&tokens, index) => return false,
            _ => {}
        }
    }
    let count = |keyword| tokens.iter().filter(|token| token.kind == TokenKind::Keyword(keyword)).count();
    depth > 0
        || count(Keyword::Then) > count(Keyword::Else)
        || tokens.iter().rfind(|token| token.kind != TokenKind::Newline).is_some_and(|t| t.kind.continues_line())
}

/// Drops comments and spacing, and keeps one line break of each run.
fn significant(tokens: &[Token]) -> Vec<Token> {
    let mut kept: Vec<Token> =
        tokens.iter().copied().filter(|token| !matches!(token.kind, TokenKind::Comment | TokenKind::Spacing)).collect();
    kept.dedup_by(|a, b| a.kind == TokenKind::Newline && b.kind == TokenKind::Newline);
    kept
}

/// For each opening bracket, whether some bracket closes it before a new statement clearly begins.
fn closed_brackets(tokens: &[Token]) -> Vec<bool> {
    let mut closed = vec![false; tokens.len()];
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open(_) => open.push(index),
            TokenKind::Close(_) => open.pop().into_iter().for_each(|opener| closed[opener] = true),
            _ if is_barrier(tokens, index) => open.clear(),
            _ => {}
        }
    }
    closed
}

/// No bracket reaches across this token. After a comma or an opening bracket, `a = …` is an argument.
fn is_barrier(tokens: &[Token], index: usize) -> bool {
    match tokens[index].kind {
        TokenKind::Semicolon => true,
        TokenKind::Newline => {
            index > 0 && !tokens[index - 1].kind.continues_line() && starts_statement(&tokens[index + 1..])
        }
        _ => false,
    }
}

fn starts_statement(tokens: &[Token]) -> bool {
    match tokens {
        [Token { kind: TokenKind::Keyword(keyword), .. }, ..] => keyword.starts_statement(),
        [first, second, ..] => first.kind == TokenKind::Name && second.kind == TokenKind::Assign,
        _ => false,
    }
}

fn indentation(source: &str, token: &Token) -> usize {
    source[..token.span.start].chars().rev().take_while(|&c| c.is_whitespace() && c != '\n' && c != '\r').count()
}

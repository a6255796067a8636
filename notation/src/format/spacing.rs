//! Whether a space goes between two tokens of a line.

use crate::syntax::{Keyword, Operator, Token, TokenKind};

/// For each token, whether it is a sign and not the operator of a sum.
pub(super) fn signs(tokens: &[Token]) -> Vec<bool> {
    let (mut after_operand, mut depth) = (false, 0_usize);
    let is_sign = |token: &Token| {
        use TokenKind::*;
        let sign = !after_operand && matches!(token.kind, Operator(operator) if operator.is_additive());
        match token.kind {
            Open(_) => depth += 1,
            Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        after_operand = match token.kind {
            Comment | Spacing => after_operand,
            Newline => after_operand && depth > 0,
            kind => kind.ends_operand(),
        };
        sign
    };
    tokens.iter().map(is_sign).collect()
}

fn is_constant(word: Keyword) -> bool {
    matches!(word, Keyword::Infinity | Keyword::True | Keyword::False)
}

/// Before the token at `index`, which is neither a comment nor the first of its line.
pub(super) fn is_spaced(tokens: &[Token], signs: &[bool], index: usize) -> bool {
    use TokenKind::*;
    let was_spaced = |index: usize| {
        tokens.get(index).is_some_and(|token| {
            !matches!(token.kind, Newline | Comment)
                && tokens[index - 1].kind != Newline
                && tokens[index - 1].span.end < token.span.start
        })
    };
    // Both `2*x` and `I * J` are good style, so a product keeps the author's choice, made even.
    let around = |index: usize, operator: self::Operator| {
        !operator.is_multiplicative() || was_spaced(index) || was_spaced(index + 1)
    };
    match (tokens[index - 1].kind, tokens[index].kind) {
        (Spacing, _) | (_, Spacing) => was_spaced(index),
        (_, Comma | Semicolon | Close(_)) | (Open(_) | Caret | DotDot | Dot | Frac, _) => false,
        _ if signs[index - 1] => false,
        (_, Caret | Superscript | DotDot | Dot) => false,
        (Comma | Semicolon | Assign | Colon, _) | (_, Assign | Colon) => true,
        (Operator(operator), _) => around(index - 1, operator),
        (Keyword(word), _) | (_, Keyword(word)) if !is_constant(word) => true,
        (_, Operator(operator)) => around(index, operator),
        _ => was_spaced(index),
    }
}

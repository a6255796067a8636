//! Reading an undefined name as a product: `nydx` is n·y·dx, and `x2y3` is x²·y³.

use std::ops::Range;

use num_bigint::BigInt;

use super::names::{Resolver, variable};
use crate::syntax::{Expr, ExprKind, Meaning, Span, canonical, is_subscript};

struct Piece {
    name: Range<usize>,
    meaning: Meaning,
    /// The digits after the name, if they are an exponent.
    exponent: Option<u64>,
    /// The letter at which the next piece starts.
    next: usize,
}

/// Where each letter starts, and the end. Digits, subscripts and primes belong to the letter before them.
fn letters(text: &str) -> Vec<usize> {
    let (mut starts, mut previous, mut braced) = (Vec::new(), ' ', false);
    for (offset, c) in text.char_indices() {
        braced = c == '{' || braced && c != '}';
        if offset == 0 || c.is_alphabetic() && !is_subscript(c) && previous != '_' && !braced {
            starts.push(offset);
        }
        previous = c;
    }
    starts.push(text.len());
    starts
}

impl Resolver<'_> {
    /// The factors of a name, with the longest piece first wherever there is a choice.
    pub fn split(&mut self, text: &str, span: Span) -> Option<Vec<Expr>> {
        let starts = letters(text);
        let count = starts.len() - 1;
        let longest = self.environment.coordinates().names().iter().map(|name| name.len()).max().unwrap_or(0) + 1;
        // From the right, so that a piece is taken only if the rest can be read too.
        let mut best: Vec<Option<Piece>> = (0..count).map(|_| None).collect();
        for first in (0..count).rev() {
            let mut ends = (first + 1..=count.min(first + longest)).rev();
            best[first] = ends.find_map(|next| {
                (next == count || best[next].is_some())
                    .then(|| self.piece(text, starts[first]..starts[next], next, next - first == 1))?
            });
        }
        let pieces = std::iter::successors(best.first()?.as_ref(), |piece| best.get(piece.next)?.as_ref());
        let at = |range: Range<usize>| Span::new(span.start + range.start, span.start + range.end);
        let factors: Vec<Expr> = pieces
            .map(|piece| {
                let name =
                    Expr::new(ExprKind::Name(text[piece.name.clone()].into(), piece.meaning), at(piece.name.clone()));
                let Some(exponent) = piece.exponent else { return name };
                let digits = at(piece.name.end..starts[piece.next]);
                let exponent = Box::new(Expr::new(ExprKind::Number(BigInt::from(exponent).into()), digits));
                let (span, operator) = (name.span.to(digits), Span::new(digits.start, digits.start));
                Expr::new(ExprKind::Power { base: Box::new(name), operator, exponent }, span)
            })
            .collect();
        (!factors.is_empty()).then_some(factors)
    }

    fn piece(&mut self, text: &str, range: Range<usize>, next: usize, one_letter: bool) -> Option<Piece> {
        let written = &text[range.clone()];
        let coordinates = self.environment.coordinates();
        let is_variable = |name: &str| variable(&canonical(name), coordinates);
        if (one_letter || is_variable(written).is_some())
            && let Some(meaning) = self.operand(written)
        {
            return Some(Piece { name: range, meaning, exponent: None, next });
        }
        let stem = written.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &written[stem.len()..];
        let exponent = digits.parse::<u64>().ok().filter(|&n| n > 1 && !digits.starts_with('0'))?;
        if !matches!(is_variable(stem)?, Meaning::Coordinate(_) | Meaning::T) || stem.ends_with(is_subscript) {
            return None;
        }
        let meaning = self.operand(stem).filter(|meaning| *meaning != Meaning::Binding)?;
        Some(Piece { name: range.start..range.start + stem.len(), meaning, exponent: Some(exponent), next })
    }
}

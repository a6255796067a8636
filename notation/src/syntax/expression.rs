//! The grammar of expressions, by precedence climbing.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::lexer::SUPERSCRIPTS;
use super::parser::{Parsed, Parser, stray_colon, syntax};
use super::{Bracket, Clause, Expr, ExprKind, Keyword, Link, Meaning, Operator, Span, TokenKind, canonical};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::limits;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Lowest,
    Or,
    And,
    Comparison,
    Range,
    Sum,
    Product,
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|parser| parser.above(Level::Lowest))
    }

    /// An expression whose operators all bind tighter than `floor`.
    fn above(&mut self, floor: Level) -> Parsed<Expr> {
        let mut left = if floor <= Level::And && self.peek() == Some(TokenKind::Keyword(Keyword::Not)) {
            let start = self.advance();
            let operand = self.nested(|parser| parser.above(Level::And))?;
            Expr::new(ExprKind::Not(Box::new(operand)), start.to(self.last()))
        } else {
            self.signed()?
        };
        while let Some((level, operator)) = self.operator().filter(|(level, _)| *level > floor) {
            let start = left.span;
            let kind = if operator.is_some() {
                ExprKind::Chain(Box::new(left), self.links(level)?)
            } else if matches!(left.kind, ExprKind::Range(..)) {
                return Err(syntax(self.here(), "a range has two ends").with_help("step with `[2k for k in 1..5]`"));
            } else {
                self.advance();
                ExprKind::Range(Box::new(left), Box::new(self.above(level)?))
            };
            left = Expr::new(kind, start.to(self.last()));
        }
        Ok(left)
    }

    fn links(&mut self, level: Level) -> Parsed<Vec<Link>> {
        let mut links = Vec::new();
        while let Some((_, Some(operator))) = self.operator().filter(|(found, _)| *found == level) {
            let span = match self.peek() {
                _ if operator == Operator::Juxtapose => Span::new(self.here().start, self.here().start),
                Some(TokenKind::Keyword(Keyword::Not)) => self.advance().to(self.advance()),
                _ => self.advance(),
            };
            links.push(Link { operator, span, operand: self.above(level)? });
        }
        Ok(links)
    }

    /// The binary operator ahead; `..` is the one without an [`Operator`].
    /// A number is never juxtaposed on the right: `x 2` is more likely an exponent that a paste has lost.
    fn operator(&self) -> Option<(Level, Option<Operator>)> {
        let operator = match self.peek()? {
            TokenKind::Operator(operator) => operator,
            TokenKind::DotDot => return Some((Level::Range, None)),
            TokenKind::Name | TokenKind::Frac | TokenKind::Open(Bracket::Round | Bracket::Curly) => Operator::Juxtapose,
            TokenKind::Keyword(Keyword::Not) if self.rest().get(1)?.kind == TokenKind::Operator(Operator::In) => {
                Operator::NotIn
            }
            _ => return None,
        };
        let level = match operator {
            Operator::Or => Level::Or,
            Operator::And => Level::And,
            _ if operator.is_additive() => Level::Sum,
            _ if operator.is_multiplicative() => Level::Product,
            _ => Level::Comparison,
        };
        Some((level, Some(operator)))
    }

    fn signed(&mut self) -> Parsed<Expr> {
        let wrap = match self.peek() {
            Some(TokenKind::Operator(Operator::Add)) => ExprKind::Group,
            Some(TokenKind::Operator(Operator::Subtract)) => ExprKind::Negate,
            _ => return self.power(),
        };
        let start = self.advance();
        let operand = self.nested(Self::signed)?;
        Ok(Expr::new(wrap(Box::new(operand)), start.to(self.last())))
    }

    fn power(&mut self) -> Parsed<Expr> {
        let base = self.postfix()?;
        let (operator, exponent) = if let Some(caret) = self.eat(TokenKind::Caret) {
            (caret, self.nested(Self::signed)?)
        } else if let Some(span) = self.eat(TokenKind::Superscript) {
            let digit = |c| SUPERSCRIPTS.chars().position(|raised| raised == c).map(|k| char::from(b'0' + k as u8));
            let magnitude = number(&self.text(span).chars().filter_map(digit).collect::<String>(), span)?;
            let exponent = if self.text(span).starts_with('⁻') { -magnitude } else { magnitude };
            (Span::new(span.start, span.start), Expr::new(ExprKind::Number(exponent), span))
        } else {
            return Ok(base);
        };
        let span = base.span.to(self.last());
        Ok(Expr::new(ExprKind::Power { base: Box::new(base), operator, exponent: Box::new(exponent) }, span))
    }

    fn postfix(&mut self) -> Parsed<Expr> {
        let mut expr = self.atom()?;
        let (start, depth) = (expr.span, self.depth);
        loop {
            let kind = if let Some(open) = self.eat(TokenKind::Open(Bracket::Square)) {
                let index = self.expression()?;
                if self.peek() == Some(TokenKind::Comma) {
                    return Err(self.several_indices(expr.span, index, open)?);
                }
                self.close(Bracket::Square, open)?;
                ExprKind::Index(Box::new(expr), Box::new(index))
            } else if self.eat(TokenKind::Dot).is_some() {
                ExprKind::Field(Box::new(expr), self.name("the name of a field")?)
            } else {
                self.depth = depth;
                return Ok(expr);
            };
            self.descend()?;
            expr = Expr::new(kind, start.to(self.last()));
        }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let start = self.here();
        let kind = match self.peek() {
            Some(TokenKind::Name) => self.name_or_call()?,
            Some(TokenKind::Open(Bracket::Square)) => self.list()?,
            Some(TokenKind::Open(Bracket::Curly)) => ExprKind::Group(Box::new(self.braced()?)),
            Some(TokenKind::Open(Bracket::Round)) => self.round()?,
            Some(TokenKind::Keyword(Keyword::If)) => self.conditional()?,
            Some(TokenKind::Frac) => self.fraction()?,
            next => {
                let literal = match next {
                    Some(TokenKind::Number) => ExprKind::Number(number(self.text(start), start)?),
                    Some(TokenKind::Text) => ExprKind::Text(unescape(self.text(start)).into()),
                    Some(TokenKind::Keyword(Keyword::Infinity)) => ExprKind::Infinity,
                    Some(TokenKind::Keyword(Keyword::True)) => ExprKind::Bool(true),
                    Some(TokenKind::Keyword(Keyword::False)) => ExprKind::Bool(false),
                    _ => return Err(self.expected("an expression")),
                };
                self.advance();
                literal
            }
        };
        Ok(Expr::new(kind, start.to(self.last())))
    }

    /// The error for `Q[1, 2]`.
    fn several_indices(&mut self, list: Span, first: Expr, open: Span) -> Parsed<Diagnostic> {
        let indices = self.items(vec![first], Bracket::Square, open, Self::expression)?.0;
        let indices: Vec<&str> = indices.iter().map(|index| self.text(index.span)).collect();
        let (span, list) = (open.to(self.last()), self.text(list));
        let (nested, listed) = (format!("[{}]", indices.join("][")), format!("[[{}]]", indices.join(", ")));
        let [entry, several] = [&nested, &listed].map(|index| quoted(&format!("{list}{index}")));
        Ok(syntax(span, "square brackets take one index")
            .with_help(format!("write {entry} for an entry of a matrix, or {several} for several entries of a list"))
            .with_fix(format!("Write {entry}"), span, nested)
            .with_fix(format!("Write {several}"), span, listed))
    }

    /// A group, a tuple or a point `(a : b : c)`.
    fn round(&mut self) -> Parsed<ExprKind> {
        let (open, mut items) = (self.advance(), Vec::new());
        if !matches!(self.peek(), None | Some(TokenKind::Close(_))) {
            items.push(self.expression()?);
        }
        if let Some(colon) = self.eat(TokenKind::Colon) {
            items.push(self.expression()?);
            self.eat(TokenKind::Colon).ok_or_else(|| stray_colon(colon))?;
            items.push(self.expression()?);
            self.close(Bracket::Round, open)?;
            return Ok(ExprKind::Ratio(items));
        }
        Ok(match self.items(items, Bracket::Round, open, Self::expression)? {
            (mut items, false) if items.len() == 1 => ExprKind::Group(Box::new(items.remove(0))),
            (items, _) => ExprKind::Tuple(items),
        })
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let condition = self.expression()?;
        let mut after = |keyword, what| {
            let help = "a choice has three parts, as in `if k > 0 then k else -k`";
            self.eat(TokenKind::Keyword(keyword)).ok_or_else(|| match self.peek() {
                Some(TokenKind::Assign) => self.expected(what),
                _ => self.expected(what).with_help(help),
            })?;
            self.expression()
        };
        Ok(ExprKind::If(Box::new([condition, after(Keyword::Then, "`then`")?, after(Keyword::Else, "`else`")?])))
    }

    fn name_or_call(&mut self) -> Parsed<ExprKind> {
        let (callee, meaning, open) = (self.name("a name")?, Meaning::Unresolved, self.here());
        let arguments = match self.peek() {
            Some(TokenKind::Open(Bracket::Round)) => {
                self.advance();
                self.items(Vec::new(), Bracket::Round, open, Self::argument)?.0
            }
            Some(TokenKind::Open(Bracket::Curly)) if canonical(&callee.text) == "sqrt" => vec![self.braced()?],
            _ => return Ok(ExprKind::Name(callee.text, meaning)),
        };
        Ok(ExprKind::Call { callee, meaning, open, arguments })
    }

    fn argument(&mut self) -> Parsed<Expr> {
        let left = self.expression()?;
        if self.eat(TokenKind::Assign).is_none() {
            return Ok(left);
        }
        let (start, right) = (left.span, self.expression()?);
        Ok(Expr::new(ExprKind::Equation(Box::new(left), Box::new(right)), start.to(self.last())))
    }

    /// The rest of a bracketed list, and whether it ends in a comma.
    fn items(
        &mut self,
        mut items: Vec<Expr>,
        bracket: Bracket,
        open: Span,
        item: fn(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<(Vec<Expr>, bool)> {
        loop {
            let comma = !items.is_empty() && self.eat(TokenKind::Comma).is_some();
            if !(comma || items.is_empty()) || matches!(self.peek(), None | Some(TokenKind::Close(_))) {
                if !matches!(self.peek(), None | Some(TokenKind::Close(_))) {
                    return Err(self.expected(&format!("`,` or `{}`", bracket.closer())));
                }
                self.close(bracket, open)?;
                return Ok((items, comma));
            }
            items.push(item(self)?);
        }
    }

    fn list(&mut self) -> Parsed<ExprKind> {
        let open = self.advance();
        let mut first = Vec::new();
        if !matches!(self.peek(), None | Some(TokenKind::Close(_))) {
            let item = self.expression()?;
            if self.peek() == Some(TokenKind::Keyword(Keyword::For)) {
                let clauses = self.nested(Self::clauses)?;
                self.close(Bracket::Square, open)?;
                return Ok(ExprKind::Comprehension { item: Box::new(item), clauses });
            }
            first.push(item);
        }
        Ok(ExprKind::List(self.items(first, Bracket::Square, open, Self::expression)?.0))
    }

    fn clauses(&mut self) -> Parsed<Vec<Clause>> {
        let mut clauses = Vec::new();
        loop {
            if self.eat(TokenKind::Keyword(Keyword::If)).is_some() {
                clauses.push(Clause::If(self.expression()?));
            } else if self.eat(TokenKind::Keyword(Keyword::For)).is_some() {
                let open = self.eat(TokenKind::Open(Bracket::Round));
                let names = self.distinct_names()?;
                open.map(|open| self.close(Bracket::Round, open)).transpose()?;
                self.eat(TokenKind::Operator(Operator::In)).ok_or_else(|| self.expected("`in`"))?;
                clauses.push(Clause::For { names, list: self.expression()? });
            } else {
                return Ok(clauses);
            }
            self.descend()?;
        }
    }

    fn braced(&mut self) -> Parsed<Expr> {
        let open = self.eat(TokenKind::Open(Bracket::Curly)).ok_or_else(|| self.expected("`{`"))?;
        let inner = self.expression()?;
        if self.peek() == Some(TokenKind::Comma) {
            return Err(syntax(open, "braces only group").with_help("a list takes square brackets: `[a, b]`"));
        }
        self.close(Bracket::Curly, open)?;
        Ok(inner)
    }

    fn fraction(&mut self) -> Parsed<ExprKind> {
        let command = self.advance();
        let mut part = || {
            let start = self.here();
            let inner = self.braced()?;
            Ok(Expr::new(ExprKind::Group(Box::new(inner)), start.to(self.last())))
        };
        let (above, below): (Expr, Expr) = (part()?, part()?);
        let (bar, span) = (Span::new(above.span.end, below.span.start), command.to(below.span));
        let link = Link { operator: Operator::Divide, span: bar, operand: below };
        Ok(ExprKind::Group(Box::new(Expr::new(ExprKind::Chain(Box::new(above), vec![link]), span))))
    }
}

/// Decimal digits with at most one point.
fn number(text: &str, span: Span) -> Parsed<BigRational> {
    if let Ok(small) = text.parse::<u64>() {
        return Ok(BigInt::from(small).into());
    }
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let digits = (text.len() <= limits::LITERAL_DIGITS).then(|| [whole, decimals].concat().parse::<BigInt>().ok());
    let Some(digits) = digits.flatten() else {
        let message = format!("this number has more than {} digits, which is the limit", limits::LITERAL_DIGITS);
        return Err(Diagnostic::error(Code::Limit, span, message).with_help("the limit is fixed"));
    };
    // Only 2 and 5 can cancel, and a general gcd is quadratic in the length.
    let (mut numerator, mut fives) = (digits, decimals.len());
    let twos = numerator.trailing_zeros().map_or(fives, |zeros| fives.min(zeros as usize));
    numerator >>= twos;
    while fives > 0 && &numerator % 5 == BigInt::ZERO {
        (numerator, fives) = (numerator / 5, fives - 1);
    }
    Ok(BigRational::new_raw(numerator, BigInt::from(5).pow(fives as u32) << (decimals.len() - twos)))
}

/// The content of a string token. A backslash that escapes nothing stays, so that LaTeX can be quoted.
fn unescape(token: &str) -> String {
    let mut chars = token.chars();
    let (quote, _) = (chars.next(), chars.next_back());
    let mut chars = chars.peekable();
    let mut text = String::new();
    while let Some(c) = chars.next() {
        let escaped = chars.next_if(|next| c == '\\' && quote == Some('"') && matches!(next, '"' | '\\'));
        text.push(escaped.unwrap_or(c));
    }
    text
}

//! Products that only the names reveal. The parser reads `xz^2` as a power of one name and `x(1 - x)` as a call;
//! here each becomes a row of factors, and an operator keeps only the factor next to it.

use super::names::Resolver;
use super::newer::is_newer;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::functions::is_released;
use crate::syntax::{Expr, ExprKind, Link, Meaning, Name, Operator, Span, canonical};

fn juxtaposed(operand: Expr) -> Link {
    Link { operator: Operator::Juxtapose, span: Span::new(operand.span.start, operand.span.start), operand }
}

/// One expression from a row, which is never empty.
pub(super) fn joined(mut factors: Vec<Expr>) -> Expr {
    if factors.len() == 1 {
        return factors.remove(0);
    }
    let span = factors[0].span.to(factors[factors.len() - 1].span);
    let first = factors.remove(0);
    Expr::new(ExprKind::Chain(Box::new(first), factors.into_iter().map(juxtaposed).collect()), span)
}

fn is_literal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Negate(inner) => is_literal(inner),
        ExprKind::Group(inner) if inner.span.end == expr.span.end => is_literal(inner),
        kind => matches!(kind, ExprKind::Number(_)),
    }
}

impl Resolver<'_> {
    pub fn name(&mut self, text: &str, span: Span) -> Vec<Expr> {
        let whole = |meaning| vec![Expr::new(ExprKind::Name(text.into(), meaning), span)];
        if let Some(meaning) = self.operand(text).or_else(|| is_released(&canonical(text)).then_some(Meaning::Builtin))
        {
            return whole(meaning);
        }
        self.split(text, span).unwrap_or_else(|| {
            if is_newer(text) {
                self.newer_uses += 1;
                return whole(Meaning::Builtin);
            }
            self.report_unknown(text, span);
            whole(Meaning::Unknown)
        })
    }

    /// `yd(x)` and `xf(x, y)`: the factors before a last letter that is a function, and that function.
    pub fn ends_in_function(&mut self, callee: &Name) -> Option<(Vec<Expr>, Name, Meaning)> {
        let last = callee.text.char_indices().next_back().map_or(0, |(offset, _)| offset);
        if last == 0 || self.operand(&callee.text).is_some() {
            return None;
        }
        let (meaning, middle) = (self.callee(&callee.text[last..])?, callee.span.start + last);
        let factors = self.split(&callee.text[..last], Span::new(callee.span.start, middle))?;
        Some((factors, Name { text: callee.text[last..].into(), span: Span::new(middle, callee.span.end) }, meaning))
    }

    pub fn call_or_product(&mut self, callee: &Name, open: Span, arguments: &[Expr], span: Span) -> Vec<Expr> {
        if let Some(meaning) = self.callee(&callee.text)
            && !(meaning == Meaning::Builtin && self.stays_a_product(callee, arguments))
        {
            return vec![self.call(callee.clone(), meaning, open, arguments, span)];
        }
        if let Some((mut factors, callee, meaning)) = self.ends_in_function(callee) {
            let span = Span::new(callee.span.start, span.end);
            factors.push(self.call(callee, meaning, open, arguments, span));
            return factors;
        }
        let mut factors = self.name(&callee.text, callee.span);
        if matches!(factors[0].kind, ExprKind::Name(_, Meaning::Unknown)) {
            return vec![self.call(callee.clone(), Meaning::Unknown, open, arguments, span)];
        }
        let mut items: Vec<Expr> = arguments.iter().map(|argument| self.expression(argument)).collect();
        let kind = if items.len() == 1 { ExprKind::Group(Box::new(items.remove(0))) } else { ExprKind::Tuple(items) };
        factors.push(Expr::new(kind, open.to(span)));
        factors
    }

    /// Applies a postfix operator, which ends at `end`, to the last factor of `operand`.
    pub fn postfix(&mut self, operand: &Expr, end: usize, apply: impl FnOnce(Box<Expr>) -> ExprKind) -> Vec<Expr> {
        let mut factors = self.factors(operand);
        let mut last = factors.remove(factors.len() - 1);
        if let (ExprKind::Name(text, _), ExprKind::Power { .. }) = (&operand.kind, &last.kind) {
            // `x2^3` is more likely a coordinate x₂ than a power of a power.
            self.report_unknown(text, operand.span);
            (factors, last) = (Vec::new(), Expr::new(ExprKind::Name(text.clone(), Meaning::Unknown), operand.span));
        }
        let span = Span::new(last.span.start, end);
        factors.push(Expr::new(apply(Box::new(last)), span));
        factors
    }

    pub fn power(&mut self, base: &Expr, operator: Span, exponent: &Expr) -> Vec<Expr> {
        let mut after = self.factors(exponent);
        let first = after.remove(0);
        if let Some(next @ Expr { kind: ExprKind::Name(_, Meaning::Binding | Meaning::Local(_)), .. }) = after.first()
            && !self.is_variable(next)
        {
            let whole = self.statement.slice(exponent.span);
            let (left, right) = whole.split_at(first.span.end - exponent.span.start);
            self.report_ambiguous(exponent.span, [format!("({whole})"), format!("{left}*{right}")]);
        }
        let end = first.span.end;
        let mut factors = self.postfix(base, end, |base| ExprKind::Power { base, operator, exponent: Box::new(first) });
        factors.append(&mut after);
        factors
    }

    fn is_variable(&self, name: &Expr) -> bool {
        super::names::variable(&canonical(self.statement.slice(name.span)), self.environment.coordinates()).is_some()
    }

    pub fn product(&mut self, first: &Expr, links: &[Link]) -> ExprKind {
        let mut factors = self.factors(first).into_iter();
        let first = factors.next().expect("a row of factors is never empty");
        let mut flat: Vec<Link> = factors.map(juxtaposed).collect();
        for link in links {
            let start = flat.len();
            flat.extend(self.factors(&link.operand).into_iter().map(juxtaposed));
            (flat[start].operator, flat[start].span) = (link.operator, link.span);
        }
        let divides = |link: &Link| matches!(link.operator, Operator::Divide | Operator::Remainder);
        for (index, link) in flat.iter().enumerate().filter(|(_, link)| divides(link)) {
            let row = flat[index + 1..].iter().take_while(|next| next.operator == Operator::Juxtapose);
            let Some(last) = row.last() else { continue };
            let previous = index.checked_sub(1).map(|k| &flat[k]);
            let dividend = previous.map_or(&first, |previous| &previous.operand);
            let is_fraction = link.operator == Operator::Divide && is_literal(dividend) && is_literal(&link.operand);
            if !is_fraction || previous.is_some_and(divides) {
                let text = |start, end| self.statement.slice(Span::new(start, end)).trim_start();
                let (start, divisor, end) = (dividend.span.start, link.operand.span, last.operand.span.end);
                let below = format!("{}({})", text(start, divisor.start), text(divisor.start, end));
                let beside = format!("{}*{}", text(start, divisor.end), text(divisor.end, end));
                self.report_ambiguous(Span::new(start, end), [below, beside]);
            }
        }
        ExprKind::Chain(Box::new(first), flat)
    }

    fn report_ambiguous(&mut self, span: Span, readings: [String; 2]) {
        let message = format!("{} can be read in two ways", quoted(self.statement.slice(span)));
        let help = format!("write {} or {}", quoted(&readings[0]), quoted(&readings[1]));
        let error = Diagnostic::error(Code::Syntax, span, message).with_help(help);
        let error =
            readings.into_iter().fold(error, |e, text| e.with_fix(format!("Write {}", quoted(&text)), span, text));
        self.diagnostics.push(error);
    }
}

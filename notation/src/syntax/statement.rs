//! The grammar of statements.

use super::parser::{Parsed, Parser, syntax};
use super::{Bracket, Keyword, Name, Program, Span, Statement, StatementKind, Token, TokenKind};
use super::{boundaries, canonical, foreign_ring, lexer};
use crate::diagnostic::{Diagnostic, quoted};
use crate::limits;

/// Parses any text. A statement that cannot be parsed is kept as [`StatementKind::Broken`].
pub fn parse(source: &str) -> Program {
    let mut symbols = 0;
    let fits = |token: &Token| {
        symbols += if token.kind == TokenKind::Name { token.span.range().len() } else { 1 };
        symbols <= limits::SYMBOLS && source.len() <= limits::SOURCE_BYTES
    };
    let tokens: Vec<Token> = lexer::tokens(source).take_while(fits).collect();
    if symbols > limits::SYMBOLS || source.len() > limits::SOURCE_BYTES {
        let (span, text) = (Span::default(), "".into());
        let kind = StatementKind::Broken { error: limits::source_too_large(), binds: None };
        return Program { statements: vec![Statement { kind, span, text }], comments: Vec::new() };
    }

    let comments = tokens.iter().filter(|token| token.kind == TokenKind::Comment).map(|token| token.span).collect();
    let statements = boundaries::statements(source, &tokens).into_iter().map(|tokens| statement(source, &tokens));
    Program { statements: statements.collect(), comments }
}

fn statement(source: &str, tokens: &[Token]) -> Statement {
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    let kind = Parser::new(source, tokens).statement().unwrap_or_else(|error| {
        let assigns = tokens.get(1).is_some_and(|token| token.kind == TokenKind::Assign) || is_definition(tokens);
        let binds = assigns.then(|| Parser::new(source, tokens).name("a name").ok()).flatten();
        StatementKind::Broken { error: foreign_ring(&source[span.range()], span).unwrap_or(error), binds }
    });
    Statement { kind, span, text: source[span.range()].into() }
}

/// Whether the tokens begin `name(a, b) =`.
fn is_definition(tokens: &[Token]) -> bool {
    let mut kinds = tokens.iter().map(|token| token.kind);
    kinds.next() == Some(TokenKind::Name)
        && kinds.next() == Some(TokenKind::Open(Bracket::Round))
        && kinds.find(|kind| !matches!(kind, TokenKind::Name | TokenKind::Comma))
            == Some(TokenKind::Close(Bracket::Round))
        && kinds.next() == Some(TokenKind::Assign)
}

impl Parser<'_> {
    fn statement(&mut self) -> Parsed<StatementKind> {
        use TokenKind::{Assign, Name};
        let kind = match [0, 1, 2].map(|k| self.rest().get(k).map(|token| token.kind)) {
            [Some(Name), Some(Assign), _] => {
                let name = self.name("a name")?;
                self.advance();
                StatementKind::Bind { name, value: self.expression()? }
            }
            [Some(TokenKind::Keyword(keyword)), ..] if keyword.starts_statement() => self.declaration(keyword)?,
            [Some(TokenKind::Keyword(_) | TokenKind::Operator(_)), Some(Assign), _] => {
                return Err(syntax(self.here(), format!("{} cannot be a name", quoted(self.text(self.here())))));
            }
            [Some(Name), Some(Name), Some(Assign)] if self.text(self.here()).len() > 2 => return Err(self.typed()),
            _ if is_definition(self.rest()) => self.definition()?,
            _ => StatementKind::Show(self.expression()?),
        };
        match self.peek() {
            None => Ok(kind),
            Some(TokenKind::Close(bracket)) => {
                let closer = bracket.closer();
                let error = syntax(self.here(), format!("this `{closer}` closes nothing"));
                Err(error.with_fix(format!("Remove `{closer}`"), self.here(), ""))
            }
            Some(TokenKind::Assign) if matches!(kind, StatementKind::Assert(_)) => {
                Err(self.expected("an operator").with_fix("Compare with `==`", self.here(), "=="))
            }
            Some(TokenKind::Comma) => Err(self
                .expected("the end of the statement")
                .with_help("separate statements with `;`, and put brackets around a tuple")),
            Some(_) => Err(self.expected("an operator or the end of the statement")),
        }
    }

    /// `poly f = …`, as in Singular.
    fn typed(&self) -> Diagnostic {
        let (word, name) = (self.rest()[0].span, self.rest()[1].span);
        let error = syntax(word, format!("{} does not begin a statement", quoted(self.text(word))));
        match self.text(word) {
            "ring" => error.with_help("no ring is declared; `field GF(7)` and `coords x, y` change the defaults"),
            "ideal" => error.with_help(format!("write `{0} = ideal(…)`, or `{0} = curve(…)`", self.text(name))),
            _ => error.with_help(format!("names have no declared type: write `{} = …`", self.text(name))).with_fix(
                format!("Remove {}", quoted(self.text(word))),
                Span::new(word.start, name.start),
                "",
            ),
        }
    }

    fn definition(&mut self) -> Parsed<StatementKind> {
        let name = self.name("a name")?;
        let open = self.advance();
        let parameters =
            if self.peek() == Some(TokenKind::Close(Bracket::Round)) { Vec::new() } else { self.distinct_names()? };
        self.close(Bracket::Round, open)?;
        self.advance();
        Ok(StatementKind::Define { name, parameters, body: self.expression()? })
    }

    pub(super) fn distinct_names(&mut self) -> Parsed<Vec<Name>> {
        let names = self.names("a name")?;
        let mut seen = std::collections::HashSet::new();
        match names.iter().find(|name| !seen.insert(canonical(&name.text).into_owned())) {
            Some(name) => Err(syntax(name.span, format!("{} is named twice", quoted(&name.text)))),
            None => Ok(names),
        }
    }

    fn declaration(&mut self, keyword: Keyword) -> Parsed<StatementKind> {
        self.advance();
        let word = if self.peek() == Some(TokenKind::Name) { canonical(self.text(self.here())) } else { "".into() };
        Ok(match (keyword, &*word) {
            (Keyword::Use, _) => StatementKind::Use(self.expression()?),
            (Keyword::Assert, _) => StatementKind::Assert(self.expression()?),
            (Keyword::Coords, _) => StatementKind::Coords(self.distinct_names()?),
            (Keyword::Param, _) => StatementKind::Param(self.distinct_names()?),
            (Keyword::Field, "QQ" | "Q") => {
                self.advance();
                StatementKind::Field(None)
            }
            (Keyword::Field, "GF") => {
                self.advance();
                let open = self.eat(TokenKind::Open(Bracket::Round)).ok_or_else(|| self.expected("`(`"))?;
                let characteristic = self.expression()?;
                self.close(Bracket::Round, open)?;
                StatementKind::Field(Some(characteristic))
            }
            (Keyword::Field, _) => {
                let help = "results are about the algebraic closure, so `QQ` also serves for the complex numbers";
                return Err(self.expected("`QQ` or `GF(p)`").with_help(help));
            }
            (_, "exact" | "modular") => {
                self.advance();
                StatementKind::Arithmetic { modular: word == "modular" }
            }
            _ => return Err(self.expected("`exact` or `modular`")),
        })
    }
}

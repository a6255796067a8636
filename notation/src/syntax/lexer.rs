//! From text to tokens.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{alpha1, alphanumeric1, anychar, char, digit1, none_of, one_of, satisfy, space0};
use nom::combinator::{map_opt, opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Input as _, Parser};
use nom_locate::LocatedSpan;

use super::conditional::Conditionals;
use super::spelling::{canonical, command_name, is_subscript};
use super::{Bracket, Keyword, Operator, Span, Token, TokenKind};

type Input<'a> = LocatedSpan<&'a str>;
type Lexed<'a, T = TokenKind> = IResult<Input<'a>, T, ()>;

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Every character but white space lies in exactly one token.
pub fn tokenize(source: &str) -> Vec<Token> {
    tokens(source).collect()
}

pub(super) fn tokens(source: &str) -> impl Iterator<Item = Token> {
    let mut input = Input::new(source);
    let (mut at_start, mut conditionals) = (true, Conditionals::default());
    std::iter::from_fn(move || {
        input = input.take_from(input.find(|c| !is_blank(c)).unwrap_or(input.len()));
        let (rest, mut kind) = token(input).ok()?;
        if let TokenKind::Keyword(keyword) = kind
            && keyword.starts_statement()
            && (!at_start || rest.trim_start_matches(is_blank).starts_with(['=', ':']))
        {
            kind = TokenKind::Name;
        }
        at_start = matches!(kind, TokenKind::Newline | TokenKind::Semicolon);
        let span = Span::new(input.location_offset(), rest.location_offset());
        kind = conditionals.read(kind, &source[span.range()], rest.trim_start_matches(is_blank));
        input = rest;
        Some(Token { kind, span })
    })
}

/// Spaces of every width, and the invisible marks that come with pasted text.
fn is_blank(c: char) -> bool {
    let breaks_line = matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
    c.is_whitespace() && !breaks_line || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn token(input: Input) -> Lexed {
    alt((
        word,
        value(TokenKind::Number, alt((recognize((digit1, opt((char('.'), digit1)))), recognize((char('.'), digit1))))),
        value(TokenKind::Comment, (alt((tag("#"), tag("//"))), take_till(|c| c == '\n' || c == '\r'))),
        value(TokenKind::Superscript, (opt(one_of("⁻⁺")), take_while1(|c| SUPERSCRIPTS.contains(c)))),
        text,
        command,
        pair,
        anychar.map(symbol),
    ))
    .parse(input)
}

fn is_letter(c: char) -> bool {
    let raised = matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}');
    c == '_' || c.is_alphabetic() && !raised
}

fn name_tail(input: Input) -> Lexed<usize> {
    let plain = |c: char| {
        is_letter(c) || c.is_ascii_digit() || is_subscript(c) || matches!(c, '\'' | '′' | '\u{300}'..='\u{36f}')
    };
    many0_count(alt((recognize((tag("_{"), alphanumeric1, char('}'))), recognize(satisfy(plain))))).parse(input)
}

fn word(input: Input) -> Lexed {
    let (rest, word) = recognize((satisfy(is_letter), name_tail)).parse(input)?;
    let keyword = match &*canonical(&word) {
        "in" => return Ok((rest, TokenKind::Operator(Operator::In))),
        "and" => return Ok((rest, TokenKind::Operator(Operator::And))),
        "or" => return Ok((rest, TokenKind::Operator(Operator::Or))),
        "use" => Keyword::Use,
        "assert" => Keyword::Assert,
        "coords" => Keyword::Coords,
        "field" => Keyword::Field,
        "param" => Keyword::Param,
        "arithmetic" => Keyword::Arithmetic,
        "for" => Keyword::For,
        "if" => Keyword::If,
        "not" => Keyword::Not,
        "inf" => Keyword::Infinity,
        "true" => Keyword::True,
        "false" => Keyword::False,
        _ => return Ok((rest, TokenKind::Name)),
    };
    Ok((rest, TokenKind::Keyword(keyword)))
}

/// A string that is not closed on its line is invalid up to the end of that line.
fn text(input: Input) -> Lexed {
    let escaped = many0_count(alt((preceded(char('\\'), none_of("\r\n")), none_of("\"\r\n"))));
    let straight = preceded((char('"'), escaped), opt(char('"')));
    let curled = preceded((char('“'), take_while(|c| !"”\r\n".contains(c))), opt(char('”')));
    alt((straight, curled)).map(|closed| closed.map_or(TokenKind::Invalid, |_| TokenKind::Text)).parse(input)
}

fn command(input: Input) -> Lexed {
    let (input, _) = char('\\').parse(input)?;
    let Ok::<_, nom::Err<()>>((rest, word)) = alpha1(input) else {
        return value(TokenKind::Spacing, one_of(",;:! ")).parse(input);
    };
    let kind = match *word {
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" => {
            let bracket = preceded(space0, one_of("()[]")).map(symbol);
            return opt(bracket).map(|kind| kind.unwrap_or(TokenKind::Invalid)).parse(rest);
        }
        "cdot" | "times" | "ast" => TokenKind::Operator(Operator::Multiply),
        "le" | "leq" | "subseteq" => TokenKind::Operator(Operator::LessEqual),
        "ge" | "geq" | "supseteq" => TokenKind::Operator(Operator::GreaterEqual),
        "ne" | "neq" => TokenKind::Operator(Operator::NotEqual),
        "in" => TokenKind::Operator(Operator::In),
        "notin" => TokenKind::Operator(Operator::NotIn),
        "frac" | "dfrac" | "tfrac" => TokenKind::Frac,
        "infty" => TokenKind::Keyword(Keyword::Infinity),
        "quad" | "qquad" | "displaystyle" => TokenKind::Spacing,
        word if command_name(word).is_some() => {
            let braced = recognize((tag("_{"), alphanumeric1, char('}')));
            return value(TokenKind::Name, opt(alt((braced, recognize((char('_'), digit1)))))).parse(rest);
        }
        _ => TokenKind::Invalid,
    };
    Ok((rest, kind))
}

fn pair(input: Input) -> Lexed {
    map_opt((anychar, anychar), |pair| match pair {
        ('\r', '\n') => Some(TokenKind::Newline),
        ('*', '*') | ('∗', '∗') => Some(TokenKind::Caret),
        ('.', '.') => Some(TokenKind::DotDot),
        (':', '=') => Some(TokenKind::Assign),
        ('=', '=') => Some(TokenKind::Operator(Operator::Equal)),
        ('!', '=') | ('<', '>') | ('=', '\u{338}') | ('\u{338}', '=') => Some(TokenKind::Operator(Operator::NotEqual)),
        ('<', '=') => Some(TokenKind::Operator(Operator::LessEqual)),
        ('>', '=') => Some(TokenKind::Operator(Operator::GreaterEqual)),
        _ => None,
    })
    .parse(input)
}

fn symbol(c: char) -> TokenKind {
    TokenKind::Operator(match c {
        '+' => Operator::Add,
        '-' | '−' | '\u{2010}'..='\u{2014}' => Operator::Subtract,
        '*' | '·' | '⋅' | '×' | '∗' | '∙' | '\u{2062}' => Operator::Multiply,
        '/' | '÷' | '∕' | '⁄' => Operator::Divide,
        '%' => Operator::Remainder,
        '≠' => Operator::NotEqual,
        '<' => Operator::Less,
        '≤' | '⩽' | '⊆' => Operator::LessEqual,
        '>' => Operator::Greater,
        '≥' | '⩾' | '⊇' => Operator::GreaterEqual,
        '∈' => Operator::In,
        '∉' => Operator::NotIn,
        '^' | 'ˆ' => return TokenKind::Caret,
        '∞' => return TokenKind::Keyword(Keyword::Infinity),
        '(' => return TokenKind::Open(Bracket::Round),
        '[' => return TokenKind::Open(Bracket::Square),
        '{' => return TokenKind::Open(Bracket::Curly),
        ')' => return TokenKind::Close(Bracket::Round),
        ']' => return TokenKind::Close(Bracket::Square),
        '}' => return TokenKind::Close(Bracket::Curly),
        ',' => return TokenKind::Comma,
        ':' | '∶' => return TokenKind::Colon,
        '.' => return TokenKind::Dot,
        '=' | '≔' => return TokenKind::Assign,
        ';' => return TokenKind::Semicolon,
        '\n' | '\r' => return TokenKind::Newline,
        '$' => return TokenKind::Spacing,
        _ => return TokenKind::Invalid,
    })
}

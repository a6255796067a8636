//! Evaluating a resolved expression.

use algebroid_core::{Budget, Expression, Variable};

use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::environment::{Environment, Key};
use crate::functions::{Argument, Function, function, is_released};
use crate::limits;
use crate::object::{Closure, Coordinates, Evaluated, Object, branch_variable};
use crate::operations::{Context, Failure, Fallible, Tally, bounded};
use crate::resolve;
use crate::syntax::{Expr, ExprKind, Link, Meaning, Name, Operator, Span, canonical};

#[derive(Clone)]
pub(super) struct Evaluator<'a> {
    pub context: Context<'a>,
    /// The function whose body this is. Names are then looked up in what it captured.
    pub closure: Option<&'a Closure>,
    /// Each under the span of its declaration.
    pub locals: Vec<(Span, Object)>,
    pub depth: usize,
    /// Whether this is one of several threads already.
    pub is_worker: bool,
}

impl Environment {
    /// Evaluates any node of a resolved statement. A local that the node does not declare is looked up as a binding.
    pub fn evaluate(&self, expr: &Expr, budget: &Budget) -> Result<Evaluated, Diagnostic> {
        let context = Context { environment: self, budget, tally: &Tally::default() };
        let object =
            Evaluator::new(context).evaluate(expr).map_err(|failure| failure.placed(expr.span, self.coordinates()))?;
        Ok(context.result(object))
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Evaluator { context, closure: None, locals: Vec::new(), depth: 0, is_worker: false }
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Fallible<Object> {
        self.unsolved(expr)?.solved(self.context.budget).map_err(|error| Failure::from(error).at(expr.span))
    }

    /// The same, but a curve may come without its branches.
    pub fn unsolved(&mut self, expr: &Expr) -> Fallible<Object> {
        self.depth += 1;
        let object = limits::with_stack(self.depth, || self.node(expr));
        self.depth -= 1;
        object.map_err(|failure| failure.at(expr.span))
    }

    fn node(&mut self, expr: &Expr) -> Fallible<Object> {
        let arithmetic = self.context.arithmetic();
        match &expr.kind {
            ExprKind::Number(number) => Ok(number.into()),
            ExprKind::Infinity => Ok(Object::Infinity),
            ExprKind::Bool(truth) => Ok(Object::Bool(*truth)),
            ExprKind::Text(text) => Ok(Object::Text(text.clone())),
            ExprKind::Name(text, meaning) => match self.name(text, *meaning)? {
                Object::Function(closure) => self.polynomial_of(closure),
                object => Ok(object),
            },
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::Negate(inner) => arithmetic.negated(&self.evaluate(inner)?),
            ExprKind::Not(inner) => Ok(Object::Bool(!self.truth(inner)?)),
            ExprKind::Chain(first, links) => self.chain(first, links),
            ExprKind::Power { base, exponent, .. } => {
                let (base, n) = (self.evaluate(base)?, self.evaluate(exponent)?);
                arithmetic.power(&base, &n, exponent.span)
            }
            ExprKind::Range(from, to) => self.range(from, to),
            ExprKind::Tuple(items) => bounded(Object::tuple(self.each(items)?)),
            ExprKind::List(items) => bounded(Object::list(self.each(items)?)),
            ExprKind::Ratio(items) => self.ratio(items),
            ExprKind::If(parts) => {
                let [condition, yes, no] = &**parts;
                let chosen = if self.truth(condition)? { yes } else { no };
                self.evaluate(chosen)
            }
            ExprKind::Comprehension { item, clauses } => self.comprehension(item, clauses),
            ExprKind::Call { callee, meaning, arguments, .. } => self.call(callee, *meaning, arguments),
            ExprKind::Index(list, index) => self.index(list, index),
            ExprKind::Field(record, name) => self.field(record, name),
            ExprKind::Equation(..) => Err(Failure::wrong_type("`=` has no meaning here").with_help("`==` compares")),
        }
    }

    fn each(&mut self, items: &[Expr]) -> Fallible<Vec<Object>> {
        items.iter().map(|item| self.evaluate(item)).collect()
    }

    pub fn truth(&mut self, expr: &Expr) -> Fallible<bool> {
        match self.evaluate(expr)? {
            Object::Bool(truth) => Ok(truth),
            other => Err(Failure::expected("`true` or `false`", &other).at(expr.span)),
        }
    }

    fn bound(&self, name: &str) -> Option<&'a Evaluated> {
        match self.closure {
            Some(closure) => closure.captured.get(&*canonical(name)),
            None => self.context.environment.get(name),
        }
    }

    fn coordinates(&self) -> &'a Coordinates {
        self.closure.map_or(self.context.environment.coordinates(), |closure| &closure.coordinates)
    }

    /// What a name stands for; a function stays a function.
    pub fn name(&self, text: &str, meaning: Meaning) -> Fallible<Object> {
        let variable = |variable| Ok(Object::Expression(Expression::from(variable)));
        let unknown = || Failure::new(Code::UnknownName, format!("{} is not defined", quoted(text)));
        match meaning {
            Meaning::Coordinate(index) => variable(Variable::Coordinate(index)),
            Meaning::Differential(index) => variable(Variable::Differential(index)),
            Meaning::T => variable(canonical(text).strip_prefix("t_").map_or(Variable::T, branch_variable)),
            Meaning::Indeterminate => variable(Variable::Parameter(canonical(text).into())),
            Meaning::Builtin => function(&canonical(text)).map(Function::object).ok_or_else(unknown),
            Meaning::Local(declared) => match self.locals.iter().rfind(|local| local.0 == declared) {
                Some(local) => Ok(local.1.clone()),
                None if self.bound(text).is_some() => self.name(text, Meaning::Binding),
                None => self.name(text, resolve::variable(&canonical(text), self.coordinates()).ok_or_else(unknown)?),
            },
            Meaning::Binding => match self.bound(text) {
                Some(value) => Ok(self.context.read(value)),
                None if self.context.environment.is_withheld(&Key::name(text)) => Err(Failure::withheld()),
                None => Err(unknown()),
            },
            Meaning::Unresolved | Meaning::Unknown | Meaning::Label => Err(unknown()),
        }
    }

    fn chain(&mut self, first: &Expr, links: &[Link]) -> Fallible<Object> {
        let operator = links[0].operator;
        let operands = [first].into_iter().chain(links.iter().map(|link| &link.operand));
        if operator.is_logical() {
            let decisive = operator == Operator::Or;
            for operand in operands {
                if self.truth(operand)? == decisive {
                    return Ok(Object::Bool(decisive));
                }
            }
            return Ok(Object::Bool(!decisive));
        }
        if operator.is_comparison() {
            return Ok(Object::Bool(self.first_false(first, links)?.is_none()));
        }
        let lead = if operator.is_additive() { Operator::Add } else { Operator::Multiply };
        let operators = [lead].into_iter().chain(links.iter().map(|link| link.operator));
        let mut terms = Vec::with_capacity(links.len() + 1);
        for (operator, operand) in operators.zip(operands) {
            if terms.len() % 64 == 63 {
                self.context.budget.check()?;
            }
            terms.push((operator, self.evaluate(operand)?, operand.span));
        }
        self.context.arithmetic().chain(terms)
    }

    /// The two sides of the first comparison in a chain that fails.
    pub fn first_false(&mut self, first: &Expr, links: &[Link]) -> Fallible<Option<[(Object, Span); 2]>> {
        let mut left = (self.evaluate(first)?, first.span);
        for link in links {
            let right = (self.evaluate(&link.operand)?, link.operand.span);
            if !self
                .context
                .holds(&left.0, link.operator, &right.0)
                .map_err(|failure| failure.at(left.1.to(right.1)))?
            {
                return Ok(Some([left, right]));
            }
            left = right;
        }
        Ok(None)
    }

    fn call(&mut self, callee: &Name, meaning: Meaning, written: &[Expr]) -> Fallible<Object> {
        let target = self.name(&callee.text, meaning).map_err(|failure| failure.at(callee.span))?;
        let mut arguments = Vec::with_capacity(written.len());
        for argument in written {
            let (mut label, mut left, mut value) = (None, None, argument);
            if let ExprKind::Equation(before, after) = &argument.kind {
                match &before.kind {
                    ExprKind::Name(text, Meaning::Label) => {
                        label = Some(Name { text: text.clone(), span: before.span })
                    }
                    _ => left = Some(self.evaluate(before)?),
                }
                value = after;
            }
            let object = match (&target, &value.kind) {
                (Object::Builtin(asked), ExprKind::Name(text, meaning))
                    if asked.name == "help"
                        && function(&canonical(text)).is_some()
                        && !is_released(&canonical(text)) =>
                {
                    self.name(text, *meaning)?
                }
                (Object::Builtin(asked), ExprKind::Name(text, meaning)) if asked.name == "help" => {
                    function(&canonical(text)).map_or_else(
                        || self.name(text, *meaning)?.solved(self.context.budget).map_err(Failure::from),
                        |f| Ok(f.object()),
                    )?
                }
                (Object::Builtin(asked), _) if matches!(asked.name, "tjurina" | "milnor") => self.unsolved(value)?,
                _ => self.evaluate(value)?,
            };
            arguments.push(Argument { object, label, left, span: argument.span });
        }
        match target {
            Object::Builtin(builtin) => Function::of(builtin).call(self.context, arguments).and_then(bounded),
            Object::Function(closure) => self.apply(&closure, arguments),
            other => Err(Failure::expected("a function", &other).at(callee.span)),
        }
    }
}

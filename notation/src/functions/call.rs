//! The arguments of a built-in function, read by type. An error points at the argument.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::OnceLock;

use algebroid_core::{Answer, Budget, Curve, Expression, Ideal, Result, Value, ValueSet};

use super::implied::implied_unsolved;
use super::{Argument, Function, is_released};
use crate::diagnostic::{Code, counted, quoted};
use crate::object::Object;
use crate::operations::{Context, Failure, Fallible};
use crate::syntax::Span;

pub(crate) struct Call<'a> {
    pub context: Context<'a>,
    pub budget: &'a Budget,
    function: &'static Function,
    /// By the position of their parameter.
    arguments: Vec<Option<Argument>>,
    /// The curves that arguments stand for, so that each is made once.
    implied: Vec<OnceLock<Object>>,
}

impl Function {
    pub(crate) fn call(&'static self, context: Context, written: Vec<Argument>) -> Fallible<Object> {
        let usage = || format!("write {}", self.usage());
        let is_variadic = self.signatures.iter().any(|signature| signature.contains('…'));
        let most = if is_variadic { written.len() } else { self.signatures[0].matches(',').count() + 1 };
        let mut arguments = vec![None; most];
        for (position, argument) in written.into_iter().enumerate() {
            let place = match &argument.label {
                None => Some(position).filter(|_| argument.left.is_none() || self.mentions(" = ")),
                Some(label) if is_variadic => [' ', '(']
                    .iter()
                    .any(|before| self.mentions(&format!("{before}{} = ", label.text)))
                    .then_some(position),
                Some(label) => self.parameters().iter().position(|name| name.trim_matches(['[', ']']) == &*label.text),
            };
            let message = match (place.map(|place| arguments.get_mut(place)), &argument.label) {
                (Some(Some(empty @ None)), _) => {
                    *empty = Some(argument);
                    continue;
                }
                (Some(Some(_)), _) => "this argument is given twice".into(),
                (Some(None), _) => format!("`{}` takes at most {}", self.name, counted(most, "argument", "arguments")),
                (None, Some(label)) => format!("`{}` has no argument named {}", self.name, quoted(&label.text)),
                (None, None) => format!("`{}` takes no equation", self.name),
            };
            return Err(Failure::wrong_type(message).with_help(usage()).at(argument.span));
        }
        context.budget.check()?;
        if !is_released(self.name) {
            context.rely_on_newer();
        }
        let implied = vec![OnceLock::new(); arguments.len()];
        (self.run)(&Call { context, budget: context.budget, function: self, arguments, implied })
    }

    fn mentions(&self, text: &str) -> bool {
        self.signatures.iter().any(|signature| signature.contains(text))
    }
}

impl Call<'_> {
    pub fn all(&self) -> impl Iterator<Item = &Argument> {
        self.arguments.iter().flatten()
    }

    pub fn optional(&self, position: usize) -> Option<&Argument> {
        self.arguments.get(position)?.as_ref()
    }

    pub fn get(&self, position: usize) -> Fallible<&Argument> {
        self.optional(position).ok_or_else(|| {
            Failure::wrong_type(format!("`{}` needs another argument", self.function.name))
                .with_help(format!("write {}", self.function.usage()))
        })
    }

    pub fn mismatch(&self, what: &str, found: &Object, span: Span) -> Failure {
        let mut described = found.described();
        // A tuple may be what is wanted, and then the fault lies in its entries.
        if let Object::Tuple(list) | Object::List(list) = found
            && ["point", "value", "list", "curve"].iter().any(|kind| what.contains(kind))
        {
            let kinds: BTreeSet<String> = list.items().iter().map(Object::described).collect();
            let kinds = if kinds.is_empty() { "nothing".into() } else { Vec::from_iter(kinds).join(" and ") };
            described += &format!(" that holds {kinds}");
        }
        let message = format!("`{}` needs {what} here, not {described}", self.function.name);
        let failure = Failure::wrong_type(message).at(span).with_cure_for(found);
        match found {
            Object::List(list) if what.contains("curve") && matches!(list.items(), [Object::Curve(_), ..]) => {
                failure.with_help("pick one, as in `L[1]`, or go through them, as in `[delta(C) for C in L]`")
            }
            _ => failure,
        }
    }

    pub fn read<T>(&self, position: usize, what: &str, convert: impl FnOnce(&Object) -> Option<T>) -> Fallible<T> {
        let argument = self.get(position)?;
        convert(&argument.object).ok_or_else(|| self.mismatch(what, &argument.object, argument.span))
    }

    /// Where a curve can stand, so can its equation or its branch, and leaving the argument out means the current one.
    fn read_or_current<T>(&self, position: usize, what: &str, convert: impl Fn(&Object) -> Option<T>) -> Fallible<T> {
        if self.optional(position).is_none()
            && let Some(current) = convert(&self.context.current_curve()?)
        {
            return Ok(current);
        }
        let span = self.get(position)?.span;
        let object = self.implied(position)?.solved(self.budget).map_err(|error| Failure::from(error).at(span))?;
        convert(&object).ok_or_else(|| self.mismatch(what, &object, span))
    }

    /// The argument, or the curve that it describes, perhaps without its branches.
    pub fn implied(&self, position: usize) -> Fallible<Object> {
        let Argument { object, span, .. } = self.get(position)?;
        if let Some(known) = self.implied[position].get() {
            return Ok(known.clone());
        }
        let made = implied_unsolved(self.context, object.clone(), *span, None)?;
        Ok(self.implied[position].get_or_init(|| made).clone())
    }

    pub fn curve(&self, position: usize) -> Fallible<Curve> {
        self.read_or_current(position, "a curve", |object| match object {
            Object::Curve(curve) => Some(curve.clone()),
            _ => None,
        })
    }

    pub fn current_curve(&self) -> Fallible<Curve> {
        self.curve(usize::MAX)
    }

    pub fn ideal(&self, position: usize) -> Fallible<Ideal> {
        self.read_or_current(position, "an ideal or a curve", Object::as_ideal)
    }

    pub fn set(&self, position: usize) -> Fallible<ValueSet> {
        self.read_or_current(position, "a value set, an ideal or a curve", |object| match object {
            Object::ValueSet(set) => Some(set.clone()),
            _ => object.as_ideal().map(|ideal| ideal.values()),
        })
    }

    /// The ideal behind a value set, whose standing the result takes.
    pub fn underlying_ideal(&self, position: usize) -> Fallible<Ideal> {
        let ideal = self.set(position)?.ideal().clone();
        self.context.rely_on_ideal(&ideal);
        Ok(ideal)
    }

    pub fn as_expression(&self, object: &Object, span: Span) -> Fallible<Expression> {
        let expression = object.as_expression(self.budget).map_err(|error| Failure::from(error).at(span))?;
        expression.ok_or_else(|| self.mismatch("a polynomial, a form or an element", object, span))
    }

    /// As [`Call::as_expression`], with t₁, t₂, … kept apart.
    pub fn as_formal(&self, object: &Object, span: Span) -> Fallible<Expression> {
        let expression = object.as_formal(self.budget).map_err(|error| Failure::from(error).at(span))?;
        expression.ok_or_else(|| self.mismatch("a polynomial, a form or an element", object, span))
    }

    pub fn formal(&self, position: usize) -> Fallible<Expression> {
        let argument = self.get(position)?;
        self.as_formal(&argument.object, argument.span)
    }

    pub fn expression(&self, position: usize) -> Fallible<Expression> {
        let argument = self.get(position)?;
        self.as_expression(&argument.object, argument.span)
    }

    pub fn integer(&self, position: usize) -> Fallible<i64> {
        let argument = self.get(position)?;
        self.as_integer(&argument.object, argument.span)
    }

    pub fn as_integer(&self, object: &Object, span: Span) -> Fallible<i64> {
        object.as_order().and_then(|order| order.finite()).ok_or_else(|| match object.as_integer() {
            Some(_) => Failure::limit("this integer has more than 63 bits".into(), "use a smaller one").at(span),
            None => self.mismatch("an integer", object, span),
        })
    }

    pub fn value(&self, position: usize) -> Fallible<Value> {
        self.read(position, "a value", Object::as_value)
    }

    pub fn list(&self, position: usize) -> Fallible<Cow<'_, [Object]>> {
        let argument = self.get(position)?;
        argument.object.as_sequence().ok_or_else(|| {
            let failure = self.mismatch("a list", &argument.object, argument.span);
            match argument.object {
                Object::ValueSet(_) => {
                    failure.with_help("a value set is infinite: take `generators(S)` or `points(S)`")
                }
                Object::Curve(_) => failure.with_help("take `branches(C)`"),
                _ => failure,
            }
        })
    }

    /// The arguments from `first` on; a lone list or tuple stands for its entries.
    pub fn spread(&self, first: usize) -> Fallible<Vec<(Object, Span)>> {
        let lone = self.get(first)?;
        Ok(match lone.object.as_sequence().filter(|_| self.optional(first + 1).is_none()) {
            Some(items) => items.iter().map(|item| (item.clone(), lone.span)).collect(),
            None => self.all().skip(first).map(|argument| (argument.object.clone(), argument.span)).collect(),
        })
    }

    /// Distinct branch numbers from `first` on, as indices from 0.
    pub fn branch_numbers(&self, first: usize, count: usize) -> Fallible<Vec<usize>> {
        let mut indices = Vec::new();
        for (object, span) in self.spread(first)? {
            let number = self.as_integer(&object, span)?;
            let Some(index) = usize::try_from(number).ok().filter(|k| (1..=count).contains(k)).map(|k| k - 1) else {
                let message =
                    format!("there is no branch {number}: the curve has {}", counted(count, "branch", "branches"));
                return Err(Failure::new(Code::Dimension, message).with_help("branches are numbered from 1").at(span));
            };
            if indices.contains(&index) {
                return Err(Failure::new(Code::RepeatedBranch, format!("branch {number} is named twice")).at(span));
            }
            indices.push(index);
        }
        Ok(indices)
    }

    /// A question about the curve that is the first argument.
    pub fn ask_curve<T>(&self, question: impl FnOnce(&Curve, &Budget) -> Result<Answer<T>>) -> Fallible<T> {
        let curve = self.curve(0)?;
        Ok(self.context.accept(&curve, question(&curve, self.budget)?))
    }

    pub fn ask_ideal<T>(&self, question: impl FnOnce(&Ideal, &Budget) -> Result<Answer<T>>) -> Fallible<T> {
        let ideal = self.ideal(0)?;
        Ok(self.context.accept_about(&ideal, question(&ideal, self.budget)?))
    }

    pub fn ask_set<T>(&self, question: impl FnOnce(&ValueSet, &Budget) -> Result<Answer<T>>) -> Fallible<T> {
        let set = self.set(0)?;
        Ok(self.context.accept_about(set.ideal(), question(&set, self.budget)?))
    }
}

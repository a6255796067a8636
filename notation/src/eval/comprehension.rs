//! List comprehensions.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use algebroid_core::Stage;

use super::evaluator::Evaluator;
use super::parallel;
use crate::diagnostic::{Code, counted};
use crate::limits;
use crate::object::Object;
use crate::operations::{Context, Failure, Fallible, bounded, too_many_entries};
use crate::syntax::{Clause, Expr, ExprKind, Name};

/// Without a call, a turn costs so little that threads pay only for this many.
const MANY_TURNS: usize = 2_000;
const COUNTED_TURNS: usize = 8;
const MOST_REPORTS: usize = 500;

struct Sweep<'a> {
    item: &'a Expr,
    has_call: bool,
    entries: AtomicUsize,
}

impl Evaluator<'_> {
    pub fn comprehension(&mut self, item: &Expr, clauses: &[Clause]) -> Fallible<Object> {
        let parts = clauses.iter().skip(1).map(Clause::expression).chain([item]);
        let has_call =
            !self.is_worker && parts.flat_map(Expr::descendants).any(|e| matches!(e.kind, ExprKind::Call { .. }));
        let mut items = Vec::new();
        self.sweep(&Sweep { item, has_call, entries: AtomicUsize::new(0) }, clauses, &mut items)?;
        bounded(Object::list(items))
    }

    fn sweep(&mut self, sweep: &Sweep, clauses: &[Clause], out: &mut Vec<Object>) -> Fallible<()> {
        match clauses.split_first() {
            None => {
                let object = self.evaluate(sweep.item)?;
                let entries = object.extent().entries;
                if sweep.entries.fetch_add(entries, Relaxed) + entries > limits::LIST_ENTRIES {
                    return Err(too_many_entries());
                }
                out.push(object);
            }
            Some((Clause::If(condition), rest)) => {
                if self.truth(condition)? {
                    self.sweep(sweep, rest, out)?;
                }
            }
            Some((Clause::For { names, list }, rest)) => {
                let object = self.evaluate(list)?;
                let items = object.as_sequence().ok_or_else(|| not_a_list(&object).at(list.span))?;
                self.context.spend(items.len() as u64, 0)?;
                self.repeat(sweep, names, &items, rest, out)?;
            }
        }
        Ok(())
    }

    /// The turns of one `for`. A long list reports its own progress, and silences that of its members.
    fn repeat(
        &mut self,
        sweep: &Sweep,
        names: &[Name],
        items: &[Object],
        rest: &[Clause],
        out: &mut Vec<Object>,
    ) -> Fallible<()> {
        let (is_worker, count) = (self.is_worth_threads(sweep, items.len(), rest), items.len());
        let is_counted = sweep.has_call && !self.is_worker && count >= COUNTED_TURNS;
        if !is_worker && !is_counted {
            return self.turns(sweep, names, items, rest, out);
        }
        let (listening, done) = (self.context.budget, AtomicUsize::new(0));
        let budget = if is_counted { listening.clone().without_progress() } else { listening.clone() };
        let turns = |range: Range<usize>, budget: &_| {
            let context = Context { budget, ..self.context };
            let mut inner = Evaluator { context, is_worker, locals: self.locals.clone(), ..*self };
            let mut part = Vec::new();
            for batch in items[range].chunks(count.div_ceil(MOST_REPORTS)) {
                if is_counted {
                    listening.step(Stage::List, done.load(Relaxed), Some(count))?;
                }
                inner.turns(sweep, names, batch, rest, &mut part)?;
                done.fetch_add(batch.len(), Relaxed);
            }
            Ok(part)
        };
        let parts =
            if is_worker { parallel::in_order(count, &budget, turns)? } else { vec![turns(0..count, &budget)?] };
        out.extend(parts.into_iter().flatten());
        Ok(())
    }

    /// A short outer list leaves the threads to the `for` inside it.
    fn is_worth_threads(&self, sweep: &Sweep, turns: usize, rest: &[Clause]) -> bool {
        let is_innermost = rest.iter().all(|clause| matches!(clause, Clause::If(_)));
        !self.is_worker
            && turns >= if sweep.has_call { 2 } else { MANY_TURNS }
            && parallel::threads() > 1
            && (is_innermost || turns >= parallel::threads())
    }

    fn turns(
        &mut self,
        sweep: &Sweep,
        names: &[Name],
        items: &[Object],
        rest: &[Clause],
        out: &mut Vec<Object>,
    ) -> Fallible<()> {
        let outer = self.locals.len();
        for item in items {
            self.context.budget.check()?;
            if let [name] = names {
                self.locals.push((name.span, item.clone()));
            } else {
                let parts = item.as_sequence().filter(|parts| parts.len() == names.len()).ok_or_else(|| {
                    let found =
                        item.as_sequence().map_or(item.described(), |parts| counted(parts.len(), "entry", "entries"));
                    Failure::new(Code::Dimension, format!("{} names cannot unpack {found}", names.len()))
                        .at(names[0].span.to(names[names.len() - 1].span))
                })?;
                self.locals.extend(names.iter().map(|name| name.span).zip(parts.iter().cloned()));
            }
            self.sweep(sweep, rest, out)?;
            self.locals.truncate(outer);
        }
        Ok(())
    }
}

fn not_a_list(object: &Object) -> Failure {
    let failure = Failure::expected("a list", object);
    match object {
        Object::ValueSet(_) => failure.with_help("a value set is infinite: go through `generators(S)` or `points(S)`"),
        Object::Curve(_) => failure.with_help("go through `branches(C)`"),
        Object::Integer(n) => failure.with_help(format!("write the range `1..{n}`")),
        _ => failure,
    }
}

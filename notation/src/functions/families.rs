//! Where the value set of a family changes, and the families of a topological class.

use algebroid_core::{
    Answer, ClassForm, Curve, Error, Expression, Ideal, Locus, Stratum, Undefined, Value, ValueClass, ValueSet,
};

use super::{Call, Function, Group};
use crate::formula::{Printer, Style};
use crate::object::{Coordinates, Object, Record, Role};
use crate::operations::{Failure, Fallible, explain};
use crate::syntax::Span;

/// Characters of the line that announces a stratum while the work goes on.
const LONGEST_FINDING: usize = 150;

pub(super) static GROUP: Group = Group {
    title: "Families",
    functions: &[
        Function::new(&["strata([I])"], strata)
            .defined(
                "For a family with any number of parameters, a partition of its members into sets on which the value \
                set of I is constant, the generic one first. A member lies in the record where all polynomials of \
                `where` vanish and none of `unless` does. `values` is the value set, and `gained` and `lost` compare \
                it with the generic set: every differing value for one branch, and the differing minimal generators \
                for several. `tjurina`, for complete intersections, is τ of a general member of the stratum: it can jump \
                where the value set does not. `dimension` is that of the stratum, `example` is a member, and `at` \
                lists that member's parameters in the order of `parameters`. Members that are no reduced curve have \
                `problem` instead of values, which says why.",
            )
            .example(
                "param a, b\nS = strata(differentials(curve((t^4, t^9 + b t^10 + a t^11))))\nS[3].where\nS[3].lost\n\
                S[3].example",
            ),
        Function::new(&["parameters([I])"], parameters)
            .defined("The parameters of a curve or an ideal, in alphabetical order.")
            .example("parameters(family(curve(semigroup = [4, 9])))"),
        Function::new(&["family([C])"], family)
            .defined(
                "A family that holds every analytic type in the topological class of a plane curve. The coefficient \
                of `t^k` is the parameter `a_k` on the first branch, `b_k` on the second, and so on. A member leaves \
                the class where a characteristic coefficient vanishes, or where two branches come closer.",
            )
            .example(
                "F = family(curve(semigroup = [4, 9]))\nF\ntjurina(subs(F, a_10 = 0, a_11 = 0, a_15 = 1, a_19 = 0))",
            ),
        Function::new(&["general_member([C], [seed])"], general_member)
            .defined(
                "A curve with random coefficients in the topological class of a plane curve, so that its τ is the \
                least in the class. It depends only on the class and the seed, and is marked `probable`.",
            )
            .example("tjurina(general_member(curve(y^7 - x^8)))"),
        Function::new(&["moduli([C])"], |call| Ok(call.ask_curve(Curve::moduli)?.into()))
            .defined(
                "The generic number of moduli of the topological class of a plane curve: the dimension of the set of \
                analytic types near a general member.",
            )
            .example("moduli(curve(semigroup = [7, 8]))\nmoduli(curve(x^6 - y^6))"),
        Function::new(&["classify([C])"], classify)
            .defined(
                "For a plane branch, a record for each Λ in its topological class, the generic one first. It has \
                `values`, the `difference` Λ∖Γ, `tjurina`, the number of `moduli`, an `example`, and `forms`: normal \
                forms that hold every branch with this Λ, each a `branch` with its `where`, `unless` and `moduli`. \
                `plot` draws the sets, ordered by inclusion. For several branches, the `strata` of Λ on the members \
                of `family(C)` that lie in the class.",
            )
            .example("L = classify(curve(semigroup = [4, 9]))\n[s.difference for s in L]\nL[2].forms[1].where"),
    ],
};

/// A stratum states its own conditions, so unlike other answers about a family it is not marked generic.
fn take<T>(call: &Call, answer: Answer<T>) -> T {
    call.context.accept_certainty(answer)
}

fn parameters(call: &Call) -> Fallible<Object> {
    let named = |name: &std::sync::Arc<str>| Expression::from(algebroid_core::Variable::Parameter(name.clone()));
    Ok(Object::list(call.set(0)?.ideal().parameters().iter().map(named)))
}

fn family(call: &Call) -> Fallible<Object> {
    Ok(Object::Curve(call.ask_curve(Curve::class_family)?.curve))
}

fn general_member(call: &Call) -> Fallible<Object> {
    let seed = if call.optional(1).is_some() { call.integer(1)? } else { 0 };
    Ok(Object::Curve(call.ask_curve(|curve, budget| curve.general_member(seed as u64, budget))?))
}

/// The values of `set` that `other` lacks.
fn beyond(call: &Call, set: &ValueSet, other: &ValueSet) -> Fallible<Object> {
    let budget = call.budget;
    let candidates: Vec<Value> = if set.branch_count() == 1 {
        let (from, to) = (take(call, set.minimum(budget)?)[0], take(call, other.minimum(budget)?)[0]);
        let missing = (from..to).chain(take(call, other.gaps(budget)?));
        missing.map(|k| vec![algebroid_core::Order::Finite(k)]).collect()
    } else {
        take(call, set.generators(budget)?)
    };
    let mut found = Vec::new();
    for value in candidates {
        if take(call, set.contains(&value, budget)?) && !take(call, other.contains(&value, budget)?) {
            found.push(value);
        }
    }
    Ok(Object::list(found))
}

fn problem(why: Undefined, coordinates: &Coordinates) -> String {
    match why {
        Undefined::DivisionByZero => "a denominator vanishes".into(),
        why => explain(&why.into(), Span::default(), coordinates).message,
    }
}

/// Tells whoever is waiting of each value set as it turns up.
fn listener<'a>(call: &'a Call) -> impl Fn(&Stratum) + Sync + 'a {
    let (coordinates, budget) = (call.context.environment.coordinates(), call.budget);
    move |stratum| {
        budget.found(|| {
            let mut printer = Printer::new(coordinates, budget);
            let mut line = match &stratum.member {
                Ok(member) => printer.object(&Object::ValueSet(member.values())).ok()?.render(Style::Plain),
                Err(why) => problem(why.clone(), coordinates),
            };
            for (word, list) in [("where", &stratum.vanishing), ("unless", &stratum.nonvanishing)] {
                for (index, polynomial) in list.iter().enumerate() {
                    if line.len() < LONGEST_FINDING {
                        let before = if index == 0 { format!("  {word}") } else { ",".into() };
                        line += &format!("{before} {} = 0", printer.expression(polynomial).render(Style::Plain));
                    }
                }
            }
            Some(line.char_indices().nth(LONGEST_FINDING).map_or(line.clone(), |(end, _)| format!("{}…", &line[..end])))
        });
    }
}

fn strata(call: &Call) -> Fallible<Object> {
    let ideal = call.set(0)?.ideal().clone();
    let loci = take(call, ideal.loci(&listener(call), call.budget)?);
    records(call, &ideal, Vec::new(), loci, ideal.has_one_parameter_in_parametrization())
}

/// The first release had only families with one parameter in a parametrization. If `is_brief`, the records are written
/// out with the fields that they had then.
fn records(call: &Call, ideal: &Ideal, assumed: Vec<Expression>, loci: Vec<Locus>, is_brief: bool) -> Fallible<Object> {
    let generic = loci.first().and_then(|first| first.stratum.member.as_ref().ok()).map(Ideal::values);
    let mut records = Vec::new();
    for (index, Locus { stratum, dimension, point, has_general_tjurina, .. }) in loci.into_iter().enumerate() {
        let mut fields =
            vec![("where", Object::list(stratum.vanishing)), ("unless", Object::list(stratum.nonvanishing))];
        let mut example = None;
        match stratum.member {
            Ok(member) => {
                let set = member.values();
                fields.push(("values", Object::ValueSet(set.clone())));
                if let Some(generic) = generic.as_ref().filter(|own| own.branch_count() == set.branch_count()) {
                    let differing =
                        |a, b| if index == 0 { Ok(Object::list(Vec::<Object>::new())) } else { beyond(call, a, b) };
                    fields.extend([("gained", differing(&set, generic)?), ("lost", differing(generic, &set)?)]);
                }
                if has_general_tjurina && take(call, member.curve().is_complete_intersection(call.budget)?) {
                    fields.push(("tjurina", take(call, member.curve().tjurina(call.budget)?).into()));
                }
                example = member.parameters().is_empty().then(|| Object::Curve(member.curve().clone()));
            }
            Err(why) => {
                fields.push(("problem", Object::Text(problem(why, call.context.environment.coordinates()).into())))
            }
        }
        let role = if is_brief { Role::Abridged(fields.len()) } else { Role::Plain };
        fields.push(("dimension", dimension.into()));
        let example = if example.is_some() { example } else { member(call, ideal.curve(), &point)? };
        fields.extend(example.map(|example| ("example", example)));
        fields.push(("at", Object::list(point.into_iter().map(|entry| entry.1))));
        records.push(Object::Record(Record::new(fields, role)));
    }
    Ok(Object::list_as(Role::Strata(ideal.clone(), assumed.into_iter().map(Object::from).collect()), records))
}

/// The member at a point. If it is no curve, its branches or equations, unless they divide by zero.
fn member(call: &Call, curve: &Curve, point: &[(algebroid_core::Variable, Expression)]) -> Fallible<Option<Object>> {
    let each = |written: &[Expression]| -> algebroid_core::Result<Vec<Expression>> {
        written.iter().map(|entry| entry.substitute(point, call.budget)).collect()
    };
    let branches: Option<Vec<_>> = (0..curve.branch_count()).map(|index| curve.written_branch(index)).collect();
    let member = match (curve.substitute(point, call.budget), curve.written_equations(), branches) {
        (Err(Error::Undefined(_)), Some(equations), _) => each(equations).map(Object::list),
        (Err(Error::Undefined(_)), _, Some(branches)) => branches
            .into_iter()
            .map(|own| each(own).map(Object::tuple))
            .collect::<Result<Vec<_>, _>>()
            .map(Object::list),
        (member, ..) => member.map(Object::Curve),
    };
    match member {
        Err(Error::Undefined(_)) => Ok(None),
        member => member.map(Some).map_err(Failure::from),
    }
}

fn classify(call: &Call) -> Fallible<Object> {
    let (curve, listener) = (call.curve(0)?, listener(call));
    if curve.branch_count() > 1 {
        let (family, loci) = call.ask_curve(|curve, budget| curve.class_strata(&listener, budget))?;
        return records(call, &family.curve.differentials(), family.nonvanishing, loci, false);
    }
    let mut records = Vec::new();
    for ValueClass { new_values, forms, example, .. } in
        call.ask_curve(|curve, budget| curve.classify(&listener, budget))?
    {
        let tjurina = take(call, example.milnor(call.budget)?) - new_values.len() as i64;
        let fields = vec![
            ("values", Object::ValueSet(example.differentials().values())),
            ("difference", Object::list(new_values)),
            ("tjurina", tjurina.into()),
            ("moduli", forms[0].moduli.into()),
            ("forms", Object::list(forms.into_iter().map(form))),
            ("example", Object::Curve(example)),
        ];
        records.push(Object::Record(Record::new(fields, Role::Plain)));
    }
    Ok(Object::list_as(Role::Classes, records))
}

fn form(ClassForm { curve, vanishing, nonvanishing, moduli, .. }: ClassForm) -> Object {
    let fields = vec![
        ("branch", Object::tuple(curve.written_branch(0).unwrap_or_default().to_vec())),
        ("where", Object::list(vanishing)),
        ("unless", Object::list(nonvanishing)),
        ("moduli", moduli.into()),
    ];
    Object::Record(Record::new(fields, Role::Plain))
}

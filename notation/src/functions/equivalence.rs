//! Whether two curves are the same, and their normal forms.

use algebroid_core::{Comparison, Curve, Difference, Ideal, Isomorphism, Modulus};

use super::plane::{matrix, rows};
use super::{Call, Function, Group};
use crate::object::{Object, Record, Role};
use crate::operations::Fallible;

pub(super) static GROUP: Group = Group {
    title: "Analytic equivalence",
    functions: &[
        Function::new(&["equivalent(C, D)"], equivalent)
            .defined(
                "Whether the complete local rings of the curves are isomorphic over the algebraic closure. The \
                curves may have different dimensions and points, and their branches may be matched in any order.",
            )
            .example("equivalent(curve(y^3 - x^7 + x^5 y), curve((t^3, t^7 + t^8, t^6)))"),
        Function::new(&["isomorphism(C, D)"], isomorphism)
            .defined(
                "A record whose field `equivalent` says whether there is one. If so, branch i of C goes to branch \
                `matching[i]` of D, with `parameters[i]` put for the t of D, and `coordinates` gives those of D as \
                polynomials in those of C. This is checked by substitution modulo t to the power `order[i]`, past \
                which nothing matters. If not, `reason` names the first invariant that differs, `values` has it for \
                both curves, and `detail` explains it.",
            )
            .example("isomorphism(curve((t^2, t^3)), curve((t^2 + t^3, t^3)))"),
        Function::new(&["normal_form([C])"], |call| Ok(Object::Curve(call.ask_curve(Curve::normal_form)?)))
            .defined(
                "An equivalent curve without the terms that changes of coordinates and parameters can remove, and \
                with its first free coefficients scaled to 1. The other coefficients are moduli. The branches keep \
                their numbers, and the curve gets as few coordinates as it can have.",
            )
            .after("Hefez and Hernandes for a plane branch; Hernandes and Rodrigues Hernandes for several")
            .example("normal_form(curve((t^5, t^7 + t^8 + t^9 + t^10 + t^11 + t^12)))"),
    ],
};

fn pair(call: &Call) -> Fallible<[Curve; 2]> {
    call.get(1)?;
    let pair = [call.curve(0)?, call.curve(1)?];
    pair.iter().for_each(|curve| call.context.rely_on(curve));
    Ok(pair)
}

fn equivalent(call: &Call) -> Fallible<Object> {
    let [first, second] = pair(call)?;
    Ok(call.context.accept_certainty(first.equivalent(&second, call.budget)?).into())
}

type Fields = Vec<(&'static str, Object)>;

fn numbered(branches: Vec<usize>) -> Object {
    Object::list(branches.into_iter().map(|branch| branch + 1))
}

fn map_fields(map: Isomorphism) -> Fields {
    vec![
        ("equivalent", true.into()),
        ("matching", numbered(map.matching)),
        ("parameters", Object::list(map.parameters)),
        ("coordinates", Object::list(map.coordinates)),
        ("order", Object::list(map.order)),
    ]
}

fn modulus_in_words(modulus: &Modulus) -> String {
    match modulus {
        Modulus::Parametrization { matching, exponent, .. } if matching.len() == 1 => {
            format!("the coefficient of order {exponent} in the normal form, made invariant under scalings, differs")
        }
        Modulus::Parametrization { branch, exponent, .. } => format!(
            "no matching of the branches works; under this one, a coefficient of order {exponent} on branch {}, made \
            invariant under scalings, differs",
            branch + 1
        ),
        Modulus::Equation { degree } => format!(
            "no matching of the tangents works; under the best, a coefficient of degree {degree} in the reduced \
            equation, made invariant under scalings, differs"
        ),
        Modulus::JInvariant => "the j-invariants of the four tangents differ".into(),
        _ => "a modulus differs".into(),
    }
}

fn difference_fields(pair: &[Curve; 2], difference: Difference) -> Fields {
    let sets =
        |ideal: fn(&Curve) -> Ideal| Object::list(pair.iter().map(|curve| Object::ValueSet(ideal(curve).values())));
    let lists = |lists: [Vec<i64>; 2]| rows(lists.into());
    let words;
    let (reason, detail, values) = match difference.clone() {
        Difference::Branches(counts) => ("branches", "the numbers of branches differ", Object::list(counts)),
        Difference::Multiplicities(both) => {
            ("multiplicities", "the multiplicities of the branches differ", lists(both))
        }
        Difference::EmbeddingDimension(both) => {
            ("embedding dimension", "the least numbers of coordinates differ", Object::list(both))
        }
        Difference::CharacteristicExponents(both) => {
            ("characteristic exponents", "the topological types of the branches differ", Object::list(both.map(rows)))
        }
        Difference::Intersections(both) => (
            "intersections",
            "no matching of like branches keeps their intersection multiplicities",
            Object::list(both.map(matrix)),
        ),
        Difference::Delta(both) => ("delta", "δ differs", Object::list(both)),
        Difference::Semiring => ("Gamma", "Γ differs, however the branches are matched", sets(Curve::ring)),
        Difference::SemiringConductor(both) => ("Gamma", "the conductors of Γ differ, in any order", lists(both)),
        Difference::Pairs => ("Gamma", "no matching of like branches keeps the δ of each pair", sets(Curve::ring)),
        Difference::Differentials => ("Lambda", "Γ agrees, but Λ differs", sets(Curve::differentials)),
        Difference::DifferentialsColength(both) => {
            ("Lambda", "the colengths of the differentials differ", Object::list(both))
        }
        Difference::DifferentialsConductor(both) => ("Lambda", "the conductors of Λ differ, in any order", lists(both)),
        Difference::TangentCones(both) => {
            ("tangent cone", "no linear map takes the one tangent cone to the other", Object::list(both))
        }
        Difference::Modulus(modulus, both) => {
            words = modulus_in_words(&modulus);
            ("modulus", &*words, Object::list(both))
        }
        _ => ("invariant", "an invariant differs", Object::list(Vec::<Object>::new())),
    };
    let mut fields = vec![
        ("equivalent", false.into()),
        ("reason", Object::Text(reason.into())),
        ("detail", Object::Text(detail.into())),
        ("values", values),
    ];
    if let Difference::Modulus(Modulus::Parametrization { matching, .. }, _) = difference
        && matching.len() > 1
    {
        fields.push(("matching", numbered(matching)));
    }
    fields
}

fn isomorphism(call: &Call) -> Fallible<Object> {
    let pair = pair(call)?;
    let fields = match call.context.accept_certainty(pair[0].isomorphism(&pair[1], call.budget)?) {
        Comparison::Equivalent(map) => map_fields(map),
        Comparison::Different(difference) => difference_fields(&pair, difference),
    };
    Ok(Object::Record(Record::new(fields, Role::Isomorphism)))
}

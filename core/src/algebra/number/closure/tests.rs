use super::*;
use crate::algebra::number::{Number, roots};
use crate::{Error, GaveUp};

fn polynomial(field: &Domain, coefficients: &[i64]) -> Vec<Scalar> {
    coefficients.iter().map(|&entry| field.integer(entry)).collect()
}

fn root(coefficients: &[i64]) -> Number {
    Number::root(&coefficients.iter().map(|&entry| entry.into()).collect::<Vec<_>>(), &Budget::unlimited()).unwrap()
}

fn sqrt(n: i64) -> Number {
    Number::from(n).sqrt(&Budget::unlimited()).unwrap()
}

/// The value by floating-point arithmetic alone, from the form that users see.
fn floats(a: &Number) -> (f64, f64) {
    use num_traits::ToPrimitive;
    let Some(form) = a.algebraic() else { return (a.to_rational().unwrap().to_f64().unwrap(), 0.0) };
    let (x, y) = form.approximation.unwrap();
    form.coefficients
        .iter()
        .rev()
        .fold((0.0, 0.0), |(re, im), c| (re * x - im * y + c.to_f64().unwrap(), re * y + im * x))
}

fn assert_near(a: &Number, expected: (f64, f64)) {
    let found = floats(a);
    assert!((found.0 - expected.0).hypot(found.1 - expected.1) < 1e-6, "{found:?} is not {expected:?}");
}

#[test]
fn square_roots_combine() {
    let budget = &Budget::unlimited();
    let same = |a: Result<Number>, b: Number| assert!(a.unwrap().equals(&b, budget).unwrap());
    same(sqrt(2).mul(&sqrt(3), budget), sqrt(6));
    same(sqrt(2).add(&sqrt(2), budget), sqrt(8));
    same(sqrt(-2).mul(&sqrt(-3), budget), sqrt(6).negated());
    same(sqrt(2).mul(&1_000_003.into(), budget), sqrt(2 * 1_000_003 * 1_000_003));
    same(sqrt(24).add(&5.into(), budget).unwrap().sqrt(budget), sqrt(2).add(&sqrt(3), budget).unwrap());
    same(sqrt(49).add(&sqrt(0), budget), 7.into());
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
    same(primes.iter().try_fold(1.into(), |a: Number, &p| a.mul(&sqrt(p), budget)), sqrt(primes.iter().product()));
    assert_eq!(sqrt(8).field.modulus(), polynomial(&Domain::Rationals, &[-2, 0, 1]));
    assert_eq!(sqrt(-4).algebraic().unwrap().approximation, Some((0.0, 1.0)));
}

#[test]
fn the_documented_root_is_chosen() {
    let budget = &Budget::unlimited();
    assert_near(&root(&[-2, 0, 0, 1]), (2f64.cbrt(), 0.0));
    assert_near(&root(&[1, 0, 0, 2]), (-0.5f64.cbrt(), 0.0));
    assert_near(&root(&[1, 0, 0, 0, 1]), (0.5f64.sqrt(), 0.5f64.sqrt()));
    assert_near(&root(&[1, 0, 3, 0, 1]), (0.0, (1.0 + 5f64.sqrt()) / 2.0));
    assert_near(&root(&[0, 2, -2, -1, 1]), (2f64.sqrt(), 0.0));
    assert_near(&root(&[6, -2, -3, 1]), (3.0, 0.0));
    // Just below the negative axis, the principal root is near −i.
    let tiny = sqrt(-1).mul(&Number::from(10).pow(-90, budget).unwrap(), budget).unwrap();
    let below = Number::from(-1).sub(&tiny, budget).unwrap().sqrt(budget).unwrap();
    assert!(numbers::approximate(&below.field, &below.value, 2, budget).unwrap().center.im < 0.into());
    // Mignotte's polynomial has two roots that differ by about 10^−33.
    let close = [vec![-2, 4000, -2_000_000], vec![0; 17], vec![1]].concat();
    assert_near(&root(&close), (2.238_905, 0.0));
    assert!(Number::root(&[3.into()], budget).is_err());
    let large = Number::root(&[vec![(-2).into()], vec![0.into(); 299], vec![1.into()]].concat(), budget);
    assert!(matches!(large, Err(Error::GaveUp(GaveUp::Limit { .. }))));
}

#[test]
fn arithmetic_agrees_with_floating_point_in_any_order() {
    let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(6));
    let cube = root(&[-2, 0, 0, 1]);
    let turned = cube.mul(&root(&[1, 1, 1]), budget).unwrap();
    let pool = [sqrt(2), sqrt(-1), sqrt(-3), sqrt(6), root(&[1, 0, 0, 0, 1]), root(&[1, 0, -1, 0, 1]), cube, turned];
    for _ in 0..25 {
        let [a, b, c] = [(); 3].map(|()| &pool[random.usize(..pool.len())]);
        assert_eq!(join(&a.field, &b.field, budget).unwrap().0, join(&b.field, &a.field, budget).unwrap().1);
        let left = a.add(b, budget).unwrap().div(c, budget).unwrap();
        let right = b.div(c, budget).unwrap().add(&a.div(c, budget).unwrap(), budget).unwrap();
        assert!(left.equals(&right, budget).unwrap());
        let ((p, q), (r, s)) = (floats(a), floats(b));
        assert_near(&a.mul(b, budget).unwrap(), (p * r - q * s, p * s + q * r));
    }
}

#[test]
fn inclusions_of_finite_fields_commute() {
    let budget = &Budget::unlimited();
    for p in [2, 3, 7, (1 << 61) - 1] {
        let fields = [1, 2, 3, 4, 6, 8, 9, 12, 24, 36].map(|degree| finite_field(p, degree, budget).unwrap());
        let pairs = || fields.iter().flat_map(|a| fields.iter().map(move |b| (a, b)));
        let inclusion = |a, b| join(a, b, budget).unwrap().0;
        for (a, b) in pairs().filter(|(a, b)| a.degree() > 1 && b.degree().is_multiple_of(a.degree())) {
            let modulus = Embedding::of_prime_field(&fields[0], b).apply_all(a.modulus()).unwrap();
            let image = inclusion(a, b).generator.unwrap();
            assert!(b.is_zero(&Univariate(b).evaluate(&modulus, &image)));
            assert_eq!(Number::new(b, image).simplified(budget).unwrap().value, a.generator());
            for c in fields.iter().filter(|c| c.degree().is_multiple_of(b.degree())) {
                assert_eq!(inclusion(a, b).then(&inclusion(b, c)).unwrap(), inclusion(a, c));
            }
        }
        assert_eq!(embeddings(&fields[3], &fields[7], budget).unwrap().len(), 4);
        let mut a = Number::from(p as i64 - 1).modulo(p).unwrap();
        for _ in 0..4 {
            let root = a.sqrt(budget).unwrap();
            assert!(root.pow(2, budget).unwrap().equals(&a, budget).unwrap());
            a = root;
        }
    }
    assert_eq!(Number::from(2).modulo(7).unwrap().sqrt(budget).unwrap().value, Scalar::Residue(3));
}

#[test]
fn splitting_fields_have_the_order_of_the_galois_group() {
    let budget = &Budget::unlimited();
    let degree = |field: &Domain, polynomials: &[&[i64]], most| {
        let polynomials: Vec<_> = polynomials.iter().map(|f| polynomial(field, f)).collect();
        let inclusion = splitting_field(field, &polynomials, most, budget).unwrap()?;
        for f in &polynomials {
            assert_eq!(roots(&inclusion.target, &inclusion.apply_all(f).unwrap(), budget).unwrap().len(), f.len() - 1);
        }
        Some(inclusion.target.degree())
    };
    let rationals = &Domain::Rationals;
    assert_eq!(degree(rationals, &[&[-1, -1, 0, 0, 1]], 24), Some(24));
    assert_eq!(degree(rationals, &[&[-1, -1, 0, 0, 1]], 23), None);
    assert_eq!(degree(rationals, &[&[-1, -1, 0, 0, 0, 1]], 48), None);
    assert_eq!(degree(rationals, &[&[-2, 0, 0, 0, 0, 1]], 24), Some(20));
    assert_eq!(degree(rationals, &[&[-2, 0, 0, 3], &[3, 0, 1], &[1, 1]], 24), Some(6));
    assert_eq!(degree(rationals, &[&[1; 13], &[-13, 0, 1]], 24), Some(12));
    assert_eq!(degree(&sqrt(2).field, &[&[-2, 0, 0, 0, 1]], 24), Some(8));
    assert_eq!(degree(&Domain::prime(2), &[&[1, 1, 1], &[1, 1, 0, 1]], 24), Some(6));
}

#[test]
fn adjoined_roots_agree_with_joins_and_reductions() {
    let budget = &Budget::unlimited();
    let Number { field, value } = root(&[-2, 0, 0, 1]);
    let (inclusion, new) = adjoin(&field, &[value, field.one(), field.integer(3)], budget).unwrap();
    // A copy that does not remember its subfield has to find the inclusion numerically.
    let Domain::Extension(larger) = &inclusion.target else { panic!("an extension") };
    let copy = Domain::Extension(
        crate::algebra::number::extension::Extension::of_numbers(larger.integer_modulus().to_vec(), larger.root).into(),
    );
    assert_eq!(numbers::compositum(&copy, &field, budget).unwrap().1, inclusion);
    assert!(copy.is_one(&copy.mul(&new, &copy.inv(&new))));
    let count =
        |p, degree| embeddings(&field, &finite_field(p, degree, budget).unwrap(), budget).map(|all| all.len()).ok();
    assert_eq!(
        [count(31, 1), count(5, 1), count(5, 2), count(7, 1), count(3, 1)],
        [Some(3), Some(1), Some(3), Some(0), None]
    );
}

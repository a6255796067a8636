use super::*;
use crate::algebra::polynomial::Exponents;

fn random_polynomial(space: &Space, random: &mut fastrand::Rng, terms: usize, degree: i64) -> Multivariate {
    let mut term = |_| {
        let mut exponents = vec![0; space.variables];
        (0..random.i64(0..=degree)).for_each(|_| exponents[random.usize(..space.variables)] += 1);
        Ok((exponents, space.field.integer(random.i64(-3..4))))
    };
    space.ring().collect::<Exponents>((0..terms).map(&mut term)).unwrap()
}

fn value(space: &Space, f: &Multivariate, point: &[Scalar]) -> Multivariate {
    point.iter().enumerate().fold(f.clone(), |f, (variable, value)| space.at(&f, variable, value).unwrap())
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(21));
    let numbers = crate::Number::from(2).sqrt(budget).unwrap().field;
    for field in &[Domain::Rationals, Domain::prime(32003), numbers] {
        let space = Space { field, parameters: 4, variables: 4, budget };
        for _ in 0..40 {
            let [f, g, h] = [(); 3].map(|()| random_polynomial(&space, &mut random, 3, 3));
            let parts = [&f, &g, &h, &h];
            let count = if random.bool() { 3 } else { 4 };
            let product = parts[1..count].iter().fold(f.clone(), |all, part| space.ring().mul(&all, part).unwrap());
            if product.is_empty() {
                continue;
            }
            let found = space.factors(&product).unwrap();
            let powers = found.iter().map(|(factor, times)| (factor.clone().into(), *times)).collect();
            assert_eq!(space.normalized(&space.expanded(&powers).unwrap()), space.normalized(&product));
            let expected = parts[..count].iter().flat_map(|part| space.factors(part).unwrap());
            assert_eq!(expected.map(|factor| factor.1).sum::<i64>(), found.iter().map(|factor| factor.1).sum());
        }
    }
}

#[test]
fn regions_hold_each_point_once_and_with_the_right_answer() {
    let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(22));
    for round in 0..120 {
        let field = &Domain::prime([0, 5, 2][round % 3]);
        let space = Space { field, parameters: 3, variables: 3, budget };
        let tests = [(); 3].map(|()| random_polynomial(&space, &mut random, 3, 2));
        let zeros = |general: &mut General| {
            tests.iter().try_fold(0, |count, f| Ok(count + usize::from(general.is_zero(&f.clone().into())?)))
        };
        let cases = space.cases(Cell::default(), &zeros, &|_, count| Ok(count)).unwrap();
        let mut regions = Vec::new();
        for count in 0..=3 {
            let cells = cases.iter().filter(|case| case.1 == count).map(|case| case.0.clone()).collect();
            regions.extend(space.regions(cells).unwrap().into_iter().map(|region| (region, count)));
        }
        let mut points: Vec<Vec<crate::Number>> =
            (0..125).map(|n| [n / 25, n / 5 % 5, n % 5].map(|k| (k - 2i64).into()).to_vec()).collect();
        points.extend(cases.iter().map(|case| space.example(&case.0).unwrap()));
        for point in points {
            let widest = point.iter().map(|entry| &entry.field).find(|own| own.degree() > 1).unwrap_or(field);
            let map = crate::algebra::number::Embedding::of_prime_field(field, widest);
            let point: Vec<Scalar> = point.iter().map(|entry| entry.within(widest, budget).unwrap()).collect();
            let wider = Space { field: widest, ..space };
            let vanishes = |f: &Multivariate| value(&wider, &map.apply_to_polynomial(f).unwrap(), &point).is_empty();
            let holding = regions.iter().filter(|(region, _)| {
                region.vanishing.iter().all(vanishes) && !region.nonvanishing.iter().any(vanishes)
            });
            let expected = tests.iter().filter(|f| vanishes(f)).count();
            assert_eq!(holding.map(|region| region.1).collect::<Vec<_>>(), [expected], "{tests:?} at {point:?}");
        }
    }
}

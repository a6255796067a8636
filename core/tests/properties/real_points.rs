//! The real points of a plane curve, against the equation itself.

use algebroid_core::{Budget, Expression, Number, PlaneCurve, RealLocus, Setting, Variable};

/// Terms as the coefficient and the exponents of x and y.
type Terms = &'static [(i64, i32, i32)];

fn locus(terms: Terms) -> RealLocus {
    let budget = &Budget::unlimited();
    let power = |index, n: i32| Expression::from(Variable::Coordinate(index)).power(n.into(), budget).unwrap();
    let term =
        |&(c, i, j)| Expression::product(vec![Number::from(c).into(), power(0, i), power(1, j)], budget).unwrap();
    let f = Expression::sum(terms.iter().map(term).collect(), budget).unwrap();
    PlaneCurve::new(&f, Setting::default(), budget).unwrap().real_locus(None, budget).unwrap()
}

#[test]
fn paths_lie_on_the_curve_and_pass_every_change_of_sign() {
    let curves: [(Terms, &[[f64; 2]]); 4] = [
        (&[(1, 0, 2), (-1, 3, 0), (1, 2, 0)], &[[0.0, 0.0]]),
        (&[(2, 4, 0), (-3, 2, 1), (1, 0, 2), (-2, 0, 3), (1, 0, 4)], &[[0.0, 0.0], [0.0, 1.0]]),
        (&[(1, 2, 1), (-1, 1, 0)], &[]),
        (&[(1, 4, 0), (1, 0, 4), (-1, 0, 0)], &[]),
    ];
    for (terms, singular) in curves {
        let f = |[x, y]: [f64; 2]| terms.iter().map(|&(c, i, j)| c as f64 * x.powi(i) * y.powi(j)).sum::<f64>();
        let RealLocus { window, paths, singular_points, .. } = locus(terms);
        assert_eq!(singular_points, singular);
        let (points, sides) = (paths.concat(), window.map(|[low, high]| high - low));
        assert!(points.len() > 100 && points.iter().all(|point| f(*point).abs() < 1e-3), "{terms:?}");
        let at =
            |cell: [i32; 2]| [0, 1].map(|axis| window[axis][0] + sides[axis] * (f64::from(cell[axis]) + 0.3) / 41.0);
        for [i, j] in (0..40).flat_map(|i| (0..40).map(move |j| [i, j])) {
            let here = at([i, j]);
            let is_crossed = [[i + 1, j], [i, j + 1]].iter().any(|next| f(here) * f(at(*next)) < 0.0);
            let is_near = |point: &[f64; 2]| (0..2).all(|axis| (point[axis] - here[axis]).abs() < sides[axis] / 30.0);
            assert!(!is_crossed || points.iter().any(is_near), "{terms:?} at {here:?}");
        }
    }
}

//! What every law must satisfy. Closed forms are in the decks of `tests/decks`.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::LAWS;
use crate::{Block, Hypothesis, Law, Material, Matrix6, PointState, Tensor};

const YOUNG: f64 = 200_000.0;

struct Sample(&'static Law);

impl Material for Sample {
    fn is_uniform(&self) -> bool {
        true
    }

    fn number(&self, _: usize, rank: usize) -> Option<f64> {
        [YOUNG, 0.3].get(rank).or_else(|| self.0.sample[rank - 2].first()).copied()
    }

    fn curve(&self, _: usize, rank: usize) -> Option<(&[f64], &[f64])> {
        let numbers = self.0.sample[rank - 2];
        (!numbers.is_empty()).then(|| numbers.split_at(numbers.len() / 2))
    }
}

/// Follows a path of strain increments, each in one unit of time and in `pieces` steps.
fn follow(law: &'static Law, hypothesis: Hypothesis, path: &[Tensor], pieces: usize) -> (PointState, Matrix6) {
    let (mut points, mut tangents) = ([PointState::default()], [Matrix6::default()]);
    let variables = &mut vec![0.0; law.state_size()];
    for &increment in path.iter().flat_map(|leg| std::iter::repeat_n(leg, pieces)) {
        points[0].duration = 1.0 / pieces as f64;
        points[0].strain_increment = increment * points[0].duration;
        let mut block =
            Block { material: &Sample(law), hypothesis, points: &mut points, variables, tangents: &mut tangents };
        law.integrate(&mut block).unwrap();
    }
    (points[0], tangents[0])
}

/// Two legs that both go well past yield, the second not far from the direction of the first.
fn paths() -> impl Strategy<Value = [Tensor; 2]> {
    let wobble = || prop::array::uniform6(-2e-3..2e-3).prop_map(Tensor);
    let drift = Tensor([6e-3, -3e-3, -2e-3, 3e-3, 0.0, 0.0]);
    (wobble(), wobble()).prop_map(move |(first, second)| [drift + first, drift + second])
}

fn in_plane(tensor: Tensor) -> Tensor {
    Tensor::from_fn(|i| if i < 4 { tensor.0[i] } else { 0.0 })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(7), ..ProptestConfig::default() })]

    #[test]
    fn the_tangent_is_the_derivative_of_the_stress(path in paths()) {
        const NUDGE: f64 = 1e-6;
        for (law, hypothesis) in LAWS.iter().flat_map(|law| [(law, Hypothesis::SPACE), (law, Hypothesis::PLANE_STRESS)]) {
            let path = if hypothesis == Hypothesis::SPACE { path } else { path.map(in_plane) };
            let (end, tangent) = follow(law, hypothesis, &path, 1);
            prop_assert!(end.inelastic_strain.norm() > 1e-3, "{:?} does not flow", law.keywords);
            prop_assert!(hypothesis == Hypothesis::SPACE || end.stress.0[2] == 0.0);
            for j in 0..hypothesis.components {
                let nudged = |by: f64| follow(law, hypothesis, &[path[0], path[1] + Tensor::from_fn(|i| f64::from(i == j) * by)], 1).0.stress;
                let slopes = (nudged(NUDGE) - nudged(-NUDGE)) * (0.5 / NUDGE);
                for i in 0..hypothesis.components {
                    prop_assert!((slopes.0[i] - tangent.0[i][j]).abs() < 2e-5 * YOUNG, "{:?} {i} {j}", law.keywords);
                    prop_assert!(!law.has_symmetric_tangent || (tangent.0[i][j] - tangent.0[j][i]).abs() < 1e-9 * YOUNG);
                }
            }
        }
    }

    #[test]
    fn turning_the_strains_turns_the_stress(path in paths(), a in 0.0..6.0f64, b in 0.0..6.0f64) {
        let ((sa, ca), (sb, cb)) = (a.sin_cos(), b.sin_cos());
        let turn = Matrix6::congruence([[ca, -sa * cb, sa * sb], [sa, ca * cb, -ca * sb], [0.0, sb, cb]]);
        for law in LAWS {
            let plain = follow(law, Hypothesis::SPACE, &path, 1).0.stress;
            let turned = follow(law, Hypothesis::SPACE, &path.map(|leg| turn.apply(leg)), 1).0.stress;
            prop_assert!((turn.apply(plain) - turned).norm() < 1e-7 * plain.norm(), "{:?}", law.keywords);
        }
    }

    #[test]
    fn smaller_steps_converge_and_keep_hookes_law(path in paths()) {
        let hooke = crate::Isotropic { young: YOUNG, poisson: 0.3 };
        for law in LAWS {
            let [coarse, fine, finest] = [8, 64, 1024].map(|pieces| follow(law, Hypothesis::SPACE, &path, pieces).0);
            let error = |end: PointState| (end.stress - finest.stress).norm() / finest.stress.norm();
            prop_assert!(error(fine) < (error(coarse) / 3.0).max(1e-6), "{:?}", law.keywords);
            let elastic = hooke.stress(path[0] + path[1] - coarse.inelastic_strain, Hypothesis::SPACE);
            prop_assert!((elastic - coarse.stress).norm() < 1e-9 * elastic.norm(), "{:?}", law.keywords);
        }
    }
}

//! Linear elasticity, in the axes of the material.

use crate::{Hypothesis, LawError, Matrix6, Need, Parameter, Range, Scalar, Tensor};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elasticity {
    Isotropic,
    Orthotropic,
    Anisotropic,
    /// Stiff along the first axis only.
    Unidirectional,
}

#[derive(Clone, Copy, Debug)]
pub struct Isotropic {
    pub young: f64,
    pub poisson: f64,
}

const YOUNG: Parameter = Parameter::required("YOUN", Range::NON_NEGATIVE, "Young's modulus");

#[rustfmt::skip]
const MODULI: [&str; 21] = [
    "D11", "D21", "D22", "D31", "D32", "D33", "D41", "D42", "D43", "D44",
    "D51", "D52", "D53", "D54", "D55", "D61", "D62", "D63", "D64", "D65", "D66",
];

impl Isotropic {
    pub const PARAMETERS: [Parameter; 2] = [YOUNG, Parameter::required("NU", Range::POISSON, "Poisson's ratio")];

    #[inline]
    pub fn shear(self) -> f64 {
        self.young / (2.0 * (1.0 + self.poisson))
    }

    /// Lamé's first constant, once the free normal strains have adjusted.
    #[inline]
    pub fn lame(self, hypothesis: Hypothesis) -> f64 {
        let free = hypothesis.free[..3].iter().filter(|&&free| free).count() as f64;
        2.0 * self.shear() * self.poisson / (1.0 + (free - 2.0) * self.poisson)
    }

    #[inline]
    pub fn stress<S: Scalar>(self, strain: Tensor<S>, hypothesis: Hypothesis) -> Tensor<S> {
        let strain = Tensor::from_fn(|i| if hypothesis.free[i] { S::from(0.0) } else { strain.0[i] });
        let (pressure, stress) = (strain.trace() * self.lame(hypothesis), strain * (2.0 * self.shear()));
        Tensor::from_fn(|i| if i < 3 && !hypothesis.free[i] { stress.0[i] + pressure } else { stress.0[i] })
    }

    #[inline]
    pub fn stiffness(self, hypothesis: Hypothesis) -> Result<Matrix6, LawError> {
        let (lame, shear) = (self.lame(hypothesis), self.shear());
        if !lame.is_finite() {
            return Err(LawError::Material("with NU = 0.5 the stiffness is infinite, except in plane stress".into()));
        }
        let entry = |i, j| if i < 3 && j < 3 { lame } else { 0.0 } + if i == j { 2.0 * shear } else { 0.0 };
        Ok(Matrix6::from_fn(|i, j| if hypothesis.free[i] || hypothesis.free[j] { 0.0 } else { entry(i, j) }))
    }
}

impl Elasticity {
    pub const ALL: [Self; 4] = [Self::Isotropic, Self::Orthotropic, Self::Anisotropic, Self::Unidirectional];

    pub fn keyword(self) -> &'static str {
        ["ISOTROPE", "ORTHOTROPE", "ANISOTROPE", "UNIDIRECTIONNEL"][self as usize]
    }

    /// The constants that [`Elasticity::stiffness`] takes. Those that a hypothesis does not use have a default.
    pub fn constants(self, hypothesis: Hypothesis) -> Vec<Parameter> {
        let driven = hypothesis.driven();
        let needed_if =
            |needed: bool, parameter: Parameter, default| if needed { parameter } else { parameter.or(default) };
        match self {
            Self::Isotropic => Isotropic::PARAMETERS.to_vec(),
            Self::Unidirectional => vec![YOUNG],
            Self::Orthotropic => {
                let moduli = ["YG1", "YG2", "YG3", "G12", "G13", "G23"].into_iter().zip(driven);
                let moduli = moduli.map(|(name, driven)| {
                    needed_if(driven, Parameter::required(name, Range::POSITIVE, "a modulus"), 1.0)
                });
                let ratios = [("NU12", 0, 1), ("NU13", 0, 2), ("NU23", 1, 2)].map(|(name, i, j)| {
                    needed_if(driven[i] && driven[j], Parameter::required(name, Range::ANY, "a Poisson's ratio"), 0.0)
                });
                moduli.chain(ratios).collect()
            }
            Self::Anisotropic => {
                let used = hypothesis.components * (hypothesis.components + 1) / 2;
                let entry = |name| Parameter::required(name, Range::ANY, "an entry of Hooke's matrix");
                MODULI.iter().enumerate().map(|(rank, name)| needed_if(rank < used, entry(name), 0.0)).collect()
            }
        }
    }

    /// The stiffness in the axes of the material, from the values of [`Elasticity::constants`].
    pub fn stiffness(self, constants: &[f64], hypothesis: Hypothesis) -> Result<Matrix6, LawError> {
        match self {
            Self::Isotropic => Isotropic { young: constants[0], poisson: constants[1] }.stiffness(hypothesis),
            Self::Unidirectional => Ok(Matrix6::from_fn(|i, j| if i + j == 0 { constants[0] } else { 0.0 })),
            Self::Anisotropic => {
                let entry = |i: usize, j: usize| constants[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)];
                Ok(Matrix6::from_stiffness(entry).condensed(hypothesis.free))
            }
            Self::Orthotropic => {
                let compliance = Matrix6::from_fn(|i, j| match (i, j) {
                    _ if i == j => (if i < 3 { 1.0 } else { 0.5 }) / constants[i],
                    (0..3, 0..3) => -constants[5 + i + j] / constants[i.min(j)],
                    _ => 0.0,
                });
                let unstable = "these moduli and Poisson's ratios describe an unstable material; NU12 is -e2/e1 under a stress along 1";
                compliance.inverse_on(hypothesis.driven()).ok_or_else(|| LawError::Material(unstable.into()))
            }
        }
    }

    /// The coefficients that [`Elasticity::expansion`] takes.
    pub fn expansion_coefficients(self, hypothesis: Hypothesis) -> Vec<Parameter> {
        let names: &[_] = match self {
            Self::Isotropic | Self::Unidirectional => &["ALPH"],
            Self::Orthotropic => &["ALP1", "ALP2", "ALP3"],
            Self::Anisotropic => &["ALP1", "ALP2", "ALP3", "AL12", "AL13", "AL23"],
        };
        let need = |rank: usize| {
            if names.len() == 1 || (rank < 3 && hypothesis.driven()[rank]) {
                Need::Required
            } else {
                Need::Default(0.0)
            }
        };
        let meaning = "a secant coefficient of thermal expansion";
        names
            .iter()
            .enumerate()
            .map(|(rank, name)| Parameter { name, meaning, range: Range::ANY, need: need(rank) })
            .collect()
    }

    /// The strain of one degree, in the axes of the material.
    pub fn expansion(self, coefficients: &[f64]) -> Tensor {
        if self == Self::Isotropic { Tensor::IDENTITY * coefficients[0] } else { Tensor::from_strain(coefficients) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_forms_agree_on_an_isotropic_material() {
        let (young, poisson, shear) = (260.0, 0.3, 100.0);
        let (lame, normal) = (150.0, 350.0);
        let mut anisotropic = [0.0; 21];
        anisotropic[..6].copy_from_slice(&[normal, lame, normal, lame, lame, normal]);
        [9, 14, 20].into_iter().for_each(|rank| anisotropic[rank] = shear);
        let orthotropic = [young, young, young, shear, shear, shear, poisson, poisson, poisson];
        for (hypothesis, first) in [(Hypothesis::SPACE, normal), (Hypothesis::PLANE_STRESS, young / 0.91)] {
            let reference = Isotropic { young, poisson }.stiffness(hypothesis).unwrap();
            assert!((reference.stiffness(0, 0) - first).abs() + (reference.stiffness(3, 3) - shear).abs() < 1e-12);
            for (form, constants) in
                [(Elasticity::Orthotropic, &orthotropic[..]), (Elasticity::Anisotropic, &anisotropic)]
            {
                let stiffness = form.stiffness(constants, hypothesis).unwrap();
                let mut pairs =
                    (0..hypothesis.components).flat_map(|i| (0..hypothesis.components).map(move |j| (i, j)));
                assert!(pairs.all(|(i, j)| (stiffness.0[i][j] - reference.0[i][j]).abs() < 1e-11), "{form:?}");
            }
        }
    }
}

//! The motions that cost no energy, on which multigrid builds its coarse levels.

use gibi_algebra::NearKernel;
use gibi_mesh::vector::{cross, mean, sub};
use gibi_mesh::{Name, Nodes};

use crate::dofs::Dofs;

const MOTIONS: [Name; 6] = Name::all(["UX", "UY", "UZ", "RX", "RY", "RZ"]);

/// For the first `size` unknowns: the motions of a rigid body in Cartesian mechanics, else a constant for each kind.
pub(super) fn near_kernel(dofs: &Dofs, size: usize, nodes: &Nodes) -> NearKernel {
    let in_system = || dofs.iter().filter(|&(_, _, index)| index < size);
    let kind_count = in_system().map(|(_, kind, _)| kind + 1).max().unwrap_or(0);
    let axes: Option<Vec<_>> = dofs
        .unknowns()
        .take(kind_count)
        .map(|unknown| MOTIONS.iter().position(|&name| name == unknown.primal))
        .collect();
    let Some(axes) = axes else {
        let mut values = vec![0.0; size * kind_count];
        in_system().for_each(|(_, kind, index)| values[index * kind_count + kind] = 1.0);
        return NearKernel { count: kind_count, values };
    };
    let motions: &[usize] = if nodes.dimension() == 3 { &[0, 1, 2, 3, 4, 5] } else { &[0, 1, 5] };
    let centre = mean(in_system().map(|(node, ..)| nodes.position(node)));
    let mut values = vec![0.0; size * motions.len()];
    for (node, kind, index) in in_system() {
        for (value, &motion) in values[index * motions.len()..].iter_mut().zip(motions) {
            *value = if motion >= 3 && axes[kind] < 3 {
                cross(std::array::from_fn(|axis| f64::from(axis + 3 == motion)), sub(nodes.position(node), centre))
                    [axes[kind]]
            } else {
                f64::from(axes[kind] == motion)
            };
        }
    }
    NearKernel { count: motions.len(), values }
}

//! Editing, transforming and querying meshes that already exist.

mod adjacency;
pub(crate) mod boundary;
pub(crate) mod chain;
mod collapse;
mod degree;
mod enclosure;
mod error;
mod images;
mod isovalue;
mod local_fit;
mod locate;
mod locus;
mod measure;
mod morph;
mod motion;
mod ordering;
mod orientation;
mod partition;
mod polygons;
mod products;
mod proximity;
#[cfg(test)]
mod samples;
mod seams;
mod select;
mod split;
mod threshold;
mod transfer;
mod turned_fields;
mod union;
mod verify;

pub use adjacency::{junctions, sharp_edges};
pub use boundary::{Border, all_edges, all_faces, contour, skin};
pub use chain::line_between;
pub use collapse::{has_repeated_nodes, without_collapsed_edges};
pub use degree::{Degree, with_degree};
pub use enclosure::{Inclusion, cells_in_contour, cells_in_volume, winding_angle};
pub use error::EditError;
pub use images::{Images, displacement_between};
pub use isovalue::{Level, isovalue, section};
pub use local_fit::fitted_with_derivatives;
pub use locate::{cells_containing, interpolations};
pub use locus::Locus;
pub use measure::{cell_centres, centre, coordinate_at_points, coordinate_field, enclosed_measure, measure, turning};
pub use morph::{centre_middle_nodes, morphed, move_to_quarter_points, spread_displacement};
pub use motion::{Affine, Motion, Rays, Screen};
pub use ordering::{nodes_along, ordered};
pub use orientation::{Facing, check_orientation, facing, reversed, with_positive_jacobians};
pub use partition::{Separators, balanced_parts, connected_parts, dealt_parts, separated_parts};
pub use polygons::gathered_into_polygons;
pub use products::{cross_at_nodes, dot_at_nodes, dot_on_cells, mean_by_cell};
pub use proximity::{NearestNodes, merge_close_nodes};
pub use seams::{links_between_parts, slit};
pub use select::{
    cells_on_nodes, cells_ranked, cells_where, coloured, common_cells, symmetric_difference, without_duplicates,
};
pub use split::{converted, tetrahedra, triangles};
pub use threshold::{Criterion, Relation};
pub use transfer::{Sampler, Transfer};
pub use union::joined;
pub use verify::{Flaw, flaws};

use std::sync::Arc;

use gibi_mesh::{CellKind, Cells, Colour, Mode, Name, Nature, NodeField, Values};

use super::*;
use crate::Field;
use crate::palette::Rgb;

/// One reference cell, with its positions changed by `place`.
fn cell(kind: CellKind, nodes: &mut Nodes, place: impl Fn(Vec3) -> Vec3, colour: usize) -> Mesh {
    let ids = kind.coordinates().iter().map(|&at| nodes.add(place(at), 0.0)).collect();
    Mesh::new([Cells::new(kind, ids, Colour::from_rank(colour).unwrap())])
}

fn carrying_x(mesh: &Mesh, nodes: &Nodes) -> Body {
    let values = Values::Each(mesh.node_set().ids().iter().map(|&node| nodes.position(node)[0]).collect());
    let field = NodeField::on(mesh.node_set(), Nature::Diffuse, [(Name::SCALAR, values)]);
    let mut body = Body { without_edges: true, ..Body::new(mesh) };
    assert!(body.carry(&Field::Nodes(Arc::new(field)), Mode::Space, nodes).unwrap());
    body
}

fn scene(bodies: Vec<Body>) -> Scene {
    Scene { bodies, thickness: 1.0, without_shading: true, ..Scene::default() }
}

fn split_at(level: f64) -> Isovalues {
    Isovalues { levels: Levels::Given(vec![level]), without_bar: true, ..Isovalues::default() }
}

/// The area of the upper of two bands over that of the lower.
fn band_ratio(scene: &Scene, nodes: &Nodes) -> f64 {
    let picture = scene.draw(nodes).unwrap();
    let area = picture.painted_area();
    area(Rgb::on_scale(1, 2)) / area(Rgb::on_scale(0, 2))
}

#[test]
fn bands_have_the_areas_that_the_field_gives() {
    for kind in [CellKind::Qua4, CellKind::Qua8, CellKind::Qua9] {
        let mut nodes = Nodes::new(2);
        let square = cell(kind, &mut nodes, |at| at, 0);
        let scene = Scene { isovalues: split_at(0.5), ..scene(vec![carrying_x(&square, &nodes)]) };
        assert!((band_ratio(&scene, &nodes) - 1.0 / 3.0).abs() < 0.005, "{kind}");
    }
}

#[test]
fn a_section_shows_the_values_inside_even_along_a_face() {
    for (kind, height) in [(CellKind::Cub8, 0.3), (CellKind::Cu20, 0.3), (CellKind::Cub8, 1.0), (CellKind::Cub8, -1.0)]
    {
        let mut nodes = Nodes::new(3);
        let cube = cell(kind, &mut nodes, |at| at, 0);
        let cut = Cut::through([[0., 0., height], [1., 0., height], [0., 1., height]], CutKind::Section);
        let scene = Scene { cut, isovalues: split_at(0.5), ..scene(vec![carrying_x(&cube, &nodes)]) };
        assert!((band_ratio(&scene, &nodes) - 1.0 / 3.0).abs() < 0.02, "{kind} {height}");
    }
}

#[test]
fn a_cube_hides_three_of_its_twelve_edges() {
    let mut nodes = Nodes::new(3);
    let cube = Body::new(&cell(CellKind::Cub8, &mut nodes, |at| at, 0));
    let length = |without_hidden_lines| {
        let scene = Scene { without_hidden_lines, eye: Some([9.0; 3]), ..scene(vec![cube.clone()]) };
        scene.draw(&nodes).unwrap().stroked_length(|pen| pen.width == 1.0)
    };
    assert!((length(true) / length(false) - 0.75).abs() < 0.005);
}

#[test]
fn a_small_near_face_covers_a_large_one_whose_centre_is_nearer() {
    let mut nodes = Nodes::new(3);
    let small = cell(CellKind::Qua4, &mut nodes, |[x, y, _]| [0.1 * x - 0.8, 0.1 * y, -0.6], 2);
    let slope = cell(CellKind::Qua4, &mut nodes, |[x, y, _]| [x, y, x], 1);
    let bodies = vec![Body::new(&small), Body::new(&slope)];
    let picture = Scene { faces: Faces::NoEdges, eye: Some([0., 0., 1e3]), ..scene(bodies) }.draw(&nodes).unwrap();
    let area = picture.painted_area();
    let [blue, red] = [1, 2].map(|rank| area(Rgb::face(Colour::from_rank(rank).unwrap())));
    assert!((red / (red + blue) - 0.01).abs() < 3e-4);
}

#[test]
fn every_kind_of_cell_leaves_marks_whole_or_collapsed() {
    for &kind in CellKind::ALL {
        for size in [1.0, 0.0] {
            let mut nodes = Nodes::new(3);
            let mesh = cell(kind, &mut nodes, |at| at.map(|x| size * x), 0);
            let scene = Scene { node_numbers: true, ..scene(vec![carrying_x(&mesh, &nodes), Body::new(&mesh)]) };
            assert!(scene.draw(&nodes).unwrap().to_svg().contains(">1</text>"), "{kind} {size}");
        }
    }
}

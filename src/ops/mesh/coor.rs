use gibi_elements::Model;
use gibi_mesh::Support;
use gibi_meshers::edit;

use super::reading::rank;
use crate::ops::prelude::*;

pub const COORDONNEE: Operator = Operator {
    name: "COORDONNEE",
    summary: "One coordinate, or all of them, of a point or of the points of a mesh or a field. \
              The coordinate after the last is the density.",
    usage: &[
        "X = COOR N POINT",
        "CHPOINT = COOR N MESH|CHPOINT",
        "MCHAML = COOR N MCHAML|MODEL",
        "X Y (Z) = COOR OBJECT",
    ],
    example: "OPTI DIME 2 ;
X Y = COOR (3. 4.) ;
@CHECK Y 4. ;
@CHECK (MAXI (COOR 1 ((1. 9.) ET (2. 0.)))) 2. ;",
    run: |args, world| {
        let number = args.maybe::<i64>();
        if let Some(model) = args.maybe::<Model>() {
            let zones = model.zones.iter().map(|zone| zone.zone(Support::Nodes).holding([]));
            args.put_back(ElementField::new("", zones.collect()));
        }
        let object = args.one_of(&[Kind::Point, Kind::Mesh, Kind::NodeField, Kind::ElementField])?;
        let has_density = object.kind() != Kind::ElementField;
        let axes = match number {
            Some(number) => {
                rank(number, world.dimension() + usize::from(has_density), "coordinate").map(|axis| axis..axis + 1)?
            }
            None => 0..world.dimension(),
        };
        Ok(axes.filter_map(|axis| coordinate(&object, axis, world)).collect())
    },
};

fn coordinate(object: &Object, axis: usize, World { nodes, .. }: &World) -> Option<Object> {
    Some(match object {
        &Object::Point(node) if axis == nodes.dimension() => nodes.density(node).into(),
        &Object::Point(node) => nodes.position(node)[axis].into(),
        Object::Mesh(mesh) => edit::coordinate_field(mesh.node_set(), axis, nodes).into(),
        Object::NodeField(field) => edit::coordinate_field(&field.node_set(), axis, nodes).into(),
        Object::ElementField(field) => {
            let zones = field.zones.iter().map(|part| {
                part.zone.clone().holding([(Name::SCALAR, edit::coordinate_at_points(&part.zone, axis, nodes))])
            });
            ElementField::new("SCALAIRE", zones.collect()).into()
        }
        _ => return None,
    })
}

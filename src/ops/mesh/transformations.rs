//! The operators that copy objects on to new nodes.

use gibi_elements::Model;
use gibi_meshers::edit::{self, Affine, Images, Motion};

use super::motions;
use super::reading::displacement_names;
use crate::ops::prelude::*;

pub const PLUS: Operator = Operator {
    name: "PLUS",
    summary: "Copies points, meshes, fields, models or a table of them, moved by a vector or a displacement field. \
              Objects copied together share the nodes that they shared.",
    usage: &["COPY1 ... = OBJECT1 ... PLUS VECTOR|DISPLACEMENT"],
    example: "OPTI DIME 2 ELEM SEG2 ;
A = 0. 0. ;
L2 A2 = (A DROI 2 (1. 0.)) A PLUS (0. 3.) ;
@CHECK (COOR 2 A2) 3. ;
@CHECK (DANS A2 L2) ;",
    run: |args, world| translated(1.0, args, world),
};

pub const MOINS: Operator = Operator {
    name: "MOINS",
    summary: "Like PLUS, the other way. Between two meshes of the same cells, the displacement from the second to the first.",
    usage: &["COPY1 ... = OBJECT1 ... MOIN VECTOR|DISPLACEMENT", "DISPLACEMENT = NEW MOIN OLD"],
    example: "OPTI DIME 2 ELEM SEG2 ;
L = (0. 0.) DROI 2 (1. 0.) ;
@CHECK (MINI ((L MOIN (0. 3.)) MOIN L)) -3. ;",
    run: |args, world| {
        if args.has::<NodeId>() || args.has::<NodeField>() {
            return translated(-1.0, args, world);
        }
        let (new, old) = (args.take::<Mesh>()?, args.take::<Mesh>()?);
        Ok(edit::displacement_between(&old, &new, &displacement_names(world), &world.nodes)?.into())
    },
};

pub const TOURNER: Operator = Operator {
    name: "TOURNER",
    summary: "Copies objects, turned by an angle in degrees about a centre or, in 3D, an axis. \
              Displacements, forces, stresses and strains turn with them.",
    usage: &["COPY1 ... = OBJECT1 ... TOUR ANGLE CENTRE (AXIS_POINT)"],
    example: "OPTI DIME 2 ;\n@CHECK (COOR 2 ((3. 0.) TOUR 30. (1. 0.))) 1. ;",
    run: |args, world| {
        let objects = subjects(args, world.dimension().saturating_sub(1))?;
        let turn = motions::rotation(args, world)?;
        copies(&objects, Images::by(Motion::Affine(turn)), Some(turn), world)
    },
};

pub const SYMETRIE: Operator = Operator {
    name: "SYMETRIE",
    summary: "Copies objects, mirrored in a point, a line or a plane. The values of fields are kept as they are.",
    usage: &["COPY1 ... = OBJECT1 ... SYME 'POIN' P1 | 'DROI' P1 P2 | 'PLAN' P1 P2 P3"],
    example: "OPTI DIME 2 ;\n@CHECK (COOR 2 ((3. 0.) SYME 'DROI' (0. 0.) (1. 1.))) 3. ;",
    run: |args, world| {
        if args.visible().any(is_movable) {
            return mapped(0, motions::symmetry, args, world);
        }
        let images = Images::by(Motion::Affine(motions::symmetry(args, world)?));
        copies(&subjects(args, 0)?, images, None, world)
    },
};

pub const HOMOTHETIE: Operator = Operator {
    name: "HOMOTHETIE",
    summary: "Copies objects, scaled about a centre.",
    usage: &["COPY1 ... = OBJECT1 ... HOMO RATIO CENTRE"],
    example: "OPTI DIME 2 ;\n@CHECK (COOR 1 ((3. 0.) HOMO 2. (1. 1.))) 5. ;",
    run: |args, world| mapped(1, motions::homothety, args, world),
};

pub const AFFINITE: Operator = Operator {
    name: "AFFINITE",
    summary: "Copies objects, stretched along the line through two points, of which the first stays.",
    usage: &["COPY1 ... = OBJECT1 ... AFFI RATIO FIXED TOWARDS"],
    example: "OPTI DIME 2 ;\nX Y = COOR ((3. 4.) AFFI 2. (1. 0.) (2. 0.)) ;\n@CHECK X 5. ; @CHECK Y 4. ;",
    run: |args, world| mapped(2, motions::stretch, args, world),
};

pub const PROJETER: Operator = Operator {
    name: "PROJETER",
    summary: "Copies a mesh or a point, projected along a direction or from an apex. Each node goes to the nearest crossing.",
    usage: &[
        "COPY = GEOMETRY PROJ ('CYLI') DIRECTION TARGET",
        "COPY = GEOMETRY PROJ 'CONI' APEX TARGET",
        "TARGET: MESH | 'PLAN' P1 P2 P3 | 'SPHE' CENTRE P | 'CYLI' AXIS1 AXIS2 P | 'CONI' APEX AXIS P",
        "      | 'TORI' CENTRE AXIS TUBE_CENTRE P | 'DROI' P1 P2 | 'CERC' CENTRE P",
    ],
    example: "OPTI DIME 2 ;\nO = 0. 0. ;\n@CHECK (COOR 1 ((6. 8.) PROJ 'CONI' O 'CERC' O (5. 0.))) 3. ;",
    run: |args, world| {
        let geometry = args.one_of(&[Kind::Mesh, Kind::Point])?;
        copies(&[geometry], Images::by(motions::projection(args, world)?), None, world)
    },
};

fn translated(factor: f64, args: &mut Args, world: &mut World) -> Result<Values> {
    let is_mover = |object: &&Object| matches!(object, Object::Point(_) | Object::NodeField(_));
    let mover = args.visible().filter(is_mover).last().map_or(Kind::Point, Object::kind);
    let objects = subjects_but(args, mover, 1)?;
    copies(&objects, Images::by(motions::translation(factor, args, world)?), None, world)
}

fn mapped(
    points: usize,
    read: fn(&mut Args, &World) -> Result<Affine>,
    args: &mut Args,
    world: &mut World,
) -> Result<Values> {
    let objects = subjects(args, points)?;
    copies(&objects, Images::by(Motion::Affine(read(args, world)?)), None, world)
}

fn is_movable(object: &Object) -> bool {
    matches!(
        object.kind(),
        Kind::Point | Kind::Mesh | Kind::NodeField | Kind::ElementField | Kind::Model | Kind::Matrix | Kind::Table
    )
}

/// The objects to copy: all those in sight but the last `points`, which define the transformation.
pub fn subjects(args: &mut Args, points: usize) -> Result<Vec<Object>> {
    subjects_but(args, Kind::Point, points)
}

fn subjects_but(args: &mut Args, spared: Kind, count: usize) -> Result<Vec<Object>> {
    let mut objects = Vec::new();
    loop {
        let has_surplus = args.visible().filter(|object| object.kind() == spared).count() > count;
        match args.take_where(|object| is_movable(object) && (has_surplus || object.kind() != spared)) {
            Some(object) => objects.push(object),
            None if objects.is_empty() => return Err(args.missing("an object to copy, besides what says where to")),
            None => return Ok(objects),
        }
    }
}

/// The objects on the images of their nodes. With `turn`, the vectors and tensors of fields are rotated.
pub fn copies(objects: &[Object], images: Images, turn: Option<Affine>, world: &mut World) -> Result<Values> {
    let mut copier = Copier { images, turn, world };
    let mut results = vec![Object::default(); objects.len()];
    // A point that belongs to a mesh must get its image, and its density, from that mesh.
    let mut ranks: Vec<_> = (0..objects.len()).collect();
    ranks.sort_by_key(|&rank| objects[rank].kind() == Kind::Point);
    for rank in ranks {
        results[rank] = match &objects[rank] {
            Object::Table(table) => {
                let entries = table.entries().into_iter().map(|(key, value)| match value {
                    Object::Word(_) => Ok((key, value)),
                    _ => Ok((key, copier.copy(&value)?)),
                });
                entries.collect::<Result<Table>>()?.into()
            }
            object => copier.copy(object)?,
        };
    }
    Ok(results.into_iter().collect())
}

struct Copier<'a> {
    images: Images,
    turn: Option<Affine>,
    world: &'a mut World,
}

impl Copier<'_> {
    fn copy(&mut self, object: &Object) -> Result<Object> {
        let (images, nodes) = (&mut self.images, &mut self.world.nodes);
        Ok(match object {
            &Object::Point(node) => {
                let count = nodes.count();
                let image = images.node(node, nodes)?;
                if nodes.count() > count {
                    nodes.set_density(image, self.world.options.density);
                }
                image.into()
            }
            Object::Mesh(mesh) => images.mesh(mesh, nodes)?.into(),
            Object::NodeField(field) => {
                let copy = images.node_field(field, nodes)?;
                self.turn.map(|turn| turn.turned_node_field(&copy)).unwrap_or(copy).into()
            }
            Object::ElementField(field) => {
                let copy = images.element_field(field, nodes)?;
                self.turn.map(|turn| turn.turned_element_field(&copy)).transpose()?.unwrap_or(copy).into()
            }
            Object::Model(model) => {
                let zones =
                    model.zones.iter().map(|zone| Ok(Arc::new(zone.on_cells(images.cells(zone.cells(), nodes)?))));
                Model { zones: zones.collect::<Result<_>>()? }.into()
            }
            Object::Matrix(_) if !images.is_translation() => bail!("a RIGIDITE can only be moved by a vector"),
            Object::Matrix(matrix) => {
                matrix.translated(nodes, |cells, nodes| Ok::<_, Error>(images.cells(cells, nodes)?))?.into()
            }
            other => bail!("{} cannot be moved", other.describe()),
        })
    }
}

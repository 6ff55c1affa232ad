use gibi_elements::Model;
use gibi_mesh::{Colour, NodeSet};
use gibi_plot::{
    Annotations, Arrows, Body, Cut, CutKind, Deformed, Faces, Field, IsovalueStyle, Levels, MAX_LEVELS, Scene,
};
use gibi_solver::Matrix;

use super::output;
use super::subjects::{drawn, found};
use crate::ops::prelude::*;

pub const TRACER: Operator = Operator {
    name: "TRACER",
    summary: "Draws meshes, isovalues, deformed shapes and arrows in a numbered SVG or PNG file named after the deck.",
    usage: &[
        "TRAC MESH|MATRIX|SHAPES (ARROWS) (NOTES) (EYE) OPTIONS ;",
        "TRAC CHPOINT MESH|SHAPE (OUTLINE) (COUNT|LEVELS) ('LEGE' HEADING) ('NOLE') ('CHAM') OPTIONS ;",
        "TRAC MCHAML MODEL (GEOMETRY) (SHAPE) (OUTLINE) (COUNT|LEVELS) ('LEGE' HEADING) ('NOLE') ('CHAM') OPTIONS ;",
        "TRAC 'ARET' MESH EDGES OPTIONS ;",
        "OPTIONS: 'CACH' 'FACE' 'FACB' 'FSDB' 'QUAL' 'NOEU' 'ELEM' 'DATE' 'COUL' (COLOUR) 'ECLA' (RATIO) 'BOIT' MESH",
        "         'TITR' TEXT ('DIRE') 'COUP' P1 P2 P3 'SECT' P1 P2 P3; 'NCLK', 'ANIM' and 'OSCI' do nothing",
    ],
    example: "OPTI DIME 2 ELEM QUA4 ;
PLATE = (DROI 4 (0. 0.) (2. 0.)) TRAN 2 (0. 1.) ;
TRAC (COOR 1 PLATE) PLATE 'TITR' 'Abscissa' ;
@CHECK (NBEL PLATE) 8 ;",
    run: |args, world| {
        let scene = Request::read(args, world)?.into_scene(args, world)?;
        let picture = scene.draw(&world.nodes).ok_or_else(|| Error::new("the picture is too large to be drawn"))?;
        output::save(&picture, world).map(|()| Values::none())
    },
};

const KEYWORDS: &[&str] = &[
    "ANIM", "ARET", "BOIT", "CACH", "CHAM", "COUL", "COUP", "DATE", "DIRE", "ECLA", "ELEM", "FACB", "FACE", "FSDB",
    "LEGE", "NCLK", "NOEU", "NOLE", "OSCI", "QUAL", "SECT", "TITR",
];

#[derive(Default)]
struct Request {
    scene: Scene,
    title: Option<Word>,
    /// The second one is drawn in place of the edges of the first.
    meshes: [Option<Arc<Mesh>>; 2],
    deformed: Option<Arc<Deformed>>,
    arrows: Option<Arc<Arrows>>,
    field: Option<Field>,
    model: Option<Arc<Model>>,
    /// What stands beside a field on cells.
    geometry: Option<Arc<ElementField>>,
    eye: Option<NodeId>,
    ratio: Option<f64>,
    only_colour: Option<Colour>,
    flags: Vec<&'static str>,
}

impl Request {
    fn read(args: &mut Args, world: &World) -> Result<Self> {
        let mut request = Self::default();
        loop {
            request.read_objects(args)?;
            match output::next_keyword(args, KEYWORDS, request.title.is_some())? {
                Some(keyword) => request.read_option(keyword, args, world)?,
                None => break,
            }
        }
        let model = request.model.as_deref();
        request.field = request.field.map(|field| drawn(field, model, request.geometry.clone(), world));
        if request.meshes[0].is_none() && request.deformed.is_none() && !matches!(request.field, Some(Field::Cells(_)))
        {
            request.meshes[0] = model.map(|model| Arc::new(model.mesh()));
        }
        Ok(request)
    }

    fn read_objects(&mut self, args: &mut Args) -> Result<()> {
        if let Some(count) = args.maybe::<i64>() {
            self.scene.isovalues.levels = Levels::Count(level_count(count, args)?);
        }
        if let Some(levels) = args.maybe::<List<f64>>() {
            level_count(levels.len() as i64, args)?;
            self.scene.isovalues.levels = Levels::Given(levels.to_vec());
        }
        self.scene.annotations.extend(args.all::<Annotations>().iter().flat_map(|notes| notes.0.clone()));
        let mesh =
            |args: &mut Args| args.maybe::<Mesh>().or_else(|| Some(Arc::new(args.maybe::<Matrix>()?.physical_mesh())));
        while self.meshes.iter_mut().any(|slot| found(slot, || mesh(args)))
            || found(&mut self.deformed, || args.maybe::<Deformed>())
            || found(&mut self.arrows, || args.maybe::<Arrows>())
            || found(&mut self.field, || args.maybe::<NodeField>().map(Field::Nodes))
            || found(&mut self.field, || args.maybe::<ElementField>().map(Field::Cells))
            || found(&mut self.geometry, || args.maybe::<ElementField>())
            || found(&mut self.eye, || args.maybe::<NodeId>())
            || found(&mut self.ratio, || args.maybe::<f64>())
            || found(&mut self.model, || args.maybe::<Model>())
        {}
        Ok(())
    }

    fn read_option(&mut self, keyword: &'static str, args: &mut Args, world: &World) -> Result<()> {
        let scene = &mut self.scene;
        match keyword {
            "BOIT" => scene.focus = Some(args.take::<Mesh>()?),
            "CACH" => scene.without_hidden_lines = true,
            "CHAM" => scene.node_values = true,
            "COUL" => self.only_colour = Some(args.colour().unwrap_or(world.options.colour)),
            "COUP" | "SECT" => {
                let points = [args.take::<NodeId>()?, args.take::<NodeId>()?, args.take::<NodeId>()?];
                let kind = if keyword == "SECT" { CutKind::Section } else { CutKind::Beyond };
                let cut = Cut::through(points.map(|point| world.nodes.position(point)), kind);
                scene.cut =
                    Some(cut.ok_or_else(|| args.error("the three points lie in a line, so they give no plane"))?);
            }
            "DATE" => scene.note = output::now(),
            "ELEM" => scene.cell_numbers = true,
            "FACB" => scene.faces = Faces::WhiteEdges,
            "FACE" => scene.faces = Faces::Filled,
            "FSDB" => scene.faces = Faces::NoEdges,
            "LEGE" => scene.isovalues.heading = Some(args.take::<Word>()?.to_string()),
            "NOEU" => scene.node_numbers = true,
            "NOLE" => scene.isovalues.without_bar = true,
            "TITR" => self.title = Some(args.take::<Word>()?),
            _ => self.flags.push(keyword),
        }
        Ok(())
    }

    fn into_scene(self, args: &Args, world: &mut World) -> Result<Scene> {
        let mut bodies = self.bodies(args, world)?;
        self.only_colour.inspect(|&colour| bodies.iter_mut().for_each(|body| body.keep_colour(colour)));
        let has = |flag| self.flags.contains(&flag);
        let mut scene = Scene {
            title: self.title.as_deref().unwrap_or(&world.options.title).into(),
            names: if has("QUAL") { names_on(&bodies, world) } else { Vec::new() },
            eye: self.eye.or_else(|| output::setting::<NodeId>("OEIL", world)).map(|eye| world.nodes.position(eye)),
            shrinking: has("ECLA").then(|| self.ratio.unwrap_or(0.5)),
            without_shading: output::setting::<bool>("OMBR", world) == Some(false),
            thickness: output::thickness(world),
            bodies,
            ..self.scene
        };
        if let Some(cut) = scene.cut.as_mut().filter(|cut| has("DIRE") && cut.kind == CutKind::Beyond) {
            cut.kind = CutKind::Aimed;
        }
        scene.isovalues.style = match output::setting::<Word>("ISOV", world).as_deref() {
            Some("LIGN") => IsovalueStyle::Lines,
            Some("SULI") => IsovalueStyle::Both,
            _ => IsovalueStyle::Bands,
        };
        Ok(scene)
    }

    fn bodies(&self, args: &Args, world: &mut World) -> Result<Vec<Body>> {
        let mut meshes = self.meshes.iter().flatten().map(|mesh| &**mesh);
        let (mut bodies, fields) = match (&self.deformed, &self.field) {
            (Some(deformed), given) => {
                let fields = deformed.0.iter().map(|shape| given.as_ref().or(shape.isovalues.as_ref()));
                (Body::deformed(deformed), fields.collect())
            }
            (None, given) => {
                let body = match (given, &self.meshes[0], self.eye) {
                    (Some(Field::Cells(field)), ..) => Body::new(&field.mesh()),
                    (_, Some(_), _) => meshes.next().map(Body::new).unwrap_or_default(),
                    (Some(Field::Nodes(field)), ..) => Body::new(&Mesh::points(&field.node_set(), Colour::default())),
                    (None, None, Some(point)) if self.arrows.is_none() => {
                        Body::new(&Mesh::point(point, Colour::default()))
                    }
                    _ => return Err(args.missing("a MAILLAGE, a DEFORME, a MCHAML or a RIGIDITE")),
                };
                (vec![body], vec![given.as_ref()])
            }
        };
        let is_outlined = fields.iter().any(Option::is_some) || self.flags.contains(&"ARET");
        for (body, field) in bodies.iter_mut().zip(fields) {
            if let Some(field) = field
                && !body.carry(field, world.options.mode, &world.nodes)?
            {
                world.warn("the field has no value on the mesh, so TRAC draws no isovalues");
            }
        }
        let Some(main) = bodies.last_mut() else { return Ok(bodies) };
        if let Some(arrows) = &self.arrows {
            main.arrows = Arc::new(Arrows([&main.arrows.0[..], &arrows.0].concat()));
        }
        let others: Vec<_> =
            meshes.map(|mesh| if is_outlined { main.outlined_by(mesh) } else { Body::new(mesh) }).collect();
        bodies.extend(others);
        Ok(bodies)
    }
}

fn level_count(count: i64, args: &Args) -> Result<usize> {
    let count = usize::try_from(count).ok().filter(|&count| count <= MAX_LEVELS);
    count.ok_or_else(|| args.error(format!("TRAC draws from 0 to {MAX_LEVELS} isovalues")))
}

/// The variables that hold a point or a mesh of the picture, each with the nodes that it is written at.
fn names_on(bodies: &[Body], world: &World) -> Vec<(String, Vec<NodeId>)> {
    let drawn = NodeSet::new(bodies.iter().flat_map(Body::nodes));
    let place = |object: &Object| match object {
        Object::Point(node) => drawn.contains(*node).then(|| vec![*node]),
        Object::Mesh(mesh) if mesh.cells().flat_map(|(_, cell)| cell).all(|&node| drawn.contains(node)) => {
            mesh.cells().nth(mesh.cell_count() / 2).map(|(_, cell)| cell.to_vec())
        }
        _ => None,
    };
    world.variables.assigned().filter_map(|(name, object)| Some((name.to_string(), place(object)?))).collect()
}

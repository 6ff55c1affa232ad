use gibi_mesh::CellKind;

use crate::ops::prelude::*;

pub const NBEL: Operator = Operator {
    name: "NBEL",
    summary: "The number of cells of a mesh; or a list of how many it has of each kind named.",
    usage: &["COUNT = NBEL MESH", "COUNTS = NBEL MESH KINDS"],
    example: "OPTI DIME 2 ELEM SEG3 ;
L = (0. 0.) DROI 4 (1. 0.) ;
@CHECK (NBEL L) 4 ;
@CHECK (EXTR (NBEL L (MOTS 'SEG3' 'SEG2')) 2) 0 ;",
    run: |args, _| {
        let mesh = args.mesh()?;
        let Some(names) = args.maybe::<List<Name>>() else { return Ok(mesh.cell_count().into()) };
        let count = |name: Name| {
            let unknown =
                || args.error(format!("{name} is no kind of cell")).suggesting(name.as_str(), CellKind::NAMES);
            let kind = CellKind::named(name.as_str()).ok_or_else(unknown)?;
            Ok(mesh.zones().iter().filter(|zone| zone.kind() == kind).map(|zone| zone.len() as i64).sum::<i64>())
        };
        Ok(names.to_vec().into_iter().map(count).collect::<Result<List<i64>>>()?.into())
    },
};

pub const NBNO: Operator = Operator {
    name: "NBNO",
    summary: "The number of distinct nodes of a mesh.",
    usage: &["COUNT = NBNO MESH"],
    example: "OPTI DIME 2 ELEM SEG3 ;\n@CHECK (NBNO ((0. 0.) DROI 4 (1. 0.))) 9 ;",
    run: |args, _| Ok(args.mesh()?.node_set().len().into()),
};

pub const NOEUD: Operator = Operator {
    name: "NOEUD",
    summary: "The node that has a number, or the number of a node. ELIM, CONF and TASS change the numbers.",
    usage: &["POINT = NOEU NUMBER", "NUMBER = NOEU POINT"],
    example: "OPTI DIME 2 ;\nA = 0. 0. ; B = 5. 0. ;\n@CHECK (NOEU B) 2 ;\n@CHECK (COOR 1 (NOEU 2)) 5. ;",
    run: |args, world| {
        let Some(number) = args.maybe::<i64>() else {
            let node = args.maybe::<NodeId>().ok_or_else(|| args.missing("an ENTIER or a POINT"))?;
            return Ok(i64::from(world.nodes.number(node)).into());
        };
        let node = u32::try_from(number).ok().and_then(|number| world.nodes.with_number(number));
        Ok(node.ok_or_else(|| args.error(format!("no node has the number {number}")))?.into())
    },
};

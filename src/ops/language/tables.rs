use crate::objects::{Instance, Procedure};
use crate::ops::prelude::*;

pub const TABLE: Operator = Operator {
    name: "TABLE",
    summary: "Makes an empty table. Its entries are written T . INDEX, with an index of any type.",
    usage: &["T = TABL (SUBTYPE)", "SAME = TABL T"],
    example: "T = TABLE 'VECTEUR' ;\nT . 1 = 2.5 ;\n@CHECK (T . 1) 2.5 ;\n@CHECK T . 'SOUSTYPE' 'VECTEUR' ;",
    run: |args, _| {
        let table = args.maybe::<Table>().or_else(|| args.maybe::<Word>().map(|subtype| Table::with_subtype(&subtype)));
        Ok(table.unwrap_or_default().into())
    },
};

pub const INDEX: Operator = Operator {
    name: "INDEX",
    summary: "The indices of a table, numbered from 1; or the variables of one type, by name.",
    usage: &[
        "INDICES = INDE T",
        "LIKELY = INDE T 'PROCHE' WORD: the index that the word is a slip for, if any",
        "VARIABLES = INDE '*MAILLAGE'",
    ],
    example: "T = TABLE ; T . 9 = 0 ; T . 'A' = 0 ;\n@CHECK (INDE T) . 2 'A' ;\nN = 3 ;\n@CHECK (INDE '*ENTIER') . 'N' 3 ;",
    run: |args, world| {
        let table = match args.one_of(&[Kind::Table, Kind::Instance, Kind::Word])? {
            Object::Table(table) | Object::Instance(Instance(table)) => table,
            other => {
                let word =
                    other.get::<Word>().filter(|word| word.as_str() != "*").map_or_else(|| args.take::<Word>(), Ok)?;
                let kind = Kind::named(word.trim_start_matches('*'))
                    .ok_or_else(|| args.error(format!("{word} names no type")))?;
                let variables = world.variables.assigned().filter(|(_, value)| value.kind() == kind);
                return Ok(Table::from_iter(variables.map(|(name, value)| (name.clone(), value.clone()))).into());
            }
        };
        let mut keys: Vec<_> = table.entries().into_iter().map(|(key, _)| key).collect();
        if args.flag("PROCHE") {
            let words = keys.iter().filter_map(|key| Some(key.as_word()?.as_str()));
            keys = crate::error::nearest(&args.take::<Word>()?, words).map(Object::from).into_iter().collect();
        }
        Ok(Table::from_iter((1_i64..).zip(keys)).into())
    },
};

const INHERITANCE_EXAMPLE: &str = "DEBM ONE ; FINM 1 ;
DEBM PARENT ; %METHODE GET ONE ; FINM ;
DEBM CHILD ; %HERITE (OBJET PARENT) ; FINM ;
O = OBJET CHILD ;
@CHECK (O%GET) 1 ;";

pub const METHODE: Operator = Operator {
    name: "METHODE",
    summary: "Adds a method to an object, or replaces one.",
    usage: &["OBJECT%METHODE NAME METHOD ;"],
    example: INHERITANCE_EXAMPLE,
    run: |args, _| {
        let (Instance(object), name) = (args.take::<Instance>()?, args.any().unwrap_or_default());
        object.set(name, args.take::<Procedure>()?);
        Ok(Values::none())
    },
};

pub const HERITE: Operator = Operator {
    name: "HERITE",
    summary: "Gives an object the methods of another, but not its fields.",
    usage: &["OBJECT%HERITE OTHER ;"],
    example: INHERITANCE_EXAMPLE,
    run: |args, _| {
        let (Instance(heir), Instance(parent)) = (args.take::<Instance>()?, args.take::<Instance>()?);
        let methods = parent.entries().into_iter().filter(|(_, value)| value.kind() == Kind::Procedure);
        methods.for_each(|(name, method)| heir.set(name, method));
        Ok(Values::none())
    },
};

//! Models in a save: each zone is its cells and what MODE would be told to make it.

use gibi_elements::thermal::radiation::Outlook;
use gibi_elements::{Model, ModelZone, Recipe, StrainMeasure};

use super::stored::*;
use crate::ops::models::physics_named;
use crate::ops::prelude::*;

stored_record!(Model { zones: "zones" });
stored_record!(Outlook { mirrors: "SYME", links: "links" });
stored_words!(StrainMeasure {
    Linear "LINEAIRE", Quadratic "QUADRATIQUE", Truesdell "TRUESDELL", Jaumann "JAUMANN", User "UTILISATEUR",
});

impl Stored for ModelZone {
    fn store(&self, saver: &mut Saver) -> Encoded {
        let Self { constituent, mode, element, physics, strains, formulation: _, layout, outlook } = self;
        record!(saver;
            "cells": layout.cells(),
            "keywords": physics.keywords().into_iter().map(Word::new).collect::<Vec<_>>(),
            "element": Word::new(element.name),
            "MODE": mode,
            "CONS": constituent,
            "DPGE": layout.shared_node(),
            "EPSI": strains,
            "outlook": self.radiation().map(|_| outlook.clone()),
        )
    }

    fn load(value: &Value, loader: &mut Loader) -> Result<Self> {
        let recipe = Recipe {
            physics: physics_named(&loader.field::<Vec<Word>>(value, "keywords")?)?,
            mode: loader.field(value, "MODE")?,
            constituent: loader.field(value, "CONS")?,
            shared_node: loader.field(value, "DPGE")?,
            strains: loader.field(value, "EPSI")?,
        };
        let (mesh, element) = (Mesh::new([loader.field(value, "cells")?]), value.field("element")?.text()?);
        let zone = Model::new(&mesh, &recipe, &[element])?.zones.pop().filter(|zone| zone.element.name == element);
        let outlook = loader.field::<Option<Outlook>>(value, "outlook")?.unwrap_or_default();
        zone.map(|zone| Self { outlook, ..Arc::unwrap_or_clone(zone) }).ok_or_else(|| unknown(element))
    }
}

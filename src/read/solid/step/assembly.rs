//! Finds each solid of a STEP file, and its place in the assembly.
//!
//! A *representation* lists items in one system of coordinates. Those that are related without a transformation share
//! their coordinates, and form a *component*. A relationship with a transformation, or a mapped item, puts one
//! component into another.

use std::collections::{HashMap, HashSet};

use glam::{DAffine3, DVec3};

use super::entity::{DAMAGED, Entity, Id};
use super::geometry::placement;
use super::syntax::File;
use super::units::Units;
use crate::base::disjoint_sets::DisjointSets;
use crate::base::error::{Error, Result};
use crate::read::limits;

const SOLIDS: [&str; 3] = ["MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"];
/// Programs export a solid that they think faulty as this.
pub const SURFACE_MODEL: &str = "SHELL_BASED_SURFACE_MODEL";

/// One use of a solid.
pub struct Placed {
    pub solid: Id,
    pub name: String,
    /// Of its own numbers.
    pub units: Units,
    /// From its own numbers to those of the whole.
    pub placement: DAffine3,
}

pub struct Assembly {
    pub solids: Vec<Placed>,
    /// In one unit of the whole, if the file states it.
    pub metres: Option<f64>,
    /// The labels of items that have a shape and are not read.
    pub unread: Vec<String>,
}

struct Representation {
    items: Vec<Id>,
    units: Units,
    /// The definition of the product that it is the shape of.
    product: Option<Id>,
}

#[derive(Clone, Default)]
struct Component {
    /// Each with the representation that lists it, and with its own name.
    solids: Vec<(Id, usize, Option<String>)>,
    /// Each with its placement in this one.
    children: Vec<(usize, DAffine3)>,
    name: Option<String>,
    is_child: bool,
}

struct Reader<'a, 'f> {
    file: &'f File<'a>,
    representations: Vec<Representation>,
    numbers: HashMap<Id, usize>,
    /// For each representation, the one that stands for its component.
    component_of: Vec<usize>,
    components: Vec<Component>,
    unread: Vec<String>,
}

/// Placements are composed in metres, since each component has its own unit.
pub fn read(file: &File) -> Result<Assembly> {
    let mut reader = Reader::new(file)?;
    reader.find_products()?;
    reader.relate()?;
    reader.add_items()?;
    reader.assembly()
}

impl<'a, 'f> Reader<'a, 'f> {
    fn new(file: &'f File<'a>) -> Result<Self> {
        let is_shape = |kind: &str| kind.ends_with("SHAPE_REPRESENTATION") && !kind.starts_with("CONTEXT_DEPENDENT");
        let mut representations = Vec::new();
        let mut numbers = HashMap::new();
        for entity in file.all(is_shape)? {
            let entity = entity.flattened(&["REPRESENTATION"]);
            let units = Units::of_context(file, entity.reference(2)?)?;
            numbers.insert(entity.id, representations.len());
            representations.push(Representation { items: entity.references(1)?, units, product: None });
        }
        let components = vec![Component::default(); representations.len()];
        Ok(Self { file, representations, numbers, component_of: Vec::new(), components, unread: Vec::new() })
    }

    fn number_at(&self, entity: &Entity, place: usize) -> Result<Option<usize>> {
        let id = entity.reference(place)?;
        match self.numbers.get(&id) {
            Some(&number) => Ok(Some(number)),
            None => self.file.get(id).map(|_| None),
        }
    }

    fn find_products(&mut self) -> Result<()> {
        for link in self.file.all(|kind| kind == "SHAPE_DEFINITION_REPRESENTATION")? {
            if let Some(number) = self.number_at(&link, 1)? {
                self.representations[number].product = self.file.follow(&link, 0)?.reference(2).ok();
            }
        }
        Ok(())
    }

    /// A name is only a convenience, so a fault on the way to it is passed over.
    fn product_name(&self, definition: Id) -> Option<String> {
        let version = self.file.follow(&self.file.get(definition).ok()?, 2).ok()?;
        let product = self.file.follow(&version, 2).ok().filter(|product| product.kind() == "PRODUCT")?;
        product.name(1).or_else(|| product.name(0))
    }

    fn relate(&mut self) -> Result<()> {
        const PLACING: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
        let mut sets = DisjointSets::new(self.representations.len());
        let mut placings = Vec::new();
        for entity in self.file.all(|kind| kind == "SHAPE_REPRESENTATION_RELATIONSHIP" || kind == PLACING)? {
            let entity = entity.flattened(&["REPRESENTATION_RELATIONSHIP", PLACING]);
            let (Some(first), Some(second)) = (self.number_at(&entity, 2)?, self.number_at(&entity, 3)?) else {
                continue;
            };
            if entity.is_given(4) {
                placings.push((entity, [first, second]));
            } else {
                sets.join(first, second);
            }
        }
        self.component_of = (0..self.representations.len()).map(|number| sets.find(number)).collect();

        let component_of_product: HashMap<Id, usize> = (self.representations.iter().zip(&self.component_of))
            .filter_map(|(representation, &component)| Some((representation.product?, component)))
            .collect();
        let parents = self.parent_products()?;
        for (relationship, [first, second]) in placings {
            let [in_first, in_second] = self.paired_axes(&relationship, [first, second])?;
            let parent = parents.get(&relationship.id).and_then(|product| component_of_product.get(product));
            // The child should come first, but some programs name the parent first.
            if parent == Some(&self.component_of[first]) {
                self.put(second, first, in_first * in_second.inverse());
            } else {
                self.put(first, second, in_second * in_first.inverse());
            }
        }
        Ok(())
    }

    /// For each relationship that places a part, the product that it is placed in.
    fn parent_products(&self) -> Result<HashMap<Id, Id>> {
        let mut parents = HashMap::new();
        for link in self.file.all(|kind| kind == "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")? {
            let usage = self.file.follow(&self.file.follow(&link, 1)?, 2)?;
            let usage = usage.flattened(&["PRODUCT_DEFINITION_RELATIONSHIP"]);
            parents.insert(link.reference(0)?, usage.reference(3)?);
        }
        Ok(parents)
    }

    /// The axes in each of two representations that a relationship makes coincide.
    fn paired_axes(&self, relationship: &Entity, [first, second]: [usize; 2]) -> Result<[DAffine3; 2]> {
        let transformation = self.file.follow(relationship, 4)?;
        if transformation.kind() != "ITEM_DEFINED_TRANSFORMATION" {
            let label = transformation.label();
            return Err(Error::input(format!("the placement {label} cannot be read; export the bar by itself")));
        }
        let mut axes = [transformation.reference(2)?, transformation.reference(3)?];
        let lists = |number: usize, item: Id| self.representations[number].items.contains(&item);
        if !lists(first, axes[0]) && lists(first, axes[1]) && lists(second, axes[0]) {
            axes.swap(0, 1);
        }
        Ok([self.axes_in(first, axes[0])?, self.axes_in(second, axes[1])?])
    }

    fn axes_in(&self, representation: usize, id: Id) -> Result<DAffine3> {
        let mut axes = placement(self.file, id)?;
        axes.translation *= self.metres_in(representation);
        Ok(axes)
    }

    /// Numbers of no stated unit are taken to be in the first unit that the file has.
    fn metres_in(&self, representation: usize) -> f64 {
        let own = self.representations[representation].units.metres;
        own.or_else(|| self.representations.iter().find_map(|other| other.units.metres)).unwrap_or(1.0)
    }

    fn put(&mut self, child: usize, parent: usize, placement: DAffine3) {
        let child = self.component_of[child];
        self.components[child].is_child = true;
        self.components[self.component_of[parent]].children.push((child, placement));
    }

    fn add_items(&mut self) -> Result<()> {
        let mut listed = HashSet::new();
        for number in 0..self.representations.len() {
            let component = self.component_of[number];
            if let Some(name) = self.representations[number].product.and_then(|product| self.product_name(product)) {
                self.components[component].name = Some(name);
            }
            for id in self.representations[number].items.clone() {
                if listed.insert((component, id)) {
                    self.add_item(&self.file.get(id)?, number)?;
                }
            }
        }
        Ok(())
    }

    fn add_item(&mut self, item: &Entity, number: usize) -> Result<()> {
        if item.kinds().any(|kind| SOLIDS.contains(&kind) || kind == SURFACE_MODEL) {
            self.components[self.component_of[number]].solids.push((item.id, number, item.name(0)));
        } else if item.kind() == "MAPPED_ITEM" {
            let map = self.file.follow(item, 1)?;
            if let Some(child) = self.number_at(&map, 1)? {
                let origin = self.axes_in(child, map.reference(0)?)?;
                self.put(child, number, self.axes_in(number, item.reference(2)?)? * origin.inverse());
            }
        } else if item.kinds().any(|kind| kind.contains("SOLID") || kind == "TESSELLATED_SHELL") {
            self.unread.push(item.label());
        }
        Ok(())
    }

    fn assembly(self) -> Result<Assembly> {
        let is_root = |&number: &usize| {
            let component = &self.components[number];
            !component.is_child && component.children.len() + component.solids.len() > 0
        };
        let mut roots: Vec<usize> = (0..self.components.len()).filter(is_root).collect();
        if roots.is_empty() && self.components.iter().any(|component| component.is_child) {
            return Err(Error::input(format!("its assembly contains itself; {DAMAGED}")));
        }
        // A solid may be listed once more by itself, to carry its volume or its colour. So assemblies come first.
        roots.sort_by_key(|&root| self.components[root].children.is_empty());
        let metres = roots.first().and_then(|&root| self.representations[root].units.metres);
        let unit = roots.first().map_or(1.0, |&root| self.metres_in(root));

        let mut solids = Vec::new();
        let mut placed_before = HashSet::new();
        let mut visits = 0;
        for root in roots {
            let first_new = solids.len();
            let mut open = vec![(root, DAffine3::IDENTITY, 0)];
            while let Some((number, placement, depth)) = open.pop() {
                let component = &self.components[number];
                visits += component.children.len() + component.solids.len();
                limits::check_pieces(visits)?;
                limits::check_nesting(depth, "assemblies")?;
                let own = self.solids_of(component, placement, unit);
                solids.extend(own.filter(|placed| depth > 0 || !placed_before.contains(&placed.solid)));
                open.extend(component.children.iter().rev().map(|&(child, own)| (child, placement * own, depth + 1)));
            }
            placed_before.extend(solids[first_new..].iter().map(|placed| placed.solid));
        }
        Ok(Assembly { solids, metres, unread: self.unread })
    }

    /// `placement` moves in metres, and `unit` is the metres in one unit of the whole.
    fn solids_of(&self, component: &Component, placement: DAffine3, unit: f64) -> impl Iterator<Item = Placed> {
        let placement = DAffine3 { translation: placement.translation / unit, ..placement };
        component.solids.iter().zip(1..).map(move |((solid, number, own_name), count): (_, usize)| {
            let name = match (&component.name, own_name) {
                (Some(product), _) if component.solids.len() == 1 => product.clone(),
                (_, Some(own)) => own.clone(),
                (product, None) => format!("{} {count}", product.as_deref().unwrap_or("solid")),
            };
            let scale = DAffine3::from_scale(DVec3::splat(self.metres_in(*number) / unit));
            Placed { solid: *solid, name, units: self.representations[*number].units, placement: placement * scale }
        })
    }
}

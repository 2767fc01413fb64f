//! The model of a happy sequent (Sections 5 and 8).

use super::layer::{Label, Layer};
use super::sequent::Run;
use super::trace::Sketch;
use crate::formula::Fact;
use is4_check::{Model, World, WorldId};

impl Run<'_> {
    /// Each label is a world. The ≤ edges of the simulations are in the sequent already.
    pub fn countermodel(&self) -> Model {
        self.sketch().model
    }

    /// The whole sequent as it stands.
    pub fn sketch(&self) -> Sketch {
        let unsaturated = Some(self.top()).filter(|top| !top.is_saturated());
        let layers: Vec<&Layer> = self
            .saturated
            .iter()
            .map(|saturated| &saturated.layer)
            .chain(unsaturated.map(|top| &top.layer))
            .collect();
        let (mut worlds, mut names, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for layer in &layers {
            let mut place = vec![0; layer.len()];
            for label in layer.labels() {
                place[label] = worlds.len();
                let (left, right) = Fact::sides(layer.facts(label));
                worlds.push(World { left, right, ..World::default() });
                names.push(layer.nodes[label].name);
            }
            layer
                .generating_edges()
                .into_iter()
                .for_each(|(x, y)| worlds[place[x]].r.push(WorldId::new(place[y])));
            places.push(place);
        }
        let mut connect = |from: usize, x: Label, to: usize, y: Label| {
            worlds[places[from][x]].le.push(WorldId::new(places[to][y]))
        };
        for (from, saturated) in self.saturated.iter().enumerate() {
            saturated.le.iter().for_each(|&(x, to, y)| connect(from, x, to, y));
        }
        let ids: Vec<usize> =
            self.path.iter().map(|active| active.id.unwrap_or(layers.len() - 1)).collect();
        for (&from, &to) in ids.iter().zip(&ids[1..]) {
            layers[to].labels().for_each(|y| {
                layers[to].nodes[y].pasts.iter().for_each(|&x| connect(from, x, to, y))
            });
        }
        for world in &mut worlds {
            world.le.sort_unstable();
            world.le.dedup();
        }
        Sketch { model: Model { root: WorldId(0), worlds }, names }
    }
}

//! The one place where the work and the memory of a check are counted and held to their limits.
//! Both are counted from the certificate alone, so the outcome is the same on every machine.

use crate::error::{Checked, Placed, at, require, within};
use crate::{Cause, Certificate, Lemma, Model, Place, Proof, Step, limits};
use std::cell::Cell;

/// Work is kept in ticks, of about a nanosecond each. So many make a unit of [`limits::WORK`].
const UNIT: u64 = 64;
/// Ticks between two questions to the caller.
const ASK_EVERY: u64 = 4096;
/// Ticks to evaluate a row of the table, beside those for its worlds.
const ROW: u64 = 512;
/// A set of more bytes misses the processor's nearer caches, and an edge then costs [`FAR_EDGE`] ticks.
const NEAR_BYTES: u64 = 1 << 19;
const FAR_EDGE: u64 = 6;
/// Ticks for an entry of a table, which is read from far away.
const TABLE_ENTRY: u64 = 3;
/// Bytes that a pass over a set handles in a tick.
const BYTES_PER_TICK: u64 = 8;
/// A relation is dense if it has so many edges for each entry that its table would have.
const DENSE: u64 = 2;

/// Bytes for each label, layer, change and cell of a branch.
const BRANCH_BYTES: [u64; 4] = [48, 56, 48, 32];
/// Bytes for each row of the table, to see that none stands twice, or to say where it is listed.
const ROW_BYTES: u64 = 96;
/// Bytes for each world: sets of 128 bits that are in use at once, and the making of a schedule.
const WORLD_BYTES: u64 = 128;
/// Bytes for each edge of a relation, with its converse and its share of a table.
const EDGE_BYTES: u64 = 20;
/// Bytes more for each edge that is chained: for its schedule.
const SCHEDULE_BYTES: u64 = 20;
/// Bytes for each formula that a world lists, in the lists of worlds for each formula.
const LISTING_BYTES: u64 = 12;
/// Bytes for each upset, beside those for its worlds.
const UPSET_BYTES: u64 = 96;

pub struct Meter<'a> {
    goes_on: &'a dyn Fn(usize) -> bool,
    ticks: Cell<u64>,
    next_question: Cell<u64>,
    /// The rows of the formula table, if the certificate has a model.
    rows: Cell<u64>,
    /// Bytes that are held throughout the check.
    fixed_bytes: Cell<u64>,
    /// Bytes that a branch holds now, or the sets of worlds.
    working_bytes: Cell<u64>,
}

impl<'a> Meter<'a> {
    pub fn new(goes_on: &'a dyn Fn(usize) -> bool) -> Self {
        let (ticks, next_question, rows, fixed_bytes, working_bytes) = Default::default();
        Self { goes_on, ticks, next_question, rows, fixed_bytes, working_bytes }
    }

    /// Refuses a proof at once if its lemmas or its citations alone are past a limit.
    pub fn admit_proof(&self, proof: &Proof) -> Placed {
        let size = |lemma: &Lemma| {
            lemma.sequent.iter().map(|label| 1 + label.signed().count() as u64).sum()
        };
        let sizes: Vec<u64> = proof.lemmas.iter().map(size).collect();
        let mut compared = 0_u64;
        for step in proof.lemmas.iter().flat_map(|lemma| &lemma.steps).chain(&proof.steps) {
            if let Step::Lemma { lemma, .. } = step {
                compared = compared.saturating_add(sizes.get(*lemma).copied().unwrap_or(0));
            }
        }
        let widest = proof.lemmas.iter().map(|lemma| lemma.sequent.len()).max().unwrap_or(0);
        labels_within_limit(widest).map_err(at(Place::File))?;
        self.foresee(compared.saturating_mul(UNIT)).map_err(at(Place::File))
    }

    /// Counts the memory for a model's relations. Refuses it at once if they are past a limit, or if
    /// the least that F1 and forcing can cost is.
    pub fn admit_model(&self, certificate: &Certificate, model: &Model) -> Placed {
        let (logic, size) = (certificate.logic, model.worlds.len());
        within(size, limits::WORLDS, "worlds").map_err(at(Place::Model))?;
        let rows = certificate.formulas.len();
        let (mut r, mut le, mut listed) = (0, 0, 0);
        let mut is_top = vec![false; size];
        for (x, world) in model.worlds.iter().enumerate() {
            r += world.r.len().min(size) as u64;
            le += world.le.len().min(size) as u64;
            listed += (world.left.len().min(rows) + world.right.len().min(rows)) as u64;
            world.le.iter().for_each(|z| is_top[z.index()] |= z.index() != x);
        }
        let (size, rows) = (size as u64, rows as u64);
        // b adds the converse of each edge, and 5 without b adds two edges of a cluster.
        let r = r * if logic.has_b() {
            2
        } else if logic.has_5() {
            3
        } else {
            1
        };
        let chained = le + if logic.has_4() || logic.has_5() { r } else { 0 };
        let lists = ROW_BYTES * rows + LISTING_BYTES * listed;
        let edges = EDGE_BYTES * (r + le) + SCHEDULE_BYTES * chained;
        self.fixed_bytes.set(lists + WORLD_BYTES * size + edges);
        self.rows.set(rows);

        // F1 takes 128 worlds at a time, in four operations of three sweeps each.
        let needs_f1 = r > 0 && (!logic.is_constructive() || logic.has_4());
        let tops = is_top.iter().filter(|&&is_top| is_top && needs_f1).count() as u64;
        let f1 = tops.div_ceil(128) * 12 * (16 * size / BYTES_PER_TICK);
        let forcing = rows * (size / BYTES_PER_TICK);
        self.foresee(f1 + forcing).and_then(|()| self.settle()).map_err(at(Place::Model))
    }

    /// Counts units of a proof's work. The next step holds them against the limit.
    #[inline]
    pub fn count(&self, units: usize) {
        self.add(units as u64 * UNIT);
    }

    /// Counts a step on a branch with so many labels, layers, changes and cells.
    #[inline]
    pub fn step(&self, lengths: [usize; 4]) -> Checked {
        labels_within_limit(lengths[0])?;
        let parts = lengths.iter().zip(BRANCH_BYTES);
        self.working_bytes.set(parts.map(|(&length, bytes)| length as u64 * bytes).sum());
        self.count(1);
        self.settle()?;
        self.ask()
    }

    /// Counts a pass over a set of worlds and some edges.
    pub fn sweep<B>(&self, set: &[B], edges: usize) -> Placed {
        let bytes = size_of_val(set) as u64;
        let per_edge = if bytes > NEAR_BYTES { FAR_EDGE } else { 1 };
        self.spend_on_model(UNIT + bytes / BYTES_PER_TICK + per_edge * edges as u64)
    }

    /// Whether a relation with so many edges is quicker to tabulate than to sweep for each formula.
    pub fn finds_dense(&self, worlds: usize, edges: usize) -> bool {
        let entries = table_entries(worlds);
        edges as u64 >= DENSE * entries && self.rows.get() >= 2 * worlds.div_ceil(128) as u64
    }

    /// Counts a pass over the table of a relation on so many worlds.
    pub fn look_up(&self, worlds: usize) -> Placed {
        self.spend_on_model(
            UNIT * worlds.div_ceil(128) as u64 + TABLE_ENTRY * table_entries(worlds),
        )
    }

    /// Counts the making of a set for a row of the table, while `kept` others are held.
    pub fn row<B>(&self, set: &[B], kept: usize) -> Placed {
        let bytes = size_of_val(set) as u64;
        self.working_bytes.set(bytes * kept as u64);
        self.spend_on_model(ROW + bytes / BYTES_PER_TICK)
    }

    /// Counts a round in the listing of upsets, which has found so many.
    pub fn upsets(&self, upsets: usize, worlds: usize) -> Placed {
        let what = "sets of worlds for an atom of a scheme, times the worlds";
        within(upsets.saturating_mul(worlds), limits::UPSETS_TIMES_WORLDS, what)
            .map_err(at(Place::Model))?;
        let bytes = upsets as u64 * (UPSET_BYTES + worlds as u64);
        self.working_bytes.set(2 * bytes);
        self.spend_on_model(8 * bytes)
    }

    /// Counts the making of a scheme's valuations. Refuses at once if it is too much to try them.
    pub fn valuations(
        &self,
        valuations: usize,
        atoms: usize,
        rows: usize,
        worlds: usize,
    ) -> Placed {
        within(valuations, limits::VALUATIONS, "valuations of a scheme")
            .map_err(at(Place::Model))?;
        let batches = valuations.div_ceil(128) as u64;
        let making = (128 * batches * (8 + worlds as u64)).saturating_mul(atoms as u64);
        let trying =
            (batches * rows as u64).saturating_mul(ROW + 16 * worlds as u64 / BYTES_PER_TICK);
        self.foresee(making.saturating_add(trying)).map_err(at(Place::Model))?;
        self.spend_on_model(making)
    }

    /// Counts a pass over so many entries of the lists at a model's worlds.
    pub fn listings(&self, entries: usize) -> Placed {
        self.spend_on_model(FAR_EDGE * entries as u64)
    }

    fn spend_on_model(&self, ticks: u64) -> Placed {
        self.add(ticks);
        self.settle().map_err(at(Place::Model))
    }

    fn add(&self, ticks: u64) {
        self.ticks.set(self.ticks.get().saturating_add(ticks));
    }

    /// Fails if so much more work would be past the limit.
    #[inline]
    fn foresee(&self, ticks: u64) -> Checked {
        let fits = self.ticks.get().saturating_add(ticks) <= limits::WORK as u64 * UNIT;
        require(fits, Cause::TooLarge { what: "units of work", limit: limits::WORK })
    }

    /// Holds the counts against the limits, and asks the caller as often as the work so far calls for.
    #[inline]
    fn settle(&self) -> Checked {
        self.foresee(0)?;
        let fits = self.bytes() <= (limits::MEMORY_MIB as u64) << 20;
        require(fits, Cause::TooLarge { what: "MiB of memory", limit: limits::MEMORY_MIB })?;
        while self.next_question.get() <= self.ticks.get() {
            self.next_question.set(self.next_question.get() + ASK_EVERY);
            self.ask()?;
        }
        Ok(())
    }

    fn bytes(&self) -> u64 {
        self.fixed_bytes.get() + self.working_bytes.get()
    }

    fn ask(&self) -> Checked {
        require((self.goes_on)(self.bytes().try_into().unwrap_or(usize::MAX)), Cause::Stopped)
    }
}

/// The table of a relation has an entry for each world and each batch of 128 worlds.
fn table_entries(worlds: usize) -> u64 {
    worlds as u64 * worlds.div_ceil(128) as u64
}

fn labels_within_limit(labels: usize) -> Checked {
    within(labels, limits::LABELS, "labels on a branch")
}

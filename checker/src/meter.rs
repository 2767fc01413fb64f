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
/// For sets of up to so many bytes: the ticks to follow an edge, and the bytes that a pass handles in
/// a tick. Larger sets miss more of the processor's caches, and the largest are mapped anew each time.
const PRICES: [(u64, u64, u64); 5] =
    [(1 << 18, 1, 8), (1 << 20, 2, 8), (1 << 22, 6, 8), (1 << 24, 18, 8), (u64::MAX, 28, 2)];
/// Ticks more for an edge that changes the set, which the processor cannot foresee.
const CHANGE: u64 = 10;
/// Ticks to make a relation's schedule: for each chained edge, and for each world that has one.
const SCHEDULING: (u64, u64) = (64, 1536);
/// Ticks for a formula that a world lists.
const LISTING: u64 = 6;
/// Ticks to find a world's row in the table of a relation, and to read one entry of it.
const TABLE_ROW: u64 = 12;
const TABLE_ENTRY: u64 = 1;
/// A relation is dense if its table would have at most so many entries for each of its edges.
const DENSE: u64 = 4;

/// Bytes for each label, layer, change and cell of a branch.
const BRANCH_BYTES: [u64; 4] = [48, 56, 48, 32];
/// Bytes for each row of the table, to see that none stands twice, or to say where it is listed.
const ROW_BYTES: u64 = 96;
/// Bytes for each world: sets of 128 bits that are in use at once, and the making of a schedule.
const WORLD_BYTES: u64 = 128;
/// Bytes for each edge of a relation, with its converse.
const EDGE_BYTES: u64 = 16;
/// Bytes for each entry of a dense relation's table, with room to grow.
const ENTRY_BYTES: u64 = 32;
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

        // The kernel closes both relations, and so does the test of happiness.
        let with_schedule = le.min(size) + (chained - le).min(size);
        self.add(2 * (SCHEDULING.0 * chained + SCHEDULING.1 * with_schedule));

        // F1 takes 128 worlds at a time, in four operations of three sweeps each.
        let needs_f1 = r > 0 && (!logic.is_constructive() || logic.has_4());
        let tops = is_top.iter().filter(|&&is_top| is_top && needs_f1).count() as u64;
        let f1 = tops.div_ceil(128) * 12 * pass(16 * size, 0);
        let forcing = rows * pass(size, 0);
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

    /// Counts a pass over a set of worlds and some edges, of which so many changed it.
    pub fn sweep<B>(&self, set: &[B], edges: usize, changes: usize) -> Placed {
        let ticks = pass(size_of_val(set) as u64, edges as u64);
        self.spend_on_model(UNIT + ticks + CHANGE * changes as u64)
    }

    /// Whether a relation with so many edges is quicker to tabulate than to sweep for each formula.
    /// If so, its table is counted.
    pub fn finds_dense(&self, worlds: usize, edges: usize) -> bool {
        let batches = worlds.div_ceil(128) as u64;
        let entries = worlds as u64 * batches;
        // To fill the table takes a sweep for each batch, and each world's row has to be found.
        let pays = self.rows.get() >= 2 * batches && edges as u64 >= TABLE_ROW * worlds as u64;
        let is_dense = pays && DENSE * edges as u64 >= entries;
        if is_dense {
            self.fixed_bytes.set(self.fixed_bytes.get() + ENTRY_BYTES * entries);
        }
        is_dense
    }

    /// Counts a pass over the table of a relation. Each world's row is read as far as its hit.
    pub fn look_up(&self, hits: &[Option<usize>]) -> Placed {
        let width = hits.len().div_ceil(128);
        let entries: usize = hits.iter().map(|hit| hit.unwrap_or(width)).sum();
        self.spend_on_model(UNIT + TABLE_ROW * hits.len() as u64 + TABLE_ENTRY * entries as u64)
    }

    /// Counts the making of a set for a row of the table, while `kept` others are held.
    pub fn row<B>(&self, set: &[B], kept: usize) -> Placed {
        let bytes = size_of_val(set) as u64;
        self.working_bytes.set(bytes * kept as u64);
        self.spend_on_model(ROW + pass(bytes, 0))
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
        let trying = (batches * rows as u64).saturating_mul(ROW + pass(16 * worlds as u64, 0));
        self.foresee(making.saturating_add(trying)).map_err(at(Place::Model))?;
        self.spend_on_model(making)
    }

    /// Counts a pass over so many entries of the lists at a model's worlds.
    pub fn listings(&self, entries: usize) -> Placed {
        self.spend_on_model(LISTING * entries as u64)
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

/// Ticks for a pass over a set of so many bytes, which follows so many edges.
fn pass(bytes: u64, edges: u64) -> u64 {
    let fitting = PRICES.iter().find(|&&(most_bytes, ..)| bytes <= most_bytes);
    let &(_, per_edge, bytes_per_tick) = fitting.expect("the last prices are for any size");
    bytes / bytes_per_tick + per_edge * edges
}

fn labels_within_limit(labels: usize) -> Checked {
    within(labels, limits::LABELS, "labels on a branch")
}

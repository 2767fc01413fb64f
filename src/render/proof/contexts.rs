//! Names for what wide sequents carry along: Γ₁, Γ₂, … on the left, and Δ₁, Δ₂, … on the right.

use crate::render::typography::{fill, indexed, width, with_commas};
use std::collections::{BTreeMap, BTreeSet};

const LETTERS: [char; 2] = ['Γ', 'Δ'];
/// How many lines ahead to look for what stays.
const LOOK_AHEAD: usize = 12;

pub struct Member {
    pub text: String,
    /// Whether the rule above or below the line acts on it. Such a member is always written out.
    pub is_active: bool,
}

type Sequent = [Vec<Member>; 2];

struct Context {
    name: String,
    side: usize,
    members: Vec<String>,
}

pub struct Contexts {
    most: f64,
    all: Vec<Context>,
    known: BTreeMap<(usize, Vec<String>), usize>,
}

fn passive(side: &[Member]) -> BTreeSet<&String> {
    side.iter().filter(|member| !member.is_active).map(|member| &member.text).collect()
}

fn room(text: &str) -> f64 {
    width(text) + width(", ")
}

fn excess(sequent: &Sequent, most: f64) -> f64 {
    sequent.iter().flatten().map(|member| room(&member.text)).sum::<f64>() + width("⟹") - most
}

impl Contexts {
    pub fn new(most: f64) -> Self {
        Self { most, all: Vec::new(), known: BTreeMap::new() }
    }

    /// Shortens the wide sequents of a derivation. A line takes over the names of the line below it
    /// as far as they still fit.
    pub fn shorten(&mut self, sequents: &mut [Sequent], premises: &[usize]) {
        let mut pending: Vec<Vec<usize>> = vec![Vec::new()];
        for position in 0..sequents.len() {
            let (mut used, below) = (Vec::new(), pending.pop().unwrap_or_default());
            let Some((sequent, later)) = sequents[position..].split_first_mut() else { break };
            let branch = premises[position..].iter().take(LOOK_AHEAD).take_while(|&&it| it > 0);
            let later = &later[..branch.count()];
            used.extend(below.into_iter().filter(|&context| self.all[context].replace(sequent)));
            // A name that would serve one line is harder to read than a break in that line.
            let is_shared = later.first().is_some_and(|next| excess(next, self.most) > 0.0);
            let pays = is_shared || excess(sequent, self.most) > self.most / 2.0;
            for side in [0, 1].into_iter().filter(|_| pays) {
                let members = longest_staying(sequent, later, side, excess(sequent, self.most));
                if members.len() > 1 {
                    let context = self.define(side, members);
                    self.all[context].replace(sequent);
                    used.push(context);
                }
            }
            pending.extend(std::iter::repeat_n(used, premises[position]));
        }
    }

    fn define(&mut self, side: usize, members: Vec<String>) -> usize {
        *self.known.entry((side, members.clone())).or_insert_with(|| {
            let number = self.all.iter().filter(|context| context.side == side).count() + 1;
            self.all.push(Context { name: indexed(LETTERS[side], number), side, members });
            self.all.len() - 1
        })
    }

    pub fn legend(&self) -> Vec<String> {
        let definition = |Context { name, members, .. }: &Context| {
            fill([vec![format!("{name} =")], with_commas(members.clone())].concat(), self.most)
        };
        self.all.iter().flat_map(definition).collect()
    }
}

impl Context {
    /// Puts its name in place of its members, if the sequent has them all and acts on none.
    fn replace(&self, sequent: &mut Sequent) -> bool {
        let side = &mut sequent[self.side];
        let members: BTreeSet<&String> = self.members.iter().collect();
        let fits = members.is_subset(&passive(side));
        if fits {
            side.retain(|member| !members.contains(&member.text));
            let names = side.iter().take_while(|member| member.text.starts_with(LETTERS)).count();
            side.insert(names, Member { text: self.name.clone(), is_active: true });
        }
        fits
    }
}

/// Enough of a side's members to save `excess`, of those that the `later` lines leave alone longest.
fn longest_staying(sequent: &Sequent, later: &[Sequent], side: usize, excess: f64) -> Vec<String> {
    if excess <= 0.0 {
        return Vec::new();
    }
    let later: Vec<_> = later.iter().map(|sequent| passive(&sequent[side])).collect();
    let stay = |member: &Member| later.iter().take_while(|it| it.contains(&member.text)).count();
    let stays: Vec<(&String, usize)> =
        sequent[side].iter().filter(|it| !it.is_active).map(|it| (&it.text, stay(it))).collect();
    let staying = |lines: usize| stays.iter().filter(move |it| it.1 >= lines).map(|it| it.0);
    let suffices = |&lines: &usize| {
        staying(lines).count() > 1
            && staying(lines).map(|it| room(it)).sum::<f64>() >= excess + room("Γ₁₁")
    };
    staying((0..=later.len()).rev().find(suffices).unwrap_or(0)).cloned().collect()
}

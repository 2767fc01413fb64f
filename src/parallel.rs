//! Runs jobs on several threads, and hands over their results in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

pub fn all_cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Calls `consume` with `work` of each item, in the order of `items`, until it breaks.
pub fn for_each<T: Sync, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T) -> R + Sync,
    mut consume: impl FnMut(R) -> ControlFlow<()>,
) {
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        let worker = |sender: mpsc::Sender<(usize, R)>| {
            let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&position| position < items.len());
            _ = positions
                .map(|position| (position, work(&items[position])))
                .try_for_each(|result| sender.send(result));
        };
        let spawn = |sender| thread::Builder::new().spawn_scoped(scope, move || worker(sender));
        let started =
            (0..threads.min(items.len())).take_while(|_| spawn(sender.clone()).is_ok()).count();
        if started == 0 {
            worker(sender);
        } else {
            drop(sender);
        }
        let (mut waiting, mut due) = (BTreeMap::new(), 0);
        for (position, result) in receiver {
            waiting.insert(position, result);
            while let Some(result) = waiting.remove(&due) {
                due += 1;
                if consume(result).is_break() {
                    return;
                }
            }
        }
    });
}

//! Runs jobs on several threads, and hands over their results in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// Results are collected this often. Waking up for each one would cost a good part of a core.
const PAUSE: Duration = Duration::from_millis(2);

pub fn all_cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Calls `consume` with the items and `work` of each, a few at a time and in order, until it breaks.
pub fn in_order<T: Sync, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T) -> R + Sync,
    mut consume: impl FnMut(Vec<(&T, R)>) -> ControlFlow<()>,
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
        while let Ok(first) = receiver.recv() {
            thread::sleep(PAUSE);
            waiting.extend(receiver.try_iter().chain([first]));
            let results = (due..).map_while(|position| waiting.remove(&position));
            let ready: Vec<(&T, R)> = items[due..].iter().zip(results).collect();
            due += ready.len();
            if !ready.is_empty() && consume(ready).is_break() {
                return;
            }
        }
    });
}

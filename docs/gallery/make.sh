#!/usr/bin/env bash
# Draws the figures of the manual. page.png is a screenshot of the web page.
set -euo pipefail
cd "$(dirname "$0")"

draw() {
    cargo run --quiet --release -- decide "$@" >/dev/null
}

valid='[](<>((c -> <>b) -> false) & <>b) -> false'
triangle='[](([]a -> false) & ((a -> false) -> false)) -> false'

draw '(<>p -> []q) -> [](p -> q)' -o derivation.svg
draw '(<>p -> []q) -> [](p -> q)' --calculus plain -o plain.svg
draw "$valid" --double-lines -o paper-valid.svg
draw '[]((p -> <>(q | r)) & (q -> <>(s | t)) & (r -> <>(s | t))) & p -> <>s | <>t' -o lemma.svg
draw '[](p | q) -> []p | <>q' -o countermodel.svg
draw '[](p | q) -> []p | <>q' --labels all -o labels.svg
draw '[](p | q) -> []p | <>q' --labels all --no-minimize -o search.svg
draw '[]<>p -> <>[]p' -o cluster.svg
draw '<><>p & <>~p -> (<>q -> <>r) | (<>r -> <>q)' --logic IK -o loops.svg
draw '~(<>(p & <>(q & ~p & ~r) & <>(r & ~p & ~q) & []~s) & <>(s & [](~q & ~r & ~p)) & (t | ~t -> u) & ~p & ~s) | u' -o tree.svg
draw '<>[]p -> []<>p' --logic all -o cube.svg
draw "$triangle" -o within-layer.svg
draw "$valid" --engine paper --trace-output trace-lift.svg --trace-step 58
draw "$triangle" --engine paper --trace-output trace-simulation.svg --trace-step 110

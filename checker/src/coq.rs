//! The source of the second checker, in Coq. Nothing here runs it.

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../coq/", $name, ".v")))),*] };
}

/// The name and the text of each file, after those that it needs.
pub const COQ_LIBRARY: &[(&str, &str)] = files!(
    "Spec" "Standard" "Countable" "Theory" "Completeness" "Hilbert" "Semantics" "Soundness"
    "Certificate" "Maps" "Table" "Schemes" "Bits" "Closure" "Frame" "Valuations" "Evaluation"
    "Refutation" "Tree" "Layer" "Citation" "Branches" "Labelled" "Sequents" "Steps" "Checker"
    "Plain"
);

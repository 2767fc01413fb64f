//! The source of the second checker, in Coq. Nothing here runs it.

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../coq/", $name, ".v")))),*] };
}

/// The name and the text of each file, after those that it needs.
pub const COQ_LIBRARY: &[(&str, &str)] = files!(
    "Spec" "Soundness" "Countable" "Theory" "Completeness" "Certificate" "Maps" "Table" "Bits"
    "Closure" "Frame" "Refutation" "Tree" "Layer" "Citation" "Steps" "Checker"
);

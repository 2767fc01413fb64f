//! What is written fits the schemas, and what was ever written still opens.

mod common;
use common::{Scratch, available, corpus, decide, decide_in, mutate, project};
use is4::{Certificate, Engine, Logic, read, to_json, to_xml};
use is4_check::{Allowed, check_with};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::fs;

fn certificates() -> Vec<Certificate> {
    let lemmas = corpus("families").into_iter().filter(|problem| problem.name.ends_with("_3"));
    let problems = corpus("classics").into_iter().chain(corpus("small")).chain(lemmas);
    let mut all: Vec<Certificate> =
        problems.map(|problem| decide(&problem.formula, Engine::Auto, false).certificate).collect();
    let classics = corpus("classics");
    for &logic in Logic::EVERY {
        let problems = classics.iter().step_by(if logic.version() == 3 { 4 } else { 1 });
        all.extend(problems.map(|problem| decide_in(&problem.formula, logic).certificate));
    }
    let samples = Scratch::new().files(project("corpus/v3/accept").to_str().unwrap());
    all.extend(samples.values().map(|bytes| read(bytes).unwrap()));
    all[0].meta = Some(Vec::new());
    all[1].meta = Some(
        [("z", "\"<&'%\\]]> é"), ("", " two  spaces "), ("a\tb", "\r\n\u{1}\u{FFFF}")]
            .map(|(key, value)| (key.into(), value.into()))
            .into(),
    );
    all
}

fn validator(schema: &str) -> jsonschema::Validator {
    jsonschema::validator_for(&serde_json::from_slice(&fs::read(project(schema)).unwrap()).unwrap())
        .unwrap()
}

#[test]
fn json_fits_its_schema() {
    let schema = validator("schemas/certificate.schema.json");
    for certificate in certificates() {
        schema.validate(&serde_json::from_str(&to_json(&certificate)).unwrap()).unwrap();
    }
    for name in [
        "v1/reject/unknown_field",
        "v1/reject/verdict_flipped",
        "v1/reject/atom_posing_as_formula",
        "v1/reject/version_2",
        "v3/reject/axioms_in_version_2",
        "v3/reject/no_axioms_in_version_3",
        "v3/reject/empty_axioms",
    ] {
        let file = serde_json::from_str(&sample(&format!("{name}.json"))).unwrap();
        assert!(!schema.is_valid(&file), "{name}");
    }
}

#[test]
fn xml_carries_the_same_data_and_fits_its_schema() {
    let scratch = Scratch::new();
    for (number, certificate) in certificates().iter().enumerate() {
        assert_eq!(to_json(&read(to_xml(certificate).as_bytes()).unwrap()), to_json(certificate));
        assert_eq!(&read(to_json(certificate).as_bytes()).unwrap(), certificate);
        scratch.write(&format!("{number}.xml"), to_xml(certificate));
    }
    if available("xmllint") {
        let (schema, files) = (project("schemas/certificate.xsd"), scratch.files("."));
        let arguments: Vec<&str> = ["--noout", "--schema", schema.to_str().unwrap()]
            .into_iter()
            .chain(files.keys().map(String::as_str))
            .collect();
        scratch.run("xmllint", &arguments).assert(0, "validates");
        assert_eq!(
            read(scratch.run("xmllint", &["--format", "1.xml"]).out.as_bytes()),
            read(&files["1.xml"])
        );
    }
}

#[test]
fn the_frozen_samples_of_each_version_open_whole() {
    for (version, valid, invalid) in [("v1", 1, 1), ("v2", 1, 1), ("v3", 6, 4)] {
        let scratch = Scratch::new();
        for file in fs::read_dir(project(&format!("corpus/{version}/written"))).unwrap() {
            let file = file.unwrap().path();
            for to in ["json", "xml"] {
                let converted =
                    scratch.is4(&["convert", file.to_str().unwrap(), "--to", to]).assert(0, "").out;
                assert_eq!(converted, fs::read_to_string(file.with_extension(to)).unwrap());
            }
        }
        let archive = project(&format!("corpus/{version}/archive"));
        let archive = archive.to_str().unwrap();
        scratch
            .is4(&["audit", archive, "--logic", "any", "--any-axioms"])
            .assert(0, &format!("{valid} valid, {invalid} invalid, 1 unknown, 1 error"));
        let merged = format!("{} problems merged", valid + invalid + 2);
        scratch.is4(&["merge", archive, "-o", "copy"]).assert(0, &merged);
        assert_eq!(scratch.files("copy"), scratch.files(archive));
        let index = serde_json::from_str(&scratch.read("copy/index.json")).unwrap();
        validator("schemas/index.schema.json").validate(&index).unwrap();
    }
}

fn sample(name: &str) -> String {
    fs::read_to_string(project(&format!("corpus/{name}"))).unwrap()
}

/// Changes bytes, or gives one value another shape.
fn json_mutant(text: &str, random: &mut fastrand::Rng) -> Vec<u8> {
    if random.bool() {
        return mutate(text.as_bytes(), random);
    }
    let mut whole: Value = serde_json::from_str(text).unwrap();
    let mut part = &mut whole;
    while random.u8(..5) > 0
        && part.as_array().map(Vec::len).or(part.as_object().map(|it| it.len())) > Some(0)
    {
        part = match part {
            Value::Array(items) => random.choice(items.iter_mut()).unwrap(),
            other => random.choice(other.as_object_mut().unwrap().values_mut()).unwrap(),
        };
    }
    *part = match (part.take(), random.u8(..4)) {
        (Value::Object(fields), 0 | 1) => fields.into_values().collect(),
        (Value::Object(mut fields), 2) => {
            let key = random.choice(fields.keys().cloned().collect::<Vec<_>>()).unwrap_or_default();
            fields.remove(&key);
            fields.into()
        }
        (Value::String(word), 0 | 1) => json!({word: null}),
        (other, _) => random
            .choice([
                json!(null),
                json!([other]),
                json!(-1),
                json!(2),
                json!(1.5),
                json!("1"),
                json!("IS4"),
            ])
            .unwrap(),
    };
    whole.to_string().into_bytes()
}

#[test]
fn json_that_the_schema_rejects_is_rejected() {
    let (schema, mut random, mut refused) =
        (validator("schemas/certificate.schema.json"), fastrand::Rng::with_seed(9), 0);
    for name in [
        "v1/written/split_valid_3",
        "v1/written/awkward_meta",
        "v2/written/ID45",
        "v2/written/IK",
        "v3/written/CK_schemes",
        "v3/written/CK_fallible",
    ] {
        let text = sample(&format!("{name}.json"));
        for mutant in std::iter::repeat_with(|| json_mutant(&text, &mut random)).take(1000) {
            if !serde_json::from_slice(&mutant).is_ok_and(|value| schema.is_valid(&value)) {
                assert!(!is_accepted(&mutant), "{}", String::from_utf8_lossy(&mutant));
                refused += 1;
            }
        }
    }
    assert!(refused > 2000);
}

fn is_accepted(bytes: &[u8]) -> bool {
    read(bytes).and_then(|it| check_with(&it, it.logic, &Allowed::any(), &|_| true)).is_ok()
}

#[test]
fn an_index_that_the_schema_rejects_is_rejected() {
    let (schema, mut random, scratch) =
        (validator("schemas/index.schema.json"), fastrand::Rng::with_seed(10), Scratch::new());
    let mut refused = 0;
    for version in ["v1", "v2", "v3"] {
        let files = scratch.files(project(&format!("corpus/{version}/archive")).to_str().unwrap());
        files.iter().for_each(|(path, bytes)| scratch.write(&format!("{version}/{path}"), bytes));
        let (text, sums) = (
            scratch.read(&format!("{version}/index.json")),
            scratch.read(&format!("{version}/SHA256SUMS")),
        );
        let digest = |bytes: &[u8]| format!("{:x}", Sha256::digest(bytes));
        let entry = text.lines().last().unwrap().trim_end_matches("]}");
        let known = [
            text.replace(r#""verdict":"valid""#, r#""verdict":{"valid":null}"#),
            text.replace(entry, r#"["name","p","error"]"#),
        ];
        let mutants = std::iter::repeat_with(|| json_mutant(&text, &mut random)).take(150);
        for mutant in mutants.chain(known.map(String::into_bytes)) {
            // A byte that is not UTF-8 is read as Latin-1.
            let decoded = String::from_utf8_lossy(&mutant);
            if !serde_json::from_str(&decoded).is_ok_and(|value| schema.is_valid(&value)) {
                scratch.write(&format!("{version}/index.json"), &mutant);
                scratch.write(
                    &format!("{version}/SHA256SUMS"),
                    sums.replace(&digest(text.as_bytes()), &digest(&mutant)),
                );
                scratch
                    .is4(&["audit", version, "--logic", "any", "--any-axioms"])
                    .assert(1, "index.json");
                refused += 1;
            }
        }
    }
    assert!(refused > 150);
}

#[test]
fn xml_that_xmllint_rejects_is_rejected() {
    if !available("xmllint") {
        return;
    }
    let (scratch, mut random, mut accepted) =
        (Scratch::new(), fastrand::Rng::with_seed(11), Vec::new());
    let head = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!-- a --><certificate xmlns:a="urn:b" "#;
    for name in ["v1/written/awkward_meta", "v2/written/ID45", "v3/written/CK_schemes"] {
        let text = sample(&format!("{name}.xml"));
        let body = text.split_once("<certificate ").unwrap().1;
        for round in 0..6000 {
            let mutant = match round % 2 {
                0 => [mutate(head.as_bytes(), &mut random), body.into()].concat(),
                _ => [head.into(), mutate(body.as_bytes(), &mut random)].concat(),
            };
            if is_accepted(&mutant) {
                accepted.push(format!("{}.xml", accepted.len()));
                scratch.write(&accepted[accepted.len() - 1], mutant);
            }
        }
    }
    let schema = project("schemas/certificate.xsd");
    let arguments = ["--noout", "--schema", schema.to_str().unwrap()]
        .into_iter()
        .chain(accepted.iter().map(String::as_str));
    let ran = scratch.run("xmllint", &arguments.collect::<Vec<_>>());
    // A namespace's name need not be a URI. xmllint remarks on it, and accepts the file.
    let is_complaint = |line: &&str| {
        (line.contains("error") && !line.contains("valid URI")) || line.contains("fails")
    };
    let complaints: Vec<&str> = ran.err.lines().filter(is_complaint).collect();
    assert!(accepted.len() > 300 && ran.status == 0 && complaints.is_empty(), "{complaints:#?}");
}

#[test]
fn xml_is_read_as_its_standard_says() {
    let text = sample("v2/written/IK.xml");
    let declared = |declaration: &str| text.replace(r#"version="1.0""#, declaration);
    for good in
        [declared("version='1.0' encoding='us-ascii'"), text.replace("urn:is4", "urn:is&#52;")]
    {
        assert_eq!(read(good.as_bytes()), read(text.as_bytes()));
    }
    for (bad, message) in [
        (declared("version='1.0' encoding='us-ascii'") + "<!-- é -->", "is read as UTF-8"),
        (declared("version='1.0' standalone='yes' encoding='UTF-8'"), "does not belong here"),
        (declared("version='1.0' encoding='UTF-&#56;'"), "cannot hold a reference"),
        (text.replace(" format=", " xmlns:1='urn:a' format="), "does not bind a prefix"),
    ] {
        assert!(read(bad.as_bytes()).unwrap_err().to_string().contains(message), "{bad}");
    }
}

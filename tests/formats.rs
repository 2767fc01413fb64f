//! What is written fits the schemas, and what was ever written still opens.

mod common;
use common::{Scratch, available, corpus, decide, project};
use is4::{Certificate, Engine, read, to_json, to_xml};
use std::fs;

fn certificates() -> Vec<Certificate> {
    let lemmas = corpus("families").into_iter().filter(|problem| problem.name.ends_with("_3"));
    let problems = corpus("classics").into_iter().chain(corpus("small")).chain(lemmas);
    let mut all: Vec<Certificate> =
        problems.map(|problem| decide(&problem.formula, Engine::Auto, false).certificate).collect();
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
    for name in ["unknown_field", "verdict_flipped", "atom_posing_as_formula", "version_2"] {
        assert!(
            !schema.is_valid(
                &serde_json::from_slice(
                    &fs::read(project(&format!("corpus/v1/reject/{name}.json"))).unwrap()
                )
                .unwrap()
            )
        );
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
fn the_frozen_samples_of_version_1_open_whole() {
    let scratch = Scratch::new();
    for file in fs::read_dir(project("corpus/v1/written")).unwrap().map(|file| file.unwrap().path())
    {
        for to in ["json", "xml"] {
            let converted =
                scratch.is4(&["convert", file.to_str().unwrap(), "--to", to]).assert(0, "").out;
            assert_eq!(converted, fs::read_to_string(file.with_extension(to)).unwrap());
        }
    }
    let archive = project("corpus/v1/archive");
    scratch
        .is4(&["audit", archive.to_str().unwrap()])
        .assert(0, "1 valid, 1 invalid, 1 unknown, 1 error");
    scratch.is4(&["merge", archive.to_str().unwrap(), "-o", "copy"]).assert(0, "4 problems merged");
    assert_eq!(scratch.files("copy"), scratch.files(archive.to_str().unwrap()));
    validator("schemas/index.schema.json")
        .validate(&serde_json::from_str(&scratch.read("copy/index.json")).unwrap())
        .unwrap();
}

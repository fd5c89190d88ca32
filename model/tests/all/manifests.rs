//! A manifest gives back the core that was saved, or says why not.

use cordic_model::{Function, Manifest, Spec};
use cordic_ports::internal::fixed_point_functions;
use serde_json::{Value, json};

fn saved(spec: &Spec) -> Manifest {
    Manifest::new(spec, spec.plan().unwrap())
}

fn edited(edit: impl FnOnce(&mut Value)) -> Result<Manifest, String> {
    let mut json: Value = serde_json::from_str(&saved(&Spec::new(Function::Sincos).width(6)).to_json()).unwrap();
    edit(&mut json);
    Manifest::from_json(&json.to_string()).map_err(|error| error.to_string())
}

#[test]
fn every_function_survives_the_round_trip() {
    let widest = Spec::new(Function::Sqrt).format("x", "u72f80".parse().unwrap());
    let small = fixed_point_functions().map(|function| Spec::new(function).width(5));
    for spec in small.chain([widest, Spec::new(Function::Decimal)]) {
        let manifest = saved(&spec);
        assert_eq!(Manifest::from_json(&manifest.to_json()).as_ref(), Ok(&manifest));
        assert_eq!(manifest.spec(), spec);
    }
}

#[test]
fn scripts_find_the_documented_keys() {
    let json: Value = serde_json::from_str(&saved(&Spec::new(Function::Sincos).width(16)).to_json()).unwrap();
    let summary = ["format", "name", "function", "options", "interval"].map(|key| json[key].clone());
    assert_eq!(summary, [json!(1), json!("cordic_sincos"), json!("sincos"), json!({"width": 16}), json!(1)]);
    assert!(json["latency"].is_u64() && json["max_error"].as_f64().is_some_and(|error| error < 1.0));
    let ports = json["ports"].as_array().unwrap();
    assert_eq!(ports[0], json!({"name": "clk", "direction": "in", "width": 1}));
    let phase =
        json!({"name": "in_phase", "direction": "in", "width": 16, "signed": true, "unity": 65536, "unit": "turn"});
    assert!(ports.contains(&phase));
}

#[test]
fn the_plan_is_read_and_not_made_again() {
    let manifest = edited(|json| json["options"]["width"] = json!(20)).unwrap();
    assert_eq!(manifest.plan().outputs[0].width, 6);
}

#[test]
fn damage_is_named() {
    let fault = |pointer: &str, value: Value| edited(|json| *json.pointer_mut(pointer).unwrap() = value).unwrap_err();
    assert!(fault("/format", json!(4)).contains("has format 4, and this version reads formats 1 to 3"));
    assert!(fault("/latency", json!(99)).contains("\"latency\" does not agree"));
    assert!(fault("/plan/name", json!("x; drop")).contains("cannot be named"));
    assert!(fault("/plan/inputs/0/width", json!(200)).contains("its ports are not its function's"));
    assert!(fault("/plan/datapath/binary/words/1/step", json!({"shift": [7, 0]})).contains("word 1 of its program"));
    assert!(fault("/plan/datapath/binary/outputs/0", json!(9999)).contains("do not fit its ports"));
    assert!(Manifest::from_json("[1").unwrap_err().cause().starts_with("this is not a core's manifest"));
}

#[test]
fn an_edited_plan_opens_with_its_bound_unchecked() {
    let change_an_entry = |json: &mut Value| {
        let words = json["plan"]["datapath"]["binary"]["words"].as_array_mut().unwrap();
        let entries = words.iter_mut().find_map(|word| word["step"].pointer_mut("/table/1")).unwrap();
        entries[0] = entries[1].clone();
    };
    let drop_the_digest = |json: &mut Value| drop(json.as_object_mut().unwrap().remove("plan_digest").unwrap());
    assert!(edited(drop_the_digest).unwrap().bound_is_proven());
    for digest in [true, false] {
        let manifest = edited(|json| {
            change_an_entry(json);
            if !digest {
                drop_the_digest(json);
            }
        });
        let again = Manifest::from_json(&manifest.unwrap().to_json()).unwrap();
        assert!(!again.bound_is_proven() && again.warnings()[0].contains("its error bound is unchecked"));
    }
}

//! JFLAP files: the corners of the format, and the files of a university course.

use super::*;
use lexgen_core::automata::Format;

#[test]
fn strings_ranges_and_old_files() {
    let automaton = Automaton::read(
        "<structure><type>fa</type>&#13;
           <state id='7'><final/></state>
           <state id='3' name='q7'><initial/><label>ignored</label></state>
           <transition><from>3</from><to>7</to><read>0,1</read></transition>
           <transition><from>7</from><to>7</to><read>[a-c]</read></transition>
           <transition><from>7</from><to>7</to><read> </read></transition>
           <transition><from>3</from><to>3</to><read>λ</read></transition>
           <transition><from>7</from><to>3</to></transition>
         </structure>",
    );
    let automaton = automaton.unwrap();
    assert_eq!(automaton.start(), "q7'");
    assert_language(&automaton, "(λ*0,1[a-c ]*)+");
}

#[test]
fn written_files_keep_to_what_jflap_can_run() {
    let text = regex(r"([a-z]|\[|01)*[😀-😂]").write(Format::Jflap).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let texts = |name| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(name))
            .map(|node| node.text().unwrap_or(""))
    };
    assert_eq!(
        texts("read").collect::<BTreeSet<_>>(),
        ["", "0", "1", "[[-[]", "[a-z]", "😀", "😁", "😂"].into()
    );
    let numbers = |name| texts(name).map(|text| text.parse::<f64>().unwrap());
    let centres: Vec<_> = numbers("x").zip(numbers("y")).collect();
    assert!(centres.len() > 10);
    for (index, a) in centres.iter().enumerate() {
        assert!(centres[..index].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 80.0));
    }
}

/// Christopher J. Tralie's files for CS 373 at Ursinus College.
#[test]
fn course_files() {
    let Some(folder) = std::env::var_os("LEXGEN_JFLAP_DIR").map(PathBuf::from) else {
        return eprintln!("skipped: LEXGEN_JFLAP_DIR is not set");
    };
    let read = |name: &str| Automaton::read(std::fs::read(folder.join(name)).expect(name));
    let either = "0*1?0*|1*0(1|01*0)*";
    let files = [
        ("atmost1one.jff", 3, "0*1?0*", "2 / 3"),
        ("oddzeros.jff", 2, "1*0(1|01*0)*", "2 / 2"),
        ("atmost1one_or_oddzeros.jff", 6, either, "6 / 6"),
        ("contains01.jff", 3, "(0|1)*01(0|1)*", "3 / 3"),
        ("contains01_or_divby3.jff", 9, "", "7 / 8"),
        ("1in2splace.jff", 3, "(0|1)*1(0|1)", "4 / 4"),
        ("LambdaEx.jff", 3, "0*1*0*", "3 / 4"),
        ("UnionExample.jff", 6, either, "6 / 6"),
        ("contains01rev.jff", 3, "(0|1)*10(0|1)*", "3 / 3"),
        ("noba.jff", 3, "a*b*", "2 / 3"),
        ("nobarev.jff", 4, "b*a*", "2 / 3"),
        ("nobarevdfa.jff", 3, "b*a*", "2 / 3"),
    ];
    for (name, states, language, minimal) in files {
        let automaton = read(name).expect(name);
        assert_eq!(
            (automaton.states().len(), &*minimal_sizes(&automaton)),
            (states, minimal),
            "{name}"
        );
        match language {
            "" => assert!(automaton.accepts("01") && !automaton.accepts("010")),
            _ => assert_language(&automaton, language),
        }
        for format in [Format::Table, Format::Json, Format::Jflap] {
            let again = Automaton::read(automaton.write(format).unwrap()).unwrap();
            assert_eq!(shape(&again), shape(&automaton), "{name} as {format:?}");
        }
    }
    assert_eq!(read("nobarev.jff").unwrap().trim().states().len(), 3);
    assert!(read("anbncn.jff").unwrap_err().to_string().contains("Turing machine"));
    assert!(read("qevenqoddgnfastart.jff").unwrap_err().to_string().contains("no start state"));
}

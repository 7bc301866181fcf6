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
    let text = regex(r"([0-9]|\[|01)*[😀-😂]").write(Format::Jflap).unwrap();
    let document = roxmltree::Document::parse(&text).unwrap();
    let texts = |name| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(name))
            .map(|node| node.text().unwrap_or(""))
    };
    let reads: BTreeSet<_> = texts("read").collect();
    assert!(reads.iter().all(|read| read.chars().count() <= 1));
    assert_eq!(String::from_iter(reads), "0123456789[😀😁😂");
    let error = regex(r"\p{L}").write(Format::Jflap).unwrap_err().to_string();
    assert!(error.contains("pass the limit of 500"), "{error}");
    let numbers = |name| texts(name).map(|text| text.parse::<f64>().unwrap());
    let centres: Vec<_> = numbers("x").zip(numbers("y")).collect();
    assert!(centres.len() > 10);
    for (index, a) in centres.iter().enumerate() {
        assert!(centres[..index].iter().all(|b| (a.0 - b.0).hypot(a.1 - b.1) > 80.0));
    }
}

/// A machine as JFLAP 8 saves it, with one move from its start `p` to its accepting `q`.
pub fn version_8(input: &str) -> String {
    let [p, q] = ["<name>p</name><id>4</id>", "<name>q, r</name><id>0</id>"];
    format!(
        "<structure type='editor_panel'><structure type='transition_graph'>
           <structure mode='Default mode' type='fsa'>
             <structure type='final_states'><state>{q}</state></structure>
             <structure type='transition_set'>
               <fsa_trans><input>{input}</input><from>{p}</from><to>{q}</to></fsa_trans>
             </structure>
             <structure type='input_alph'><symbol>z</symbol></structure>
             <structure type='start_state'><state>{p}</state></structure>
             <structure type='state_set'><state>{q}</state><state>{p}</state></structure>
           </structure>
           <state_point_map><state_point><state>7</state></state_point></state_point_map>
         </structure></structure>"
    )
}

#[test]
fn files_of_version_8() {
    for (input, language) in [("", ""), ("a b", "ab"), ("0..9", r"0\.\.9"), ("[a-c]", r"\[a-c\]")] {
        let automaton = Automaton::read(version_8(input)).unwrap();
        assert_language(&automaton, language);
        assert!(automaton.start() == "p" && automaton.accepting().eq(["q, r"]));
        assert!(automaton.alphabet().contains(&('z'..='z')));
    }
    for (old, new, expected) in [
        ("'fsa'", "'pda'", "line 2: the type is `pda`: this is a pushdown automaton"),
        ("start_state", "other", "line 2: no start state"),
        ("<to><name>q, r</name><id>0", "<to><id>9", "line 5: unknown state in <to>"),
        (">z<", ">if<", "line 7: the symbol `if` is not one character"),
    ] {
        let error = Automaton::read(version_8("a").replace(old, new)).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn a_move_that_jflap_reads_otherwise_than_it_looks_gets_a_warning() {
    let version_7 = |read: &str| {
        format!(
            "<structure><type>fa</type><state id='0'><initial/></state>\n\n
             \n<transition><from>0</from><to>0</to><read>{read}</read></transition></structure>"
        )
    };
    for text in [version_7, version_8] {
        let said = |read| warnings(&Reading::of_file(text(read)).unwrap());
        for (reads, advice) in [
            (["0,1", "a, b", "a|b", "a+b"], "for a choice"),
            (["λ", "ε", "Λ", "lambda"], "for an epsilon move"),
            (["0..9", "a-z", "0...9", "a…z"], "for a range"),
        ] {
            for warning in reads.map(said) {
                assert!(warning.starts_with("line 5: ") && warning.contains(advice), "{warning}");
            }
        }
        assert_eq!(["", ",", "-", "aba", "++"].map(said), [""; 5]);
    }
}

/// The folder of the files below, which are other people's and so not in the repository.
fn course_folder() -> PathBuf {
    std::env::var_os("LEXGEN_JFLAP_DIR").expect("LEXGEN_JFLAP_DIR is set").into()
}

/// Martin Masevski's files, from `jflap/` of `Archetipo95/Automi_Jflap` on GitHub.
#[test]
#[ignore = "needs the files in LEXGEN_JFLAP_DIR"]
fn course_files_of_version_8() {
    let folder = course_folder();
    for (name, language, minimal, doubts) in [
        ("Slide02-03Pag07.jflap", "(0|1)*01", "3 / 3", 0),
        ("Slide04Pag04.jflap", r"[+-]?((0\.\.9)+\.(0\.\.9)*|\.(0\.\.9)+)", "11 / 12", 1),
        ("Slide06Pag07A.jflap", "(0|1)*1(0|1)", "4 / 4", 0),
    ] {
        let reading = Reading::of_file(std::fs::read(folder.join(name)).expect(name)).expect(name);
        assert_language(&reading.automaton, language);
        assert_eq!(minimal_sizes(&reading.automaton), minimal, "{name}");
        assert_eq!(reading.warnings.len(), doubts, "{name}");
    }
}

/// Christopher J. Tralie's files for CS 373 at Ursinus College, from `ClassExercises/` of
/// `ursinus-cs373-f2023/CoursePage` on GitHub.
#[test]
#[ignore = "needs the files in LEXGEN_JFLAP_DIR"]
fn course_files() {
    let folder = course_folder();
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

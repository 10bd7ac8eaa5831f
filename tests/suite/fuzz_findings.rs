//! Inputs that fuzzing found faults with. `tests/findings` has a folder for each target that found any.

use crate::support::trials::TRIALS;
use crate::support::*;

#[test]
fn each_finding_passes_its_trial() {
    for_each(files_in(&in_project("tests/findings")), |path| {
        let (_, trial) = TRIALS.iter().find(|(target, _)| path.parent().unwrap().ends_with(target)).unwrap();
        println!("{}", path.display());
        trial(&std::fs::read(&path).unwrap());
    });
}

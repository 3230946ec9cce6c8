//! The Slurm script, with a stand-in for `sbatch` that runs each job at once. `.ci/slurm` uses the real one.

use crate::{Folder, SMALL, printed};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

const SBATCH: &str = r#"#!/bin/bash
echo "$*" >>submitted
[[ $2 == --array=* ]] || exec bash
for task in $(tr , ' ' <<<"${2#--array=}"); do SLURM_ARRAY_TASK_ID=$task bash "$3" || exit; done
echo '41;cluster'
"#;

#[test]
fn the_script_keeps_names_as_text_and_redoes_only_missing_shards() {
    let (folder, odd) = (Folder::new(), r#"a <b> & "it's" $(touch run) `touch run`"#);
    folder.write("sbatch", SBATCH);
    std::fs::set_permissions(folder.path("sbatch"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!("{}:{}", folder.path("").display(), std::env::var("PATH").unwrap());
    let submit = || printed(Command::new("bash").arg("job.sh").current_dir(folder.path("")).env("PATH", &path));

    for (task, options) in [("simulate", "--each"), ("sweep", "--vary cleft.x=10nm:30nm:4")] {
        let (options, result) = (format!("{options} {SMALL} --set simulation.seed=1"), format!("{task} {odd}.csv"));
        let mut slurm = folder.command(&format!("slurm {options} --shards 3 --output job.sh --sbatch=--time=5"));
        printed(slurm.arg("--result").arg(&result).arg(format!("--set=title={odd}")));
        submit();
        let mut files = std::fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().path());
        let parts = files.find(|file| file.to_string_lossy().contains(&format!("{result}.parts-"))).unwrap();
        std::fs::remove_file(parts.join("part-1.json")).unwrap();
        std::fs::remove_file(folder.path(&result)).unwrap();
        folder.write("submitted", "");
        submit();

        let submitted = folder.read("submitted");
        assert!(
            submitted.contains("--array=1 ") && submitted.contains("--time=5 --dependency=afterok:41 "),
            "{submitted}"
        );
        assert_eq!(folder.read(&result), folder.run(&format!("{task} {options}")));
        assert!(!folder.path("run").exists() && !parts.join("run").exists());
    }
}

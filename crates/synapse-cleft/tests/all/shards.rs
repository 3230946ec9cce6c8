use crate::{Folder, SMALL};

#[test]
fn shards_and_threads_give_the_bytes_of_a_single_run() {
    let folder = Folder::new();
    for task in
        ["simulate", "simulate --each", "sweep --vary cleft.x=0.01:0.03:5", "sweep --curves --vary walls=Absorbing,0"]
    {
        let task = format!("{task} {SMALL} --set simulation.seed=5");
        for index in 0..3 {
            folder.run(&format!("{task} --shard {index}/3 --output part{index} --threads {}", index + 1));
        }
        assert_eq!(folder.run("merge part2 part0 part1"), folder.run(&format!("{task} --threads 1")));
        assert_eq!(folder.run("merge part1 part2 part0 --json"), folder.run(&format!("{task} --json")));
    }
}

#[test]
fn merge_refuses_parts_that_do_not_make_one_run() {
    let folder = Folder::new();
    let shard = |name: &str, rest: &str| {
        folder.run(&format!("simulate {SMALL} --set simulation.seed=5 --output {name} {rest}"))
    };
    shard("first", "--shard 0/2");
    shard("second", "--shard 1/2");
    shard("seed", "--shard 1/2 --set simulation.seed=6");
    shard("scenario", "--shard 1/2 --set cleft.x=0.03");
    shard("task", "--shard 1/2 --each");
    shard("split", "--shard 1/3");
    let second = folder.read("second");
    folder.write("short", &second[..second.len() - 20]);
    folder.write("changed", &second.replace("\"sums\":[", "\"sums\":[1"));
    folder.write("format", &second.replace("\"format_version\":1", "\"format_version\":2"));
    let mut older: serde_json::Value = serde_json::from_str(&second).unwrap();
    older["content"]["recipe"]["version"] = "0.0.1".into();
    older["checksum"] = crc32fast::hash(older["content"].to_string().as_bytes()).into();
    folder.write("version", &older.to_string());
    folder.run("solve --output table");

    for (other, expected) in [
        ("", "1 of 2 shards missing: 1/2"),
        ("second first", "shard 0/2 (part 3 in the list) is doubled"),
        ("seed", "another seed (6, not 5)"),
        ("scenario", "another scenario"),
        ("task", "another command, engine or options"),
        ("split", "another split"),
        ("version", "another version (0.0.1"),
        ("short", "short: the shard is cut short"),
        ("changed", "checksum is wrong"),
        ("format", "format version 2"),
        ("table", "another kind of file"),
    ] {
        folder.assert_refused(&format!("merge first {other}"), expected);
    }
}

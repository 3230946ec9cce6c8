//! Scenarios that are wide in their physics, and small in their work.

use super::conditions::add_conditions;
use super::draw::Draw;
use super::placement::{add_placement, has_proteins, simplify};
use std::ops::Range;
use synapse_model::{Release, Scenario};

/// The file of spikes that a scenario may name.
pub const SPIKES: &str = "spikes.txt";

/// Of so many seeds in a row, the first hundred give synapses, then come outside-out patches, and the others are
/// synapses with their proteins, releases and probes in places of their own. All kinds get conditions.
pub const ROUND: u64 = 126;
const PATCHES: Range<u64> = 100..110;

/// A valid scenario, and the text of [`SPIKES`].
pub fn scenario(seed: u64) -> (Scenario, String) {
    let attempts = (0..100).map(|attempt| Sketch::new(seed, attempt).finish());
    let (mut scenario, spikes) =
        attempts.into_iter().find(|(scenario, _)| scenario.validate().is_ok()).expect("a valid scenario");
    if is_placed(seed) {
        simplify(&mut scenario);
        add_conditions(&mut scenario, seed);
        add_placement(&mut scenario, seed);
    } else if !Sketch::new(seed, 0).is_plain {
        add_conditions(&mut scenario, seed);
    }
    (scenario, spikes)
}

/// Whether the seed's synapse has its parts in places of their own.
pub fn is_placed(seed: u64) -> bool {
    seed % ROUND >= PATCHES.end
}

/// Takes chance out of a release, as the mean field and the exports need.
pub fn make_sure(release: &mut Release) {
    (release.probability, release.variation, release.zone) = (1.0, 0.0, 0.0);
    release.sites.take_if(|_| release.plasticity.is_some());
}

type Part = fn(&mut Sketch);

struct Sketch {
    seed: u64,
    attempt: u64,
    draw: Draw,
    settings: Vec<(String, String)>,
    /// It has only what `leap` and `step` can run.
    is_plain: bool,
    is_patch: bool,
    fills_up: bool,
    is_round: bool,
    has_neuropil: bool,
    /// The gap and the two sides, which are the diameter of a round cleft.
    lengths: [f64; 3],
    /// The last output time.
    end: f64,
}

impl Sketch {
    fn new(seed: u64, attempt: u64) -> Self {
        let mut draw = Draw::new(seed, "kind");
        let is_patch = PATCHES.contains(&(seed % ROUND));
        let is_plain = draw.chance(0.25) && seed % ROUND < PATCHES.start;
        let fills_up = draw.chance(if is_plain { 0.3 } else { 0.6 }) || is_patch;
        let is_placed = is_placed(seed);
        let fills_up = if is_placed { has_proteins(seed) } else { fills_up };
        let is_round = !is_plain && draw.chance(if is_placed && fills_up { 0.9 } else { 0.55 });
        let has_neuropil = is_round && draw.chance(0.6);
        let (settings, lengths, end) = (Vec::new(), [0.0; 3], 0.0);
        Self { seed, attempt, draw, settings, is_plain, is_patch, fills_up, is_round, has_neuropil, lengths, end }
    }

    fn finish(mut self) -> (Scenario, String) {
        let parts: [(&str, Part); 7] = [
            ("cleft", Self::cleft),
            ("reporting", Self::reporting),
            ("surroundings", Self::surroundings),
            ("postsynapse", Self::postsynapse),
            ("proteins", Self::proteins),
            ("release", Self::release),
            ("vesicles", Self::vesicles),
        ];
        for (name, part) in parts {
            self.draw = Draw::new(self.seed, &format!("{name} {}", self.attempt));
            part(&mut self);
        }
        let mut scenario = Scenario::default();
        self.apply(&mut scenario);
        if self.is_patch {
            self.draw = Draw::new(self.seed, &format!("application {}", self.attempt));
            scenario.postsynapse.receptors = None;
            self.application();
            self.apply(&mut scenario);
        }
        (scenario, format!("trial;start\n1;{:e}\n1;{:e}\n", self.end / 7e3, self.end / 2e3))
    }

    fn apply(&mut self, scenario: &mut Scenario) {
        scenario.set_all(self.settings.iter().map(|(path, value)| (path.as_str(), value.as_str()))).unwrap();
        self.settings.clear();
    }

    fn set(&mut self, path: &str, value: impl ToString) {
        self.settings.push((path.to_owned(), value.to_string()));
    }

    fn maybe<T: ToString>(&mut self, chance: f64, path: &str, value: impl FnOnce(&mut Self) -> T) -> bool {
        let is_drawn = self.draw.chance(chance);
        if is_drawn {
            let value = value(self);
            self.set(path, value);
        }
        is_drawn
    }

    fn always<T: ToString>(&mut self, path: &str, value: impl FnOnce(&mut Self) -> T) {
        self.maybe(1.0, path, value);
    }

    /// A mean field of extreme settings takes many seconds to give up; its own crate tests those.
    fn around(&mut self, usual: f64, decades: f64) -> f64 {
        let reach = match (self.fills_up, self.is_plain) {
            (true, _) => 0.25,
            (false, false) => 0.6,
            (false, true) => 1.0,
        };
        self.draw.around(usual, reach * decades)
    }

    fn rate(&mut self, usual: f64) -> f64 {
        if self.draw.chance(0.15) { 0.0 } else { self.around(usual, 4.0) }
    }

    /// Within this share of the way from the middle to the walls.
    fn place(&mut self, reach: f64) -> String {
        let [gap, wide, long] = self.lengths;
        let x = gap * self.draw.share();
        let [y, z] = if self.is_round {
            let distance = if self.draw.chance(0.5) { 0.0 } else { reach * self.draw.share() * wide / 2.0 };
            let angle = std::f64::consts::TAU * self.draw.share();
            [distance * angle.cos(), distance * angle.sin()]
        } else {
            [wide, long].map(|side| side * (0.5 * (1.0 - reach) + reach * self.draw.share()))
        };
        format!("({x}, {y}, {z})")
    }

    fn train(&mut self) -> String {
        let (end, count) = (self.end, self.draw.count(2..=3));
        match self.draw.count(0..=3) {
            0 => format!("At([{}, {}])", end * self.draw.share(), end * self.draw.share()),
            1 => format!(r#"File(path: "{SPIKES}", unit: "ms", column: 2, decimal_mark: "point")"#),
            _ => format!("Regular(period: {}, count: {count})", end / self.draw.one_of(&[3.0, 2.7, 0.8])),
        }
    }

    fn cleft(&mut self) {
        let [x, y, z] = [self.around(0.02, 1.0), self.around(0.2, 1.5), self.around(0.2, 1.5)];
        self.lengths = [x, y, if self.is_round { y } else { z }];
        let sides = if self.is_round { format!("radius: {}", y / 2.0) } else { format!("y: {y}, z: {z}") };
        self.set("cleft", format!("(x: {x}, {sides})"));
        self.always("diffusion", |s| s.around(3.3e-4, 2.0));
        self.always("presynapse.uptake", |s| s.rate(1e-6));
        self.maybe(0.25, "degradation", |s| s.rate(1e-3));
    }

    fn reporting(&mut self) {
        let usual = if self.is_patch { 3000.0 } else { 300.0 };
        let end = self.around(if self.is_plain { 30.0 } else { usual }, 2.0);
        self.end = end;
        self.maybe(0.3, "title", |_| r#""<Zoë's> & 100 % (µ) \\ #1""#);
        self.always("times", |s| match s.draw.count(0..=4) {
            0 => format!("At([{end}, {}, {}])", end * s.draw.between(0.1, 0.9), end * 1e-4),
            1 => format!("Log(from: {}, to: {end}, points: 5)", end / 300.0),
            2 => format!("Linear(from: {}, to: {end}, points: 3)", end / 5.0),
            _ => format!("Linear(to: {end}, points: 4)"),
        });
        self.maybe(0.2, "probe", |s| s.place(1.0));
        self.set("simulation.seed", self.seed);
        self.always("simulation.time_step", |s| end / s.around(1e3, 1.0));
        self.always("simulation.realizations", |s| s.draw.count(1..=3));
        let engines: &[_] = if self.is_plain { &["Leap", "Step", "Events"] } else { &["Events"] };
        self.maybe(0.7, "simulation.engine", |s| s.draw.one_of(engines));
    }

    fn surroundings(&mut self) {
        if !self.has_neuropil {
            let walls: &[_] = if self.is_round { &["rim"] } else { &["y_low", "y_high", "z_low", "z_high"] };
            for wall in walls {
                let uptake = self.rate(2.6e-5).to_string();
                self.always(&format!("walls.{wall}"), |s| {
                    s.draw.one_of(&["Absorbing", "Reflecting", &uptake, &uptake])
                });
            }
            return;
        }
        let beyond = |s: &mut Self| s.lengths[1] / 2.0 * (1.0 + 4.0 * s.draw.share());
        self.always("neuropil.volume_fraction", |s| s.draw.between(0.05, 1.0));
        self.maybe(0.7, "neuropil.tortuosity", |s| 1.0 + 2.0 * s.draw.share());
        self.maybe(0.6, "neuropil.uptake", |s| s.rate(1e-3));
        self.maybe(0.3, "neuropil.probe", beyond);
        if self.draw.chance(0.5) {
            let neighbours = (0..self.draw.count(1..=2)).map(|_| {
                let times = if self.draw.chance(0.6) { format!("times: {}", self.train()) } else { String::new() };
                format!("(distance: {}, molecules: {}, {times})", beyond(self), self.draw.count(1..=40))
            });
            let neighbours = neighbours.collect::<Vec<_>>().join(", ");
            self.set("neighbours", format!("[{neighbours}]"));
        }
    }

    fn postsynapse(&mut self) {
        let saturates = self.fills_up && (self.is_plain || self.draw.chance(0.25));
        let has_scheme = saturates && self.draw.chance(0.6);
        if !has_scheme && (saturates || !self.fills_up || self.draw.chance(0.3)) {
            self.always("postsynapse.binding", |s| s.rate(1e-5));
            self.always("postsynapse.unbinding", |s| s.rate(1e-2));
        }
        if !saturates && !self.draw.chance(0.2) {
            return;
        }
        let field = |name: &str| format!("postsynapse.receptors.{name}");
        self.set(&field("radius"), self.lengths[1].min(self.lengths[2]) / 20.0);
        if !self.maybe(0.4, &field("coverage"), |s| s.draw.between(0.02, 0.2)) {
            self.always(&field("count"), |s| s.draw.count(1..=19));
        }
        if has_scheme {
            let (scheme, opens) = self.scheme(false);
            self.set(&field("scheme"), scheme);
            self.current("postsynapse.receptors", opens);
        } else {
            self.set(&field("saturable"), saturates);
            self.maybe(0.4, &field("homogenization"), |s| s.around(1.0, 1.0));
        }
    }

    /// A scheme, and whether it opens.
    fn scheme(&mut self, may_remove: bool) -> (String, bool) {
        let built_in = ["Ampa", "Nmda", "GabaA", "Nicotinic", "Glt1"];
        if self.draw.chance(0.65) {
            let name = self.draw.one_of(&built_in[..4 + usize::from(may_remove)]);
            return (name.to_owned(), name != "Glt1");
        }
        let (mut holds, mut steps) = (vec![0], Vec::new());
        for state in 1..=self.draw.count(1..=4) {
            let from = self.draw.count(0..=state - 1);
            let binds = state == 1 || self.draw.chance(0.4);
            holds.push(holds[from] + usize::from(binds));
            let (forward, backward) = (self.around(if binds { 3e-8 } else { 5e-3 }, 4.0), self.rate(5e-3));
            steps.push(format!(r#"(from: "S{from}", to: "S{state}", forward: {forward}, backward: {backward})"#));
            let emptier = holds.iter().position(|held| held + 1 == holds[state]);
            if let Some(to) = emptier.filter(|_| may_remove && self.draw.chance(0.5)) {
                let rate = self.around(5e-3, 4.0);
                steps.push(format!(r#"(from: "S{state}", to: "S{to}", forward: {rate}, removes: true)"#));
            }
        }
        let open: Vec<_> = (0..holds.len()).map(|state| self.draw.chance(if state == 0 { 0.1 } else { 0.6 })).collect();
        let state = |index| format!(r#"(name: "S{index}", holds: {}, open: {})"#, holds[index], open[index]);
        let states: Vec<_> = (0..holds.len()).map(state).collect();
        (format!("Custom(states: [{}], steps: [{}])", states.join(", "), steps.join(", ")), open.contains(&true))
    }

    fn current(&mut self, owner: &str, opens: bool) -> bool {
        let conducts = opens && self.maybe(0.8, &format!("{owner}.conductance"), |s| s.around(20.0, 2.0));
        if conducts {
            self.always(&format!("{owner}.driving_force"), |s| s.draw.between(-90.0, 40.0));
        }
        conducts
    }

    fn proteins(&mut self) {
        if self.is_plain || !self.fills_up {
            return;
        }
        let elsewhere: &[_] = match (self.has_neuropil, self.is_round) {
            (true, _) => &["Presynapse", "Neuropil", "Neuropil"],
            (false, true) => &["Presynapse", "Walls"],
            (false, false) => &["Presynapse", "Walls", "YLow", "YHigh", "ZLow", "ZHigh"],
        };
        // A box has more places to try.
        let kinds = self.draw.count(if self.is_round { 1..=3 } else { 2..=3 });
        for (index, name) in ["a", "b-2", "C_c"].into_iter().enumerate().take(kinds) {
            let is_receptor = self.draw.chance(if index == 0 { 0.75 } else { 0.2 });
            // By the seed, so that a new attempt keeps a place that is often invalid.
            let on =
                if is_receptor { "Postsynapse" } else { elsewhere[(self.seed as usize + index) % elsewhere.len()] };
            self.protein(&format!("proteins.{name}"), on);
        }
    }

    fn protein(&mut self, path: &str, on: &str) {
        let field = |name: &str| format!("{path}.{name}");
        let (scheme, opens) = self.scheme(true);
        let amount = match on {
            "Neuropil" => format!("concentration: {}", self.around(6e4, 4.0)),
            _ if self.draw.chance(0.4) => format!("density: {}", self.around(1500.0, 2.0)),
            _ => format!("count: {}", self.draw.count(1..=40)),
        };
        self.set(path, format!("(scheme: {scheme}, on: {on}, {amount})"));
        self.maybe(0.3, &field("speed"), |s| s.around(2.0, 2.0));
        self.maybe(if on == "Neuropil" { 0.0 } else { 0.3 }, &field("radius"), |s| s.around(0.003, 0.6));
        if self.current(path, opens) {
            self.maybe(0.3, &field("block"), |s| {
                format!("(magnesium: {}, voltage: {})", s.rate(6e5), s.draw.between(-90.0, 40.0))
            });
        }
        let room = self.lengths[1].min(self.lengths[2]) / 2.0;
        let radius = room * self.draw.between(0.3, 1.0);
        if on.ends_with("synapse") && self.maybe(0.5, &field("patch.radius"), |_| radius) {
            let offset = |s: &mut Self| (room - radius) * s.draw.between(-0.7, 0.7);
            self.maybe(0.4, &field("patch.offset"), |s| format!("({}, {})", offset(s), offset(s)));
        }
    }

    fn release(&mut self) {
        let [gap, wide, long] = self.lengths;
        let zone = if self.is_plain { 0.0 } else { 0.2 };
        let has_zone = self.maybe(zone, "release.zone", |s| wide.min(long) * s.draw.between(0.05, 0.4));
        let has_extent = self.maybe(0.2, "release.extent", |s| {
            let [x, y, z] = [gap, wide / 5.0, long / 5.0].map(|side| side * s.draw.share());
            s.set("release.at.x", gap / 2.0);
            format!("({x}, {y}, {z})")
        });
        let place = self.place(if has_zone {
            0.2
        } else if has_extent {
            0.4
        } else {
            1.0
        });
        self.settings.insert(0, ("release.at".to_owned(), place));
        self.maybe(0.35, "release.times", Self::train);
    }

    /// It excises a patch from the synapse.
    fn application(&mut self) {
        let end = self.end;
        let concentration = if self.draw.chance(0.1) { 0.0 } else { self.around(3e5, 4.0) };
        let duration = self.around(end / 5.0, 2.0);
        self.set("application", format!("(concentration: {concentration}, duration: {duration})"));
        self.maybe(0.7, "application.times", Self::train);
        self.maybe(0.5, "application.rise", |s| s.around(end / 20.0, 2.0));
    }

    fn vesicles(&mut self) {
        let has_neighbours = self.settings.iter().any(|(path, _)| path == "neighbours");
        let molecules = if has_neighbours && self.draw.chance(0.2) { 0 } else { self.draw.count(1..=60) };
        self.set("release.molecules", molecules);
        let end = self.end;
        let is_plastic = self.maybe(0.25, "release.plasticity", |s| {
            let [recovery, facilitation] = [(); 2].map(|()| end * s.draw.share());
            format!("(fraction: {}, recovery: {recovery}, facilitation: {facilitation})", s.draw.between(0.2, 1.0))
        });
        if self.is_plain {
            return;
        }
        self.maybe(0.25, "release.emptying", |s| s.around(end / 5.0, 2.0));
        self.maybe(0.25, "release.delay", |s| end * s.draw.share() / 3.0);
        let has_sites = self.maybe(0.25, "release.sites", |s| s.draw.count(1..=3));
        // A mean field refuses these.
        let random = if self.fills_up { 0.08 } else { 0.3 };
        if !(has_sites && is_plastic) {
            self.maybe(random, "release.probability", |s| s.draw.between(0.2, 1.0));
        }
        if !self.maybe(random, "release.variation", |s| s.draw.between(0.01, 1.0)) {
            let has_store = self.maybe(0.25, "release.store.size", |s| molecules.max(1) * s.draw.count(1..=4));
            self.maybe(if has_store { 0.6 } else { 0.0 }, "release.store.refill", |s| s.around(end / 3.0, 1.0));
            // Only a later release shows what is in it.
            self.maybe(if has_store { 0.8 } else { 0.0 }, "release.times", Self::train);
        }
    }
}

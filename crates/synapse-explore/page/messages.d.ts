// What the page and the server say to each other. `src/answer.rs` and `src/view` have the same types.
// Lengths are in µm and times in µs, except in a control, which has its own unit.

export type Pair = [number, number];
export type Point = [number, number, number];
export type Setting = [path: string, value: string];
/** Without a value, it takes a setting back. */
export type Change = [path: string, value: string | null];
export type Columns = Record<string, number[]>;

export interface Choice {
  start: number;
  settings: Setting[];
}

export interface Trace {
  label: string;
  colour: number;
  is_pinned: boolean;
  times: number[];
  values: number[];
  errors: number[] | null;
}

export interface Plot {
  label: string;
  unit: string;
  is_log: boolean;
  traces: Trace[];
}

/** The points in a tissue that a click may mean, the nearest first, and how far it may be off. */
export interface Click {
  points: Point[];
  tolerance: number;
}

export type Wish = "describe" | "solve" | "preview" | "files" | "compare" | "play" | { plot: Plot } | { place: Click };

export interface Slider {
  low: number;
  high: number;
  is_log: boolean;
  follows: boolean;
  ends: [string | null, string | null];
}

export interface Control {
  path: string;
  label: string;
  help: string;
  unit: string;
  is_count: boolean;
  value: number | null;
  text: string;
  slider: Slider;
  idleness: string | null;
  works: boolean;
}

export interface Menu {
  label: string;
  help: string;
  is_checkbox: boolean;
  chosen: number;
  alternatives: { label: string; changes: Change[] }[];
}

export interface Group {
  title: string;
  is_folded: boolean;
  menus: Menu[];
  controls: Control[];
}

export interface Population {
  name: string;
  on: "postsynapse" | "presynapse" | "walls" | "cleft" | "neuropil";
  walls: boolean[];
  patch: Point | null;
  inner_radius: number;
  positions: Pair[] | null;
  is_drawn: boolean;
  is_mobile: boolean;
  view: number | null;
  count: number | null;
  radius: number;
}

export interface Probe {
  name: string;
  at: Point | null;
  distance: number | null;
  radius: number;
}

export interface Place {
  /** That of its coordinates. */
  path: string;
  at: Point;
}

export type Wall = "open" | "glia" | "barrier";

export interface Drawing {
  gap: number;
  bounds: [Pair, Pair];
  is_round: boolean;
  has_neuropil: boolean;
  walls: Wall[];
  binds_evenly: boolean;
  populations: Population[];
  places: Place[];
  extent: Point;
  zone: number;
  probe: Point | null;
  probes: Probe[];
  neighbours: number[];
}

/** What settings can change in a tissue. */
export interface Tissue {
  places: Place[];
  probes: Probe[];
  /** The words for each population. */
  populations: string[];
}

/** Triangles that are shown alike: a region, or several with like names. */
export interface Layer {
  name: string;
  wall: "membrane" | "open" | "transparent";
  triangles: number;
}

/** What precedes the vertices and the triangles of the mesh. Vertices count from `origin`. */
export interface MeshHeader {
  origin: Point;
  bounds: [Point, Point];
  vertices: number;
  layers: Layer[];
  /** Unit vectors along the axes, for a view across the cleft with the receptors below. */
  right: Point;
  up: Point;
  front: Point;
}

export interface Synapse {
  kind: "synapse";
  title: string | null;
  groups: Group[];
  drawing: Drawing | null;
  tissue: Tissue | null;
  can_compare: boolean;
  can_play: boolean;
}

export interface Curve {
  name: string;
  label: string;
  /** What tells it from the other columns on its axis. */
  legend: string;
  unit: string;
  colour: string;
  /** Where the stretch of rest before the first release starts, and its level. */
  baseline: Pair | null;
  is_share: boolean;
  shape: Record<"amplitude" | "peak" | "peak_time" | "rise_time" | "decay_time", number | null>;
}

export interface Particles {
  columns: Columns;
  realizations: number;
  planned: number;
  seed: string;
  compared: number;
  within_two_standard_errors: number;
}

export interface Files {
  scenario: string;
  csv: string;
  svg: string;
  log_svg: string | null;
}

export interface Course {
  kind: "course";
  caption: string;
  columns: Columns;
  curves: Curve[];
  warnings: string[];
  command: string;
  particles: Particles | null;
  files: Files | null;
}

/** Its places, and those of its frames, are x, y and z in turn, as whole multiples of `unit`. */
export interface Realization {
  kind: "realization";
  columns: Columns;
  seed: string;
  unit: number;
  proteins: number[];
  populations: number[];
}

export interface Frame {
  kind: "frame";
  time: number;
  free: number[];
  bound: number[];
  outside: number[];
  /** In place of the realization's proteins, where these are mobile. */
  moved: { proteins: number[]; populations: number[] } | null;
  /** Indices into the proteins. */
  open: number[];
  bright: number[];
}

export interface Shown {
  realization: Realization;
  frame: Frame;
}

export type Message =
  | Synapse
  | Course
  | Realization
  | Frame
  | { kind: "figure"; svg: string }
  | { kind: "place"; nanometres: Point }
  | { kind: "progress"; share: number }
  | { kind: "refusal"; field: string | null; message: string };

export interface Pin extends Pick<Course, "columns" | "curves"> {
  label: string;
  colour: string;
  /** Of a curve from particles. */
  realizations?: number;
}

/** The camera, the cut and the look of each layer. */
export interface Viewpoint {
  position: Point;
  target: Point;
  zoom: number;
  /** The axis across which the tissue is cut, where, and the sign of the side that is taken away. */
  cut: { axis: number; at: number; side: number } | null;
  layers: { colour: string; isShown: boolean }[];
}

/** What the page keeps through a reload. The server never sees it. */
export interface Memory {
  settings: { current: Choice; good: Choice; displaced: [path: string, settings: Setting[]][] };
  seed: number;
  groups: [title: string, isOpen: boolean][];
  pins: Pin[];
  plot: { picked: string; isLog: boolean; hadLogTimes: boolean | null };
  viewpoint: Viewpoint;
}

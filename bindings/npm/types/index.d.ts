/**
 * The text of an SVG file, its bytes in any encoding and perhaps gzipped, or path data. All functions
 * but `optimize` also take a font, a `.glyphs` file or a `.ufoz`; in a browser, from `courbe/fonts`.
 */
export type Input = string | Uint8Array | ArrayBuffer;

/** A number of user units, or `'auto'`, `'0.05%'`, `'0.5px'`, `'0.2mm'` and the like. */
export type Distance = number | string;

/** Such as `'quadratic'` or `'arcs:only,tolerance=0.1'`. `filters()` lists them. */
export type Filters = string | readonly string[];

export type Point = [x: number, y: number];
export type Box = [x0: number, y0: number, x1: number, y1: number];

export interface CommonOptions {
  /** How far an outline may move. By default it follows the page and the ink. */
  tolerance?: Distance;
  /** The file's name, for error messages. */
  path?: string;
}

export interface DocumentOptions {
  /** Also clean the rest of the document, losslessly. It is on in `optimize`, and off in `run`. */
  minify?: boolean;
  /** With `minify`: drop the ids that nothing in the file refers to. */
  dropIds?: boolean;
  /** Nothing outside the file refers to its insides. It implies `minify` and `dropIds`. */
  standalone?: boolean;
  /** With `minify`: what ids begin with. `{name}` is the name in `path`, without its extension. */
  idPrefix?: string;
  /** Take outside style sheets to hold nothing but font rules. */
  assumeFontsOnly?: boolean;
  /** Pixels to the inch, if the file states no real size. The default is 96. */
  dpi?: number;
  /** Such as `'data-*'` or `'svg/width'`. */
  removeAttribute?: string | readonly string[];
  /** Such as `'title'`. */
  removeElement?: string | readonly string[];
  /** Attributes of the root. `{name}` is as in `idPrefix`. */
  set?: Readonly<Record<string, string | number>>;
  /** Turn the colour of a one-colour drawing into `currentColor`. */
  currentColor?: boolean;
  /** One element to a line, attributes in a fixed order, and a final newline. */
  pretty?: boolean;
  /** `nodes` keeps every command and start, and `shapes` the basic shapes. */
  keep?: readonly ('nodes' | 'shapes')[];
  /** The file's scripts do not depend on its geometry. */
  trustScripts?: boolean;
  /** The picture is at most this many CSS pixels wide. */
  shownAt?: number;
}

/** Which glyphs of a font to read. With no `glyphs`, `text` or `unicode`, it is all. */
export interface Selection {
  /** Names, or patterns such as `'*.sc'`. */
  glyphs?: string | readonly string[];
  text?: string;
  /** Such as `'U+41-U+5A,U+E9'`. */
  unicode?: string;
  /** Of a collection. */
  face?: number;
  /** Of a UFO. */
  layer?: string;
  /** Of a variable font, by name. */
  instance?: string;
  /** Such as `{wght: 550}`. */
  axes?: Readonly<Record<string, number>>;
  /** Of shaped text, such as `'-liga,smcp'`. */
  features?: string;
  /** The em on the page, such as `'20mm'`. */
  size?: Distance;
}

export interface SimplifyOptions {
  /** How long to search. The tolerance holds at each. */
  effort?: 'fast' | 'normal' | 'best';
  /** Also simplify paths that are simplified already. */
  again?: boolean;
}

export interface OptimizeOptions extends CommonOptions, DocumentOptions, SimplifyOptions {
  /** Take the finest tolerance at which the result fits, such as `'20kB'`. */
  maxSize?: number | string;
}

export interface RunOptions extends CommonOptions, DocumentOptions, Selection {
  /** Decimals to write. By default, the fewest that the tolerance allows. */
  digits?: number;
}

export interface Result {
  /** The new document; or path data, if that was given. */
  data: string;
  /** The same as a file: in the input's encoding, and gzipped if the input was. */
  encoded: Uint8Array;
  /** A proven bound on how far any outline has moved, in user units. */
  deviation: number;
  /** The widest that a filter was given, in user units. */
  tolerance: number;
  warnings: string[];
  warning_details: Details<WarningCode>[];
  changed: boolean;
  bytes_in: number;
  bytes_out: number;
  nodes_in: number;
  nodes_out: number;
  /** Set if the filter `mend` has run. */
  repairs?: Repair[];
}

export type ErrorCode = 'bad-input' | 'bad-option' | 'past-limit' | 'file-system';

export type WarningCode =
  | 'left-alone'
  | 'partly-done'
  | 'side-effect'
  | 'not-read'
  | 'not-written'
  | 'not-compared'
  | 'assumed'
  | 'unused-option';

/** A warning or an error, for programs to read. */
export interface Details<Code> {
  code: Code;
  line: number | null;
  outline: string | null;
  text: string;
}

export interface Repair {
  /** The name of the filter's option, such as `'direction'`. */
  repair: string;
  outline: string;
  contour: number;
  segment: number;
  point: Point;
  message: string;
}

export interface MeasureOptions extends CommonOptions, Selection {
  /** These run first. */
  filters?: Filters;
  /** By default, user units. */
  unit?: 'px' | 'pt' | 'pc' | 'mm' | 'cm' | 'in';
}

export interface Measures {
  contours: number;
  segments: { line: number; quadratic: number; cubic: number; arc: number };
  stored_points: number;
  length: number;
  signed_area: number;
  bounds: Box | null;
  centroid: Point | null;
  /** Set after filters. */
  deviation?: number;
}

export interface Measurement {
  outlines: (Measures & { name: string })[];
  total: Measures;
  unit?: string;
  warnings: string[];
  warning_details: Details<WarningCode>[];
}

export interface CheckOptions extends CommonOptions, Selection {
  /** These run first. */
  filters?: Filters;
  /** Run just these checks. */
  only?: readonly string[];
  skip?: readonly string[];
  also?: readonly string[];
  /** Such as `{'short-segment': '0.5%'}`. */
  thresholds?: Readonly<Record<string, Distance>>;
  /** The JSON of an earlier `courbe check --json`, whose findings are accepted. */
  baseline?: string | object;
  onWarning?: (message: string) => void;
}

export interface Finding {
  check: string;
  level: 'info' | 'warning' | 'error';
  outline: string;
  contour: number | null;
  segment: number | null;
  other_contour?: number;
  other_segment?: number;
  point: Point;
  value: number;
  threshold: number;
  message: string;
  /** In a variable font: the value of each axis. */
  location: Record<string, number> | null;
  /** In a font source. */
  file?: string;
  line?: number;
}

export interface DiffOptions extends Selection {
  /** Compare no advance or axis. */
  outlinesOnly?: boolean;
  /** By default, 0.05% of the first page. */
  tolerance?: Distance;
}

export interface Difference {
  /** Whether the outlines are within the tolerance. */
  passes: boolean;
  /** This package cannot paint, so it compares no colour, text or page. */
  compared: 'outlines' | 'glyphs';
  /** A proven bound; null if one drawing has nothing to measure the other against. */
  deviation: number | null;
  /** Where the widest gap was seen. */
  point: Point | null;
  tolerance: number;
  /** False if the elements do not pair up, so that the drawings were compared as wholes. */
  paired: boolean;
  nodes_a: number;
  nodes_b: number;
  outlines: {
    name: string;
    deviation: number | null;
    point: Point | null;
    nodes_a: number | null;
    nodes_b: number | null;
  }[];
  warnings: string[];
  warning_details: Details<WarningCode>[];
}

export interface Filter {
  name: string;
  summary: string;
  options: { name: string; default: string; summary: string }[];
}

/** Thrown for bad input or a bad value of an option. The next call works as usual. */
export class CourbeError extends Error {
  /** The line of the input, counted from 1, if the cause has one. */
  readonly line: number | undefined;
  readonly code: ErrorCode;
  /** The name of the outline, if the cause lies in one. */
  readonly outline: string | undefined;
}

/** Rewrites each path in as few bytes as the tolerance allows, and cleans the document. */
export function optimize(input: Input, options?: OptimizeOptions): Result;

/** The same on another thread. */
export function optimizeAsync(input: Input, options?: OptimizeOptions): Promise<Result>;

/** Applies filters in order. The glyphs of a font come as one SVG document. */
export function run(input: Input, filters: Filters, options?: RunOptions): Result;

/** Counts, length, area, bounds and centroid, of each outline and of all. */
export function measure(input: Input, options?: MeasureOptions): Measurement;

/** The faults of the outlines, the worst first. */
export function check(input: Input, options?: CheckOptions): Finding[];

/** How far the outlines of two drawings are apart, whatever made them. */
export function diff(first: Input, second: Input, options?: DiffOptions): Difference;

/** The filters that `run` knows. */
export function filters(): Filter[];

export const version: string;

/** What does the work here. In Node.js, `COURBE_ENGINE=wasm` rules out the native code. */
export const engine: 'native' | 'wasm';

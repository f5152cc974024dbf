/** The text of an SVG file, its bytes in any encoding and perhaps gzipped, or path data. */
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
  /** With `standalone`: what the shortened ids begin with. */
  idPrefix?: string;
  /** Take outside style sheets to hold nothing but font rules. */
  assumeFontsOnly?: boolean;
  /** Pixels to the inch, if the file states no real size. The default is 96. */
  dpi?: number;
}

export interface SimplifyOptions {
  /** How long to search. The tolerance holds at each. */
  effort?: 'fast' | 'normal' | 'best';
  /** Also simplify paths that are simplified already. */
  again?: boolean;
}

export interface OptimizeOptions extends CommonOptions, DocumentOptions, SimplifyOptions {}

export interface RunOptions extends CommonOptions, DocumentOptions {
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

export interface MeasureOptions extends CommonOptions {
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

export interface CheckOptions extends CommonOptions {
  /** These run first. */
  filters?: Filters;
  /** Run just these checks. */
  only?: readonly string[];
  skip?: readonly string[];
  also?: readonly string[];
  /** Such as `{'short-segment': '0.5%'}`. */
  thresholds?: Readonly<Record<string, Distance>>;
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
}

export interface DiffOptions {
  /** By default, 0.05% of the first page. */
  tolerance?: Distance;
}

export interface Difference {
  /** Whether the outlines are within the tolerance. */
  passes: boolean;
  /** This package cannot paint, so it compares no colour, text or page. */
  compared: 'outlines';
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

/** Applies filters in order. */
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

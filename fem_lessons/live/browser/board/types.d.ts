// What the kernel sends (live/board/frames.py). Places are in the picture's pixels.

import type { Point } from "../types.js";

export interface Target {
  line: Point[];
  reach: number;
}

export interface Field {
  name: string;
  label: string;
  text: string;
  unit: string;
}

export interface BoardFrame {
  html: string;
  page: string;
  on: string[];
  off: string[];
  targets: Target[];
  grid: { origin: Point; scale: number; step: number; flat: boolean };
  pen: Point | null;
  form: { part: [string, number] | null; title: string; fields: Field[]; lines: string[] };
  empty: boolean;
  problem: string;
  notice: string;
  score: string;
  taken?: boolean;
}

export interface Reply {
  board?: BoardFrame;
  failure?: string;
}

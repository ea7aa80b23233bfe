// What homework/sheet_data.py writes into a sheet, and the hand-in of homework/handins.py.

import type { Typed } from "../answer/types.js";

export interface Form {
  name: string;
  kind: "number" | "formula" | "options" | "sketch" | "other";
  sparse: boolean;
  optional: boolean;
}

export interface Asked {
  exercise: string;
  forms: Form[];
}

export interface Sheet {
  kind: string;
  format: number;
  assignment: string;
  title: string;
  sheet: string;
  student: string;
  file: string;
  questions: Asked[];
}

/** By the name of the exercise. */
export type Answers = Record<string, Typed>;

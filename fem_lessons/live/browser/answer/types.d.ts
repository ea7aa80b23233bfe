// What practice/box.py sends.

export type Typed = string | number | null | Typed[] | { [name: string]: Typed };
export type Entered = Record<string, Typed>;

export interface Mark {
  kind: "right" | "wrong" | "carried" | "unread";
  html?: string;
  cells?: number[][];
}

export interface Button {
  name: string;
  label: string;
  enabled: boolean;
}

export interface BoxFrame {
  edition: number;
  question?: string;
  entered: Entered;
  previews: Record<string, string>;
  buttons: Button[];
  verdict: string;
  marks: Record<string, Mark>;
  below?: string;
  standing?: string;
  notice: string;
  locked?: boolean;
}

export interface BoxAnswer {
  box?: BoxFrame;
  previews?: Record<string, string>;
  failure?: string;
}

/** One blank. It tells of each change by an "input" event that bubbles. */
export interface Blank {
  /** null while it is empty */
  read(): Typed;
  write(value: Typed): void;
  lock(locked: boolean): void;
}

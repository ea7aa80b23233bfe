// What the kernel sends (live/view.py and show/pointing.py), and the little that is used of a widget's model.

export type Point = [number, number];

export interface Model {
  get(name: string): any;
  set(name: string, value: unknown, options?: object): void;
  set_state(state: object): void;
  comm_live?: boolean;
  save_changes(): void;
  send(content: unknown): void;
  on(event: string, listener: (...values: any[]) => void): void;
  off(event: string, listener: (...values: any[]) => void): void;
  model_id?: string;
  widget_manager: { get_model(id: string): Promise<Model>; kernel?: Kernel | null };
}

export interface Kernel {
  anyMessage?: { connect(slot: (kernel: Kernel, passing: { msg: KernelMessage; direction: string }) => void): void };
  _updateStatus?: (status: string) => void;
}

export interface KernelMessage {
  header: { msg_id: string; msg_type: string };
  parent_header: { msg_id?: string };
  content: { comm_id?: string };
}

export interface Handle {
  controls: string[];
  picture: number;
  at: Point;
  label: string;
  value: string;
}

export interface Frame {
  html: string;
  handles: Handle[];
  angles: Point | null;
  changes: Record<string, number>;
  printed?: string;
}

export interface Answer extends Partial<Frame> {
  reply?: string;
  frame?: Frame;
  details?: Panel[][];
  rewind?: boolean;
  states?: Record<string, object>;
}

export interface Player {
  name: string;
  frames: number;
  start: number;
  interval: number;
  slider: string;
  button: string;
}

export interface Panel {
  box: [number, number, number, number];
  x: Point;
  y: Point;
  log: string;
  xlabel: string;
  curves: { name: string; colour: string; x: string; y: string }[];
  fields: { name: string; x: Point; y: Point; rows: number; columns: number; values: string }[];
  probes: { name: string; x: string; y: string; values: string }[];
}

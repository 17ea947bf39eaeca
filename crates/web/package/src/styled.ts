// What every way of painting has in common: a style, its pictures, and what happens on an error.

import type { Bridge } from './bridges/bridge.js';
import { Fitter, type Picture, type Size, whenLoaded } from './picture.js';
import init, { Facts, Role, Style } from './wasm/painter.js';

export const styleNames = [
  'painterly',
  'watercolor',
  'oil',
  'gouache',
  'ink',
  'pastel',
  'pencil',
  'impressionist',
  'kuwahara',
  'none',
] as const;

export type StyleName = (typeof styleNames)[number];

/** A built-in style's name, or a style file: either its text, or that text parsed. */
export type StyleSource = StyleName | (string & {}) | object;

export interface Options {
  /** The default is `painterly`. */
  style?: StyleSource;
  /**
   * Is told of what goes wrong while frames are running, such as a lost context. It is told once, and not in
   * every frame. The default writes to the console.
   */
  onError?: (error: Error) => void;
  /** Where `painter.wasm` is, if your bundler does not find it. Only the first that is given counts. */
  wasmUrl?: string | URL;
}

/** @internal */
export type FrameFacts = Partial<
  Pick<Facts, 'hasAlpha' | 'filmFrame' | 'isFinished' | 'matrices' | 'focus' | 'hasDials'>
>;

let loading: Promise<unknown> | undefined;

/** @internal */
export async function load({ wasmUrl }: Options): Promise<void> {
  try {
    await (loading ??= init({ module_or_path: wasmUrl }));
  } catch (cause) {
    loading = undefined;
    throw new Error('painterly’s WebAssembly cannot be loaded; give its address as `wasmUrl`', { cause });
  }
}

const parse = (style: StyleSource) => new Style(typeof style === 'string' ? style : JSON.stringify(style));

export abstract class Styled {
  #style: Style;
  readonly #pictures = new Map<string, Picture>();
  /** Those of the pictures that the present bridge has. */
  readonly #uploaded = new Set<string>();
  readonly #onError: (error: Error) => void;
  /** The errors that have been told since the style or the bridge last changed. */
  readonly #told = new Set<string>();
  #bridge: Bridge | undefined;
  readonly #lifetime = new AbortController();
  readonly #startedAt = performance.now();

  /** @internal */
  protected constructor({ style = 'painterly', onError }: Options) {
    this.#style = parse(style);
    this.#onError = onError ?? ((error) => console.error('painterly:', error));
  }

  /** Replaces the style. One that cannot be read throws, and changes nothing. */
  setStyle(style: StyleSource): void {
    const next = parse(style);
    this.#style.free();
    this.#style = next;
    this.#told.clear();
    this.changed();
  }

  /** Sets a dial such as `stroke_size`, the `palette`, or a parameter such as `kuwahara.radius`. A wrong name or value throws. */
  set(path: string, value: number | boolean | string): void {
    this.#style.set(path, String(value));
    this.changed();
  }

  get(path: string): number | boolean | string {
    return this.#style.get(path);
  }

  /** The style as a style file has it, so that `JSON.stringify` gives such a file. */
  toJSON(): object {
    return JSON.parse(this.#style.toJson()) as object;
  }

  /** Supplies a picture that the style names, such as its own paper. */
  async setPicture(name: string, picture: Picture): Promise<void> {
    await whenLoaded(picture);
    this.#pictures.set(name, picture);
    this.#uploaded.delete(name);
    this.changed();
  }

  /** Supplies the text of a shader file that the style names. One with a mistake throws, and changes nothing. */
  setShader(name: string, text: string): void {
    this.#style.setShader(name, text);
    this.#told.clear();
    this.changed();
  }

  /** Stops painting, and lets go of the textures. */
  dispose(): void {
    this.#lifetime.abort();
    this.bridge = undefined;
  }

  /** @internal */
  protected changed(): void {}

  /** @internal It aborts on `dispose`. */
  protected get lifetime(): AbortSignal {
    return this.#lifetime.signal;
  }

  /** @internal There is none while the device is lost. */
  protected get bridge(): Bridge | undefined {
    return this.#bridge?.isLost ? undefined : this.#bridge;
  }

  /** @internal */
  protected set bridge(bridge: Bridge | undefined) {
    this.#bridge?.dispose();
    this.#bridge = bridge;
    this.#uploaded.clear();
    this.#told.clear();
  }

  /** @internal Paints what the bridge's textures hold. */
  protected paintOn(bridge: Bridge, size: Size, known: FrameFacts): void {
    for (const [name, picture] of this.#pictures) {
      if (this.#uploaded.has(name)) continue;
      const { source, size } = new Fitter().fit(picture, bridge.maxSide);
      bridge.upload(Role.Picture, source, size);
      bridge.engine.namePicture(name);
      this.#uploaded.add(name);
    }
    bridge.texture(Role.Painting, size);
    const seconds = (performance.now() - this.#startedAt) / 1000;
    bridge.paint(this.#style, Object.assign(new Facts(), known, { seconds }));
  }

  /** @internal Says whether it went well. */
  protected attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  /** @internal */
  protected report(problem: unknown): void {
    const error = problem instanceof Error ? problem : new Error(String(problem));
    if (this.lifetime.aborted || this.#told.has(error.message)) return;
    this.#told.add(error.message);
    this.#onError(error);
  }

  /** @internal */
  protected reportLoss(): void {
    this.bridge = undefined;
    this.report('the GPU stopped working, and nothing is painted until it is back');
  }
}

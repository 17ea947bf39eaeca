// The core owns its textures. A bridge copies pictures into them and out of them, on the GPU.

import type { Picture, Size } from '../picture.js';
import { type Engine, type Facts, Role, type Style } from '../wasm/painter.js';

export abstract class Bridge<Texture = unknown> {
  readonly #textures = new Map<Role, { texture: Texture; size: Size }>();

  constructor(
    readonly engine: Engine,
    readonly maxSide: number,
  ) {}

  abstract get isLost(): boolean;

  /** Everything else is called from within `work`. */
  abstract use(work: () => void): void;

  /** Its colours are premultiplied on the way. */
  abstract upload(role: Role, source: Picture, size: Size): void;

  /** From one of the host's render targets. */
  abstract copyIn(role: Role, from: Texture, size: Size): void;

  /** Copies the painting to one of the host's render targets. */
  abstract copyOut(to: Texture, size: Size): void;

  /** Copies the painting to the canvas. */
  abstract present(size: Size): void;

  protected abstract makeTexture(role: Role, size: Size): Texture;

  /** It is made anew when its size changes. Each picture of a style has its own. */
  texture(role: Role, size: Size): Texture {
    const known = this.#textures.get(role);
    if (known && role !== Role.Picture && known.size.every((side, axis) => side === size[axis])) return known.texture;
    const texture = this.makeTexture(role, size);
    this.#textures.set(role, { texture, size });
    return texture;
  }

  paint(style: Style, facts: Facts): void {
    this.engine.paint(style, facts);
  }

  dispose(): void {
    this.use(() => this.engine.free());
  }
}

// The core draws in the host's own context, since two contexts cannot share a texture.

import type { Picture, Size } from '../picture.js';
import { Engine, Role } from '../wasm/painter.js';
import { Bridge } from './bridge.js';
import { standingIn } from './standing-in.js';

/** As many as the core's passes use at most. */
const TEXTURE_UNITS = 16;

interface ClipControl {
  LOWER_LEFT_EXT: number;
  NEGATIVE_ONE_TO_ONE_EXT: number;
  clipControlEXT(origin: number, depth: number): void;
}

export class WebGlBridge extends Bridge<WebGLTexture> {
  readonly #framebuffers: readonly [WebGLFramebuffer, WebGLFramebuffer];
  readonly #clipControl: ClipControl | null;

  private constructor(
    engine: Engine,
    readonly gl: WebGL2RenderingContext,
    readonly resetHost: () => void,
    /** wgpu binds this once, and counts on it ever after. */
    readonly vertexArray: WebGLVertexArrayObject,
  ) {
    super(engine, gl.getParameter(gl.MAX_TEXTURE_SIZE) as number);
    this.#framebuffers = [gl.createFramebuffer(), gl.createFramebuffer()];
    this.#clipControl = gl.getExtension('EXT_clip_control') as ClipControl | null;
  }

  /** `resetHost` puts the context in the state that the host starts from, and has it forget any other. */
  static open(gl: WebGL2RenderingContext, resetHost: () => void = () => {}): WebGlBridge {
    if (!gl.getExtension('EXT_color_buffer_float')) {
      throw new Error('this WebGL2 cannot draw to textures of floats; try another browser, or update the GPU’s driver');
    }
    resetHost();
    try {
      const engine = Engine.onWebGl(gl.canvas);
      return new WebGlBridge(engine, gl, resetHost, gl.getParameter(gl.VERTEX_ARRAY_BINDING) as WebGLVertexArrayObject);
    } finally {
      gl.bindVertexArray(null);
      resetHost();
    }
  }

  get isLost(): boolean {
    return this.gl.isContextLost();
  }

  use(work: () => void): void {
    const gl = this.gl;
    this.resetHost();
    gl.bindVertexArray(this.vertexArray);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    // A host with reversed depth has another range, which would clip away all that the core draws.
    this.#clipControl?.clipControlEXT(this.#clipControl.LOWER_LEFT_EXT, this.#clipControl.NEGATIVE_ONE_TO_ONE_EXT);
    try {
      work();
    } finally {
      // A sampler that stayed bound would override the filters of the host's textures.
      for (let unit = 0; unit < TEXTURE_UNITS; unit++) gl.bindSampler(unit, null);
      gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
      gl.bindVertexArray(null);
      this.resetHost();
    }
  }

  upload(role: Role, source: Picture, size: Size): void {
    const [gl, texture] = [this.gl, this.texture(role, size)];
    gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    try {
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, source);
    } finally {
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    }
  }

  copyIn(role: Role, from: WebGLTexture, size: Size): void {
    this.#copyUpsideDown(from, this.texture(role, size), size);
  }

  copyOut(to: WebGLTexture, size: Size): void {
    this.#copyUpsideDown(this.texture(Role.Painting, size), to, size);
  }

  present(size: Size): void {
    this.#copyUpsideDown(this.texture(Role.Painting, size), null, size);
  }

  /** wgpu has no safe way to tell a texture's handle, so it is seen as it is made. */
  protected makeTexture(role: Role, size: Size): WebGLTexture {
    const create = this.gl.createTexture.bind(this.gl);
    let made: WebGLTexture | undefined;
    standingIn(
      this.gl,
      'createTexture',
      () => (made = create()),
      () => this.engine.makeTexture(role, ...size),
    );
    if (!made) throw new Error('WebGL2 gave no texture; try a smaller size');
    return made;
  }

  /** The core's first row is the top one, and WebGL's is the bottom one. `null` is the canvas. */
  #copyUpsideDown(from: WebGLTexture, to: WebGLTexture | null, [width, height]: Size): void {
    const [gl, [read, draw]] = [this.gl, this.#framebuffers];
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, read);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, from, 0);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to && draw);
    if (to) gl.framebufferTexture2D(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, to, 0);
    gl.disable(gl.SCISSOR_TEST);
    gl.blitFramebuffer(0, 0, width, height, 0, height, width, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }

  override dispose(): void {
    super.dispose();
    this.#framebuffers.forEach((framebuffer) => this.gl.deleteFramebuffer(framebuffer));
  }
}

/** Calls `reopen` whenever the canvas has got its context back, until `signal` aborts. */
export function outliveContext(canvas: EventTarget, signal: AbortSignal, onLost: () => void, reopen: () => void): void {
  const askForItBack = (event: Event) => {
    event.preventDefault();
    onLost();
  };
  canvas.addEventListener('webglcontextlost', askForItBack, { signal });
  canvas.addEventListener('webglcontextrestored', reopen, { signal });
}

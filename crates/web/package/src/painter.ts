// Paints an image, a canvas or a video into a canvas.

import { outliveContext, WebGlBridge } from './bridges/webgl.js';
import { WebGpuBridge } from './bridges/webgpu.js';
import { Fitter, isTransparent, isVideo, type Picture, whenLoaded } from './picture.js';
import { load, type Options, Styled } from './styled.js';
import { Role } from './wasm/painter.js';

export interface PainterOptions extends Options {
  /** The default is WebGPU where it works, and WebGL2 elsewhere. */
  backend?: 'webgpu' | 'webgl2';
  /** A picture with a longer side is painted smaller. The default is 4096. */
  maxSide?: number;
  /** Whether pictures keep their transparency. By default each is looked at once, and video is opaque. */
  transparent?: boolean;
  /** Whether `paint` lays the finishing layers, which would flicker in motion. `play` never does. */
  finish?: boolean;
}

const REOPEN_AFTER_MS = 1000;

export class Painter extends Styled {
  readonly #maxSide: number;
  readonly #transparent: boolean | undefined;
  readonly #finishes: boolean;
  readonly #fitter = new Fitter();
  /** What is on show. It is painted again when the style changes, or a lost device is back. */
  #shown: { picture: Picture; filmFrame?: number } | undefined;
  /** Counts calls of `paint`, `play` and `stop`, each of which ends the one before. */
  #turn = 0;
  #nextFilmFrame = 0;
  #isRepaintDue = false;

  private constructor(
    readonly canvas: HTMLCanvasElement | OffscreenCanvas,
    readonly backend: 'webgpu' | 'webgl2',
    options: PainterOptions,
  ) {
    super(options);
    this.#transparent = options.transparent;
    this.#finishes = options.finish ?? false;
    this.#maxSide = options.maxSide ?? 4096;
    if (!(this.#maxSide >= 1)) throw new Error('`maxSide` has to be at least 1');
  }

  /** The canvas must not have a context yet. It takes on the size of each picture, so size it with CSS. */
  static async create(canvas: HTMLCanvasElement | OffscreenCanvas, options: PainterOptions = {}): Promise<Painter> {
    const [device] = await Promise.all([options.backend === 'webgl2' ? undefined : requestDevice(), load(options)]);
    if (!device && options.backend === 'webgpu') throw new Error('this browser has no WebGPU; leave `backend` out');
    const painter = new Painter(canvas, device ? 'webgpu' : 'webgl2', options);
    if (device) await painter.#openWebGpu(device);
    else painter.#openWebGl();
    return painter;
  }

  /** Paints a picture, or a video's present frame. If that has been loaded, it is painted before this returns. */
  async paint(picture: Picture): Promise<void> {
    const [turn, loading] = [++this.#turn, whenLoaded(picture)];
    if (loading) await loading;
    if (turn === this.#turn) this.#show(picture);
  }

  /** Paints each new frame of a video, or a canvas in every frame, so that the strokes travel with the picture. */
  play(picture: Picture): void {
    const turn = ++this.#turn;
    // A number that is left out makes a cut.
    this.#nextFilmFrame++;
    const paintFrame = () => {
      if (turn !== this.#turn) return;
      this.attempt(() => this.#show(picture, this.#nextFilmFrame++));
      if (isVideo(picture) && 'requestVideoFrameCallback' in picture) picture.requestVideoFrameCallback(paintFrame);
      else requestAnimationFrame(paintFrame);
    };
    Promise.resolve(whenLoaded(picture)).then(paintFrame, (error) => this.report(error));
  }

  /** Ends `play`. The last frame stays. */
  stop(): void {
    this.#turn++;
  }

  override dispose(): void {
    this.stop();
    this.#shown = undefined;
    super.dispose();
  }

  /** @internal Several changes in a row are painted once. */
  protected override changed(): void {
    if (this.#isRepaintDue) return;
    this.#isRepaintDue = true;
    queueMicrotask(() => {
      const shown = this.#isRepaintDue ? this.#shown : undefined;
      this.#isRepaintDue = false;
      if (shown) this.attempt(() => this.#show(shown.picture, shown.filmFrame));
    });
  }

  #show(picture: Picture, filmFrame?: number): void {
    if (this.lifetime.aborted) throw new Error('this painter has been disposed of; create another');
    [this.#shown, this.#isRepaintDue] = [{ picture, filmFrame }, false];
    const bridge = this.bridge;
    bridge?.use(() => {
      const { source, size } = this.#fitter.fit(picture, Math.min(this.#maxSide, bridge.maxSide));
      bridge.upload(Role.Color, source, size);
      const isFinished = this.#finishes && filmFrame === undefined;
      this.paintOn(bridge, size, { hasAlpha: this.#transparent ?? isTransparent(picture), filmFrame, isFinished });
      if (this.canvas.width !== size[0] || this.canvas.height !== size[1])
        [this.canvas.width, this.canvas.height] = size;
      bridge.present(size);
    });
  }

  async #openWebGpu(device: GPUDevice): Promise<void> {
    const context = (this.canvas as HTMLCanvasElement).getContext('webgpu') as GPUCanvasContext | null;
    if (!context) throw new Error('the canvas has a context already; give a fresh canvas');
    this.bridge = await WebGpuBridge.open(device, context);
    this.lifetime.addEventListener('abort', () => device.destroy());
    device.addEventListener('uncapturederror', (event) => this.report(event.error.message));
    void device.lost.then(() => this.#reopenWebGpu()).catch((error) => this.report(error));
    this.changed();
  }

  async #reopenWebGpu(): Promise<void> {
    this.reportLoss();
    while (!this.lifetime.aborted) {
      await new Promise((resolve) => setTimeout(resolve, REOPEN_AFTER_MS));
      const device = await requestDevice();
      if (device) return this.lifetime.aborted ? device.destroy() : this.#openWebGpu(device);
    }
  }

  #openWebGl(): void {
    const settings = { antialias: false, depth: false, preserveDrawingBuffer: true };
    const gl = (this.canvas as HTMLCanvasElement).getContext('webgl2', settings) as WebGL2RenderingContext | null;
    if (!gl) throw new Error('this browser has neither WebGPU nor WebGL2, or the canvas has a context already');
    const open = () => {
      this.bridge = WebGlBridge.open(gl);
      this.changed();
    };
    open();
    outliveContext(
      this.canvas,
      this.lifetime,
      () => this.reportLoss(),
      () => this.attempt(open),
    );
  }
}

async function requestDevice(): Promise<GPUDevice | undefined> {
  try {
    return await (await navigator.gpu.requestAdapter())?.requestDevice();
  } catch {
    return undefined;
  }
}

import type { Picture, Size } from '../picture.js';
import { Engine, Role } from '../wasm/painter.js';
import { Bridge } from './bridge.js';

export class WebGpuBridge extends Bridge<GPUTexture> {
  #isLost = false;

  private constructor(
    engine: Engine,
    readonly device: GPUDevice,
    readonly context?: GPUCanvasContext,
  ) {
    super(engine, device.limits.maxTextureDimension2D);
    void device.lost.then(() => (this.#isLost = true));
  }

  /** `context` is where `present` draws. */
  static async open(device: GPUDevice, context?: GPUCanvasContext): Promise<WebGpuBridge> {
    const COPY_DST_AND_RENDER_ATTACHMENT = 0x12;
    context?.configure({
      device,
      format: 'rgba8unorm',
      usage: COPY_DST_AND_RENDER_ATTACHMENT,
      alphaMode: 'premultiplied',
    });
    return new WebGpuBridge(await engineOn(device), device, context);
  }

  get isLost(): boolean {
    return this.#isLost;
  }

  use(work: () => void): void {
    work();
  }

  upload(role: Role, source: Picture, size: Size): void {
    const destination = { texture: this.texture(role, size), premultipliedAlpha: true };
    this.device.queue.copyExternalImageToTexture({ source }, destination, [...size]);
  }

  copyIn(role: Role, from: GPUTexture, size: Size): void {
    this.#copy(from, this.texture(role, size), size);
  }

  copyOut(to: GPUTexture, size: Size): void {
    this.#copy(this.texture(Role.Painting, size), to, size);
  }

  present(size: Size): void {
    if (this.context) this.copyOut(this.context.getCurrentTexture(), size);
  }

  protected makeTexture(role: Role, size: Size): GPUTexture {
    return this.engine.makeTexture(role, ...size) as GPUTexture;
  }

  #copy(from: GPUTexture, to: GPUTexture, size: Size): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyTextureToTexture({ texture: from }, { texture: to }, [...size]);
    this.device.queue.submit([encoder.finish()]);
  }
}

/**
 * wgpu cannot be given a device: it asks `navigator.gpu` for one. So for the length of one call, during which no other
 * script runs, that is an object which answers with the host's device.
 */
function engineOn(device: GPUDevice): Promise<Engine> {
  const { features, limits, adapterInfo: info } = device;
  const adapter = { features, limits, info, requestDevice: () => Promise.resolve(device) };
  const before = Object.getOwnPropertyDescriptor(navigator, 'gpu');
  Object.defineProperty(navigator, 'gpu', {
    configurable: true,
    value: { requestAdapter: () => Promise.resolve(adapter) },
  });
  try {
    return Engine.onWebGpu();
  } finally {
    if (before) Object.defineProperty(navigator, 'gpu', before);
    else Reflect.deleteProperty(navigator, 'gpu');
  }
}

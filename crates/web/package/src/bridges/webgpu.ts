import { Fitter, isVideo, type Picture, type Size } from '../picture.js';
import { Engine, type Facts, Role, type Style } from '../wasm/painter.js';
import { Bridge } from './bridge.js';
import { standingIn } from './standing-in.js';

/** A texture that is merely let go of keeps its memory until the browser collects garbage, so these are destroyed. */
export class WebGpuBridge extends Bridge<GPUTexture> {
  #isLost = false;
  readonly #fitter = new Fitter();
  readonly #ofRoles = new Map<Role, GPUTexture>();
  /** Weakly held, since the core lets go of some whenever the style changes. */
  #ofPasses: WeakRef<GPUTexture>[] = [];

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
    const copy = (source: Picture) => this.device.queue.copyExternalImageToTexture({ source }, destination, [...size]);
    try {
      copy(source);
    } catch (error) {
      // Some browsers take no video here.
      if (!(error instanceof TypeError && isVideo(source))) throw error;
      copy(this.#fitter.redraw(source, size));
    }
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

  override paint(style: Style, facts: Facts): void {
    const create = this.device.createTexture.bind(this.device);
    const createAndNote = (descriptor: GPUTextureDescriptor) => {
      const texture = create(descriptor);
      this.#ofPasses = [...this.#ofPasses.filter((held) => held.deref()), new WeakRef(texture)];
      return texture;
    };
    standingIn(this.device, 'createTexture', createAndNote, () => super.paint(style, facts));
  }

  override dispose(): void {
    super.dispose();
    this.#ofRoles.forEach((texture) => texture.destroy());
    this.#destroyPasses();
  }

  protected makeTexture(role: Role, size: Size): GPUTexture {
    const texture = this.engine.makeTexture(role, ...size) as GPUTexture;
    if (role === Role.Painting) {
      this.engine.forgetPasses();
      this.#destroyPasses();
    }
    // The core may still be using a style's earlier picture.
    if (role !== Role.Picture) this.#ofRoles.get(role)?.destroy();
    this.#ofRoles.set(role, texture);
    return texture;
  }

  #destroyPasses(): void {
    this.#ofPasses.splice(0).forEach((held) => held.deref()?.destroy());
  }

  #copy(from: GPUTexture, to: GPUTexture, size: Size): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyTextureToTexture({ texture: from }, { texture: to }, [...size]);
    this.device.queue.submit([encoder.finish()]);
  }
}

/** wgpu cannot be given a device: it asks `navigator.gpu` for one. */
function engineOn(device: GPUDevice): Promise<Engine> {
  const { features, limits, adapterInfo: info } = device;
  const adapter = { features, limits, info, requestDevice: () => Promise.resolve(device) };
  return standingIn(navigator, 'gpu', { requestAdapter: () => Promise.resolve(adapter) }, () => Engine.onWebGpu());
}

// For three.js's `WebGPURenderer`, on either of its back ends.

import { renderOutput, rtt, texture, uniform, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';

import { WebGpuBridge } from '../bridges/webgpu.js';
import { load, type Options } from '../styled.js';
import { replacePainter, ScenePainter } from './scene-painter.js';

export type { Dials } from './dials.js';
export type { ScenePainter };

export interface PipelineOptions extends Options {
  /** The pass that draws the scene, for its depth and camera. The default is the pipeline's output, if that is one. */
  scenePass?: THREE.PassNode;
}

/** What three.js's back ends have, but do not declare. */
interface Backend {
  device?: GPUDevice;
  gl?: WebGL2RenderingContext;
  get(texture: THREE.Texture): { texture?: GPUTexture; textureGPU?: WebGLTexture };
}

/** Makes painting the last step of the pipeline, after its tone mapping. Set the pipeline's `outputNode` first. */
export async function addPainterly(
  pipeline: THREE.RenderPipeline,
  options: PipelineOptions = {},
): Promise<ScenePainter> {
  await Promise.all([load(options), pipeline.renderer.init()]);
  const { device } = pipeline.renderer.backend as unknown as Backend;
  const bridge = device && (await WebGpuBridge.open(device));
  return replacePainter(pipeline, () => new PipelinePainter(pipeline, bridge, options));
}

const BYTES = { type: THREE.UnsignedByteType, depthBuffer: false };
const FLOATS = {
  type: THREE.FloatType,
  format: THREE.RedFormat,
  minFilter: THREE.NearestFilter,
  magFilter: THREE.NearestFilter,
  depthBuffer: false,
};

class PipelinePainter extends ScenePainter {
  readonly #pipeline: THREE.RenderPipeline;
  readonly #scenePass: THREE.PassNode;
  readonly #before: Pick<THREE.RenderPipeline, 'outputNode' | 'outputColorTransform'>;
  readonly #step: StepNode;
  readonly #color: THREE.RTTNode;
  /** A copy, since the depth buffer itself may be multisampled. */
  readonly #depth: THREE.RTTNode;
  readonly #target = new THREE.RenderTarget(1, 1, BYTES);
  readonly #dialsDepthBuffer = new THREE.DepthTexture(1, 1);
  readonly #dials = new THREE.RenderTarget(1, 1, { depthTexture: this.#dialsDepthBuffer });
  readonly #dialsDepth = rtt(vec4(texture(this.#dialsDepthBuffer).r), null, null, FLOATS);
  readonly #isPainted = uniform(false);
  /** After a pass of its own, three.js binds the framebuffer again that it was drawing to. */
  readonly #emptyPass = rtt(vec4(0), 1, 1, BYTES);

  /** Without a bridge to WebGPU, it opens one to WebGL2. */
  constructor(pipeline: THREE.RenderPipeline, bridge: WebGpuBridge | undefined, options: PipelineOptions) {
    super(options, { Color: THREE.Color, MeshBasicMaterial: THREE.MeshBasicMaterial });
    const { outputNode, outputColorTransform, renderer } = pipeline;
    const scenePass = options.scenePass ?? outputNode;
    if (!(scenePass instanceof THREE.PassNode)) {
      throw new Error('the pipeline’s output is not a `pass(scene, camera)`; give that pass as `scenePass`');
    }
    [this.#pipeline, this.#scenePass, this.#before] = [pipeline, scenePass, { outputNode, outputColorTransform }];
    this.bridge = bridge;
    void bridge?.device.lost.then(() => this.reportLoss());
    if (this.#backend.gl) this.openWebGl(this.#backend.gl, () => renderer.resetState());

    this.#color = rtt(outputColorTransform ? renderOutput(outputNode) : outputNode, null, null, BYTES);
    this.#depth = rtt(vec4(scenePass.getTextureNode('depth').r), null, null, FLOATS);
    this.#dialsDepth.autoUpdate = false;
    const result = this.#isPainted.select(texture(this.#target.texture), this.#color);
    const inputs = [this.#color, this.#depth, this.#dialsDepth, this.#emptyPass];
    this.#step = new StepNode(result, inputs, (frame) => this.#paint(frame));
    Object.assign(pipeline, { outputNode: this.#step, outputColorTransform: false, needsUpdate: true });
  }

  get #backend(): Backend {
    return this.#pipeline.renderer.backend as unknown as Backend;
  }

  #paint(frame: THREE.NodeFrame): void {
    [this.#color, this.#depth].forEach((input) => frame.updateBeforeNode(input));
    const [renderer, { scene, camera }] = [this.#pipeline.renderer, this.#scenePass];
    const { width, height } = this.#color.renderTarget as THREE.RenderTarget;
    this.#target.setSize(width, height);
    renderer.initRenderTarget(this.#target);
    const handleOf = (own: THREE.Texture) => this.#backend.get(own).texture ?? this.#backend.get(own).textureGPU;
    const hasDials = this.dialsMap.isInUse && this.enabled;
    if (hasDials) this.#drawDials(frame, width, height);
    this.#isPainted.value = this.paintScene({
      color: handleOf(this.#color.value),
      depth: handleOf(this.#depth.value),
      dials: hasDials ? [handleOf(this.#dials.texture), handleOf(this.#dialsDepth.value)] : undefined,
      target: handleOf(this.#target.texture),
      size: [width, height],
      scene: scene as THREE.Scene,
      camera,
      renderer,
      hasLogarithmicDepth: renderer.logarithmicDepthBuffer,
    });
    if (this.#backend.gl) this.#emptyPass.updateBefore(frame);
  }

  #drawDials(frame: THREE.NodeFrame, width: number, height: number): void {
    const [renderer, { scene, camera }] = [this.#pipeline.renderer, this.#scenePass];
    const before = renderer.getRenderTarget();
    this.#dials.setSize(width, height);
    renderer.setRenderTarget(this.#dials);
    this.dialsMap.draw(renderer, scene, camera);
    renderer.setRenderTarget(before);
    this.#dialsDepth.textureNeedsUpdate = true;
    this.#dialsDepth.updateBefore(frame);
  }

  override dispose(): void {
    if (this.#pipeline.outputNode === this.#step) Object.assign(this.#pipeline, this.#before, { needsUpdate: true });
    const targets = [this.#color, this.#depth, this.#dials, this.#dialsDepth, this.#target, this.#emptyPass];
    targets.forEach((own) => own.dispose());
    super.dispose();
  }
}

/** Has the value of `result`, and calls `step` once in each frame before that is read. */
class StepNode extends THREE.Node {
  constructor(
    private readonly result: THREE.Node,
    private readonly inputs: THREE.Node[],
    private readonly step: (frame: THREE.NodeFrame) => void,
  ) {
    super('vec4');
    this.updateBeforeType = THREE.NodeUpdateType.FRAME;
  }

  override setup(builder: THREE.NodeBuilder): THREE.Node {
    this.inputs.forEach((input) => input.build(builder));
    return this.result;
  }

  override updateBefore(frame: THREE.NodeFrame): undefined {
    this.step(frame);
  }
}

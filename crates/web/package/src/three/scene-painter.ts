// What both of three.js's renderers need: a painter that takes colour, depth and a camera.

import type { Camera, Object3D, Scene } from 'three';

import { outliveContext, WebGlBridge } from '../bridges/webgl.js';
import type { Size } from '../picture.js';
import { type Options, Styled } from '../styled.js';
import { Role } from '../wasm/painter.js';
import { type Dials, DialsMap, type Library } from './dials.js';

/** @internal One frame. The textures are the handles of WebGPU or WebGL2. */
export interface SceneFrame {
  color: unknown;
  /** One channel of 32-bit floats, with the depth buffer's values. */
  depth: unknown;
  /** If any object has had dials: their map, and its depth in the same form. */
  dials: readonly [unknown, unknown] | undefined;
  target: unknown;
  size: Size;
  scene: Scene;
  camera: Camera;
  renderer: { getClearAlpha(): number };
  hasLogarithmicDepth: boolean;
}

/** three.js's `WebGLCoordinateSystem`. Importing it would bring `three` into a bundle that has `three/webgpu`. */
const WEBGL_COORDINATES = 2000;

const painters = new WeakMap<object, ScenePainter>();

/** @internal A pipeline or a composer has one painter. React, for one, sets up twice before it cleans up. */
export function replacePainter(host: object, make: () => ScenePainter): ScenePainter {
  painters.get(host)?.dispose();
  const painter = make();
  painters.set(host, painter);
  return painter;
}

export abstract class ScenePainter extends Styled {
  /** While it is false, the scene is shown unpainted. */
  enabled = true;
  /** The distance from the camera to the subject. What lies well behind that is painted more broadly. */
  focus: number | undefined;

  /** @internal */
  protected readonly dialsMap: DialsMap;

  /** @internal */
  protected constructor(options: Options, three: Library) {
    super(options);
    this.dialsMap = new DialsMap(three);
  }

  /** Gives an object, and all under it, dials of its own. Without `dials`, it takes them away. A wrong one throws. */
  setDials(object: Object3D, dials?: Dials): void {
    this.dialsMap.set(object, dials);
  }

  override dispose(): void {
    this.dialsMap.dispose();
    super.dispose();
  }

  /** @internal Says whether the target now holds a painting. */
  protected paintScene({
    color,
    depth,
    dials,
    target,
    size,
    scene,
    camera,
    renderer,
    hasLogarithmicDepth,
  }: SceneFrame): boolean {
    const bridge = this.bridge;
    if (!bridge || !this.enabled || size.includes(0)) return false;
    const hasAlpha = scene.background === null && renderer.getClearAlpha() < 1;
    // The core reads depth through the projection, which logarithmic depth does not follow.
    const matrices = hasLogarithmicDepth ? undefined : matricesOf(camera);
    if (dials && !matrices) this.report('objects’ dials need depth; switch `logarithmicDepthBuffer` off');
    const hasDials = Boolean(dials && matrices);
    const paint = () => {
      bridge.copyIn(Role.Color, color, size);
      bridge.copyIn(Role.Depth, depth, size);
      if (dials) [Role.Dials, Role.DialsDepth].forEach((role, index) => bridge.copyIn(role, dials[index], size));
      this.paintOn(bridge, size, { hasAlpha, hasDials, matrices, focus: this.focus });
      bridge.copyOut(target, size);
    };
    return this.attempt(() => bridge.use(paint));
  }

  /** @internal */
  protected openWebGl(gl: WebGL2RenderingContext, resetHost: () => void): void {
    const open = () => (this.bridge = WebGlBridge.open(gl, resetHost));
    open();
    outliveContext(
      gl.canvas,
      this.lifetime,
      () => this.reportLoss(),
      () => this.attempt(open),
    );
  }
}

/** The view and the projection. The core wants depth from 0 to 1, where WebGL's usual projection gives −1 to 1. */
function matricesOf(camera: Camera): Float32Array {
  const projection = camera.projectionMatrix.elements;
  const isCentred = camera.coordinateSystem === WEBGL_COORDINATES && !camera.reversedDepth;
  const isOfDepth = (index: number) => index % 4 === 2;
  const fromZero = projection.map((z, index) =>
    isCentred && isOfDepth(index) ? (z + (projection[index + 1] ?? 0)) / 2 : z,
  );
  return new Float32Array([...camera.matrixWorldInverse.elements, ...fromZero]);
}

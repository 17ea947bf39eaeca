// For three.js's `WebGLRenderer` and its `EffectComposer`.

import * as THREE from 'three';
import type { EffectComposer } from 'three/examples/jsm/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/examples/jsm/postprocessing/OutputPass.js';
import { Pass } from 'three/examples/jsm/postprocessing/Pass.js';
import type { RenderPass } from 'three/examples/jsm/postprocessing/RenderPass.js';
import { ShaderPass } from 'three/examples/jsm/postprocessing/ShaderPass.js';
import { CopyShader } from 'three/examples/jsm/shaders/CopyShader.js';

import { load, type Options } from '../styled.js';
import { replacePainter, ScenePainter } from './scene-painter.js';

export type { Dials } from './dials.js';
export type { ScenePainter };

type Target = THREE.WebGLRenderTarget;

/** Makes painting the last step of the composer, after its tone mapping. Add your own passes first. */
export async function addPainterly(composer: EffectComposer, options: Options = {}): Promise<ScenePainter> {
  await load(options);
  const scenePass = composer.passes.find((pass): pass is RenderPass => 'isRenderPass' in pass);
  if (!scenePass) throw new Error('the composer has no `RenderPass`; add one first');
  return replacePainter(composer, () => new ComposerPainter(composer, scenePass, options));
}

const FLOATS = {
  type: THREE.FloatType,
  format: THREE.RedFormat,
  minFilter: THREE.NearestFilter,
  magFilter: THREE.NearestFilter,
  depthBuffer: false,
};

class ComposerPainter extends ScenePainter {
  readonly #composer: EffectComposer;
  readonly #scenePass: RenderPass;
  readonly #added: Pass[] = [];
  readonly #copy = new ShaderPass(CopyShader);
  /** A copy, since later passes clear the composer's own depth. */
  readonly #depth = new THREE.WebGLRenderTarget(1, 1, FLOATS);
  readonly #dials = new THREE.WebGLRenderTarget(1, 1, { depthTexture: new THREE.DepthTexture(1, 1) });
  readonly #dialsDepth = new THREE.WebGLRenderTarget(1, 1, FLOATS);
  readonly #target = new THREE.WebGLRenderTarget(1, 1, { depthBuffer: false });

  constructor(composer: EffectComposer, scenePass: RenderPass, options: Options) {
    super(options, { Color: THREE.Color, MeshBasicMaterial: THREE.MeshBasicMaterial });
    [this.#composer, this.#scenePass] = [composer, scenePass];
    const { renderer, passes } = composer;
    this.openWebGl(renderer.getContext() as WebGL2RenderingContext, () => resetState(renderer));
    this.#copy.material.blending = THREE.NoBlending;

    const add = (pass: Pass, index: number) => {
      composer.insertPass(pass, index);
      this.#added.push(pass);
    };
    // As the last pass, each of these drew to the screen in a way that gave it tone mapping and sRGB.
    const last = passes.findLast((pass) => pass.enabled);
    if (last === scenePass || (last && 'bloomTintColors' in last)) add(new OutputPass(), passes.length);
    add(new StepPass(false, (_, read) => giveDepthTexture(read)), passes.indexOf(scenePass));
    add(new StepPass(false, (_, read) => this.#keepDepth(read)), passes.indexOf(scenePass) + 1);
    add(new StepPass(true, (write, read) => this.#paint(write, read)), passes.length);
  }

  #keepDepth(read: Target): void {
    this.#depth.setSize(read.width, read.height);
    this.#draw(read.depthTexture, this.#depth);
    if (!this.dialsMap.isInUse || !this.enabled) return;
    [this.#dials, this.#dialsDepth].forEach((own) => own.setSize(read.width, read.height));
    this.#composer.renderer.setRenderTarget(this.#dials);
    this.dialsMap.draw(this.#composer.renderer, this.#scenePass.scene, this.#scenePass.camera);
    this.#draw(this.#dials.depthTexture, this.#dialsDepth);
  }

  #paint(write: Target | null, read: Target): void {
    const [renderer, { scene, camera }] = [this.#composer.renderer, this.#scenePass];
    this.#target.setSize(read.width, read.height);
    renderer.initRenderTarget(this.#target);
    const handleOf = (own: Target) =>
      (renderer.properties.get(own.texture) as { __webglTexture: unknown }).__webglTexture;
    const isPainted = this.paintScene({
      color: handleOf(read),
      depth: handleOf(this.#depth),
      dials: this.dialsMap.isInUse ? [handleOf(this.#dials), handleOf(this.#dialsDepth)] : undefined,
      target: handleOf(this.#target),
      // The composer multiplies by the pixel ratio, and does not round.
      size: [Math.floor(read.width), Math.floor(read.height)],
      scene,
      camera,
      renderer,
      hasLogarithmicDepth: renderer.capabilities.logarithmicDepthBuffer,
    });
    this.#draw((isPainted ? this.#target : read).texture, write);
  }

  /** `null` is the screen. */
  #draw(texture: THREE.Texture | null, to: Target | null): void {
    this.#copy.renderToScreen = to === null;
    this.#copy.render(this.#composer.renderer, to as Target, { texture } as Target, 0, false);
  }

  override dispose(): void {
    this.#added.forEach((pass) => this.#composer.removePass(pass));
    const targets = [this.#depth, this.#dials, this.#dialsDepth, this.#target];
    [...this.#added, this.#copy, ...targets].forEach((own) => own.dispose());
    super.dispose();
  }
}

/** three.js's own reset forgets that depth is reversed. */
function resetState(renderer: THREE.WebGLRenderer): void {
  const isReversed = renderer.state.buffers.depth.getReversed();
  renderer.resetState();
  renderer.state.buffers.depth.setReversed(isReversed);
  renderer.state.buffers.depth.setClear(1);
}

/** A composer's buffers keep their depth where it cannot be read, unless they have a texture for it. */
function giveDepthTexture(target: Target): void {
  if (target.depthTexture) return;
  target.dispose();
  target.depthTexture = new THREE.DepthTexture(target.width, target.height);
  if (target.stencilBuffer) {
    Object.assign(target.depthTexture, { format: THREE.DepthStencilFormat, type: THREE.UnsignedInt248Type });
  }
}

/** A pass that calls `step`, with `null` to write to if that is the screen. */
class StepPass extends Pass {
  constructor(
    needsSwap: boolean,
    private readonly step: (write: Target | null, read: Target) => void,
  ) {
    super();
    this.needsSwap = needsSwap;
  }

  override render(_: THREE.WebGLRenderer, write: Target, read: Target): void {
    this.step(this.renderToScreen ? null : write, read);
  }
}

// It only has to pass the type checker, with the types as they were packed.

import { Painter, type StyleName } from 'painterly';
import { addPainterly } from 'painterly/three';
import { addPainterly as addToComposer } from 'painterly/three-webgl';
import type { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import type { RenderPipeline } from 'three/webgpu';

export async function use(canvas: HTMLCanvasElement, pipeline: RenderPipeline, composer: EffectComposer) {
  const style: StyleName = 'oil';
  const painter = await Painter.create(canvas, { style });
  await painter.paint(new Image());
  // @ts-expect-error: an address is not a picture.
  await painter.paint('photo.jpg');
  (await addPainterly(pipeline, { style })).focus = 3;
  (await addToComposer(composer)).set('stroke_size', 1.5);
}

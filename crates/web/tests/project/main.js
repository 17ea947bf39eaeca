// A host of the package, which the tests steer through `window`.

import * as painterly from 'painterly';

const SIDE = 256;
/** The wall's distance, and how far the camera moves to shift it by one pixel. */
const DISTANCE = 5;
const PIXEL = (2 * DISTANCE * Math.tan(Math.PI / 8)) / SIDE;

window.painterly = painterly;
window.reported = [];
const onError = (error) => window.reported.push(error.message);

window.startPainter = async (options) => {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  window.painter = await painterly.Painter.create(canvas, { onError, ...options });
};

/** An unlit wall with a picture on it, and a ball before it. */
async function sceneOf(THREE) {
  const map = await new THREE.TextureLoader().loadAsync('picture.png');
  Object.assign(map, { colorSpace: THREE.SRGBColorSpace, generateMipmaps: false, minFilter: THREE.LinearFilter });
  const scene = new THREE.Scene();
  scene.background = new THREE.Color('skyblue');
  scene.add(new THREE.Mesh(new THREE.PlaneGeometry(8, 6), new THREE.MeshBasicMaterial({ map })));
  const ball = new THREE.Mesh(new THREE.SphereGeometry(0.5), new THREE.MeshBasicMaterial({ color: 'tomato' }));
  ball.position.set(0.3, 0.5, 2);
  window.hideBall = () => void (ball.visible = false);
  window.dial = (index, dials) => window.painter.setDials(scene.children[index], dials);
  return scene.add(ball);
}

async function withComposer(settings) {
  const THREE = await import('three');
  const { EffectComposer } = await import('three/addons/postprocessing/EffectComposer.js');
  const { RenderPass } = await import('three/addons/postprocessing/RenderPass.js');
  const { addPainterly } = await import('painterly/three-webgl');
  const renderer = new THREE.WebGLRenderer(settings);
  const chainFor = (scene, camera) => {
    const composer = new EffectComposer(renderer);
    composer.addPass(new RenderPass(scene, camera));
    return composer;
  };
  return { THREE, renderer, chainFor, addPainterly };
}

async function withPipeline(settings) {
  const THREE = await import('three/webgpu');
  const { pass } = await import('three/tsl');
  const { addPainterly } = await import('painterly/three');
  const renderer = await new THREE.WebGPURenderer(settings).init();
  const chainFor = (scene, camera) => new THREE.RenderPipeline(renderer, pass(scene, camera));
  return { THREE, renderer, chainFor, addPainterly };
}

window.startThree = async ({ usesComposer, settings }) => {
  const { THREE, renderer, chainFor, addPainterly } = await (usesComposer ? withComposer : withPipeline)(settings);
  renderer.setSize(SIDE, SIDE);
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  document.body.append(renderer.domElement);
  const [scene, camera] = [await sceneOf(THREE), new THREE.PerspectiveCamera(45, 1, 0.5, 50)];
  const chain = chainFor(scene, camera);

  window.addPainterly = async (style) => void (window.painter = await addPainterly(chain, { style, onError }));
  window.addTwice = async () => {
    const [first, second] = await Promise.all([1, 2].map(() => addPainterly(chain, { style: 'none', onError })));
    first.dispose();
    window.painter = second;
  };
  window.resize = (side) => [renderer, chain].forEach((sized) => sized.setSize?.(side, side));
  /** With the camera so many of the wall's pixels to the right and up. */
  window.draw = async (right = 0, up = 0) => {
    camera.position.set(right * PIXEL, up * PIXEL, DISTANCE);
    await new Promise((resolve) => requestAnimationFrame(resolve));
    chain.render();
    return renderer.domElement.toDataURL();
  };
};

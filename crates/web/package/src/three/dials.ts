// Draws the core's map of dials. Only the objects that have any are drawn, each in one flat colour, and the core
// compares their depth with the scene's, so that hidden parts do not count.

import type * as THREE from 'three';

/** Factors on the style's dials. What is left out follows the object above, or else is 1. */
export interface Dials {
  /** From 0, which leaves the object unpainted, to 2. */
  strength?: number;
  /** From 0.25 to 3. */
  stroke_size?: number;
  /** From 0 to 2. */
  detail?: number;
  /** Whether the painting is about it. It is then painted more finely, and all else more loosely. */
  subject?: boolean;
}

/** @internal `three` and `three/webgpu` each have these, and a bundle should hold only one of the two. */
export type Library = Pick<typeof THREE, 'Color' | 'MeshBasicMaterial'>;

/** @internal What both renderers can do. */
export interface Renderer {
  autoClear: boolean;
  getClearAlpha(): number;
  getClearColor(target: never): unknown;
  setClearColor(color: THREE.Color, alpha: number): void;
  clear(): unknown;
  render(object: THREE.Object3D, camera: THREE.Camera): unknown;
}

const RANGES: Record<string, readonly [number, number]> = { strength: [0, 2], stroke_size: [0.25, 3], detail: [0, 2] };

/** The numbers are `DoubleSide` and `NoBlending`. */
const FLAT = { side: 2, blending: 0, toneMapped: false } as const;

type Drawn = THREE.Mesh & Partial<Pick<THREE.InstancedMesh, 'instanceColor'>>;

/** @internal */
export class DialsMap {
  readonly #given = new WeakMap<THREE.Object3D, Dials>();
  /** One for each different set of dials in a frame. */
  readonly #materials: THREE.MeshBasicMaterial[] = [];
  /** It stays true, since the core's shaders differ with a map and without one. */
  isInUse = false;

  constructor(private readonly three: Library) {}

  set(object: THREE.Object3D, dials: Dials | undefined): void {
    if (!(object as Partial<THREE.Object3D> | undefined)?.isObject3D) throw new Error('give an object of three.js');
    const entries = Object.entries(dials ?? {}).filter(([, value]) => value !== undefined);
    for (const [name, value] of entries.filter(([name]) => name !== 'subject')) {
      const range = RANGES[name];
      if (!range)
        throw new Error(`an object has no dial \`${name}\`; choose from strength, stroke_size, detail, subject`);
      if (!(value >= range[0] && value <= range[1])) throw new Error(`\`${name}\` must be from ${range.join(' to ')}`);
    }
    if (entries.length > 0) this.#given.set(object, Object.fromEntries(entries));
    else this.#given.delete(object);
    this.isInUse ||= entries.length > 0;
  }

  /** Into the renderer's present target. */
  draw(renderer: Renderer, scene: THREE.Object3D, camera: THREE.Camera): void {
    const [tops, meshes] = [[] as THREE.Object3D[], new Map<Drawn, Dials>()];
    const visit = (object: THREE.Object3D, above: Dials | undefined) => {
      if (!object.visible) return;
      const own = this.#given.get(object);
      const dials = own ? { ...above, ...own } : above;
      if (own && !above) tops.push(...(object === scene ? scene.children : [object]));
      if (dials && 'material' in object) meshes.set(object as Drawn, dials);
      object.children.forEach((child) => visit(child, dials));
    };
    visit(scene, undefined);
    const hasSubject = [...meshes.values()].some((dials) => dials.subject);
    const flats = new Map([...new Set(meshes.values())].map((own, index) => [own, this.#flat(index, own, hasSubject)]));

    const undo = [...meshes].map(([mesh, dials]) => standIn(mesh, flats.get(dials)));
    const [color, alpha, autoClear] = [new this.three.Color(), renderer.getClearAlpha(), renderer.autoClear];
    renderer.getClearColor(color as never);
    try {
      renderer.setClearColor(new this.three.Color(0), hasSubject ? 0 : 0.5);
      renderer.clear();
      renderer.autoClear = false;
      tops.forEach((top) => renderer.render(top, camera));
    } finally {
      undo.forEach((step) => step());
      renderer.setClearColor(color, alpha);
      renderer.autoClear = autoClear;
    }
  }

  #flat(index: number, dials: Dials, hasSubject: boolean): THREE.MeshBasicMaterial {
    const material = (this.#materials[index] ??= new this.three.MeshBasicMaterial(FLAT));
    const { strength = 1, stroke_size = 1, detail = 1, subject = false } = dials;
    material.color.setRGB(strength / 4, stroke_size / 4, detail / 4);
    material.opacity = hasSubject ? Number(subject) : 0.5;
    return material;
  }

  dispose(): void {
    this.#materials.forEach((material) => material.dispose());
  }
}

/** Gives a mesh the flat colour, and returns how to undo that. Points, lines and sprites are left out. */
function standIn(mesh: Drawn, flat: THREE.Material | undefined): () => void {
  const { material, instanceColor, layers } = mesh;
  const mask = layers.mask;
  if (mesh.isMesh && flat) mesh.material = flat;
  else layers.mask = 0;
  if (instanceColor) mesh.instanceColor = null;
  return () => {
    [mesh.material, layers.mask] = [material, mask];
    if (instanceColor) mesh.instanceColor = instanceColor;
  };
}

// What can be painted, and when it is ready for that.

export type Picture = HTMLImageElement | HTMLVideoElement | HTMLCanvasElement | OffscreenCanvas | ImageBitmap;

/** @internal */
export type Size = readonly [width: number, height: number];

// A worker has no class of elements to compare with.
const isImage = (picture: Picture): picture is HTMLImageElement => 'naturalWidth' in picture;

/** @internal */
export const isVideo = (picture: Picture): picture is HTMLVideoElement => 'videoWidth' in picture;

function ownSize(picture: Picture): Size {
  if (isImage(picture)) return [picture.naturalWidth, picture.naturalHeight];
  return isVideo(picture) ? [picture.videoWidth, picture.videoHeight] : [picture.width, picture.height];
}

/** @internal Gives nothing if the picture has its pixels already. */
export function whenLoaded(picture: Picture): Promise<void> | undefined {
  const unreadable = () => new Error('the picture or video cannot be loaded; check its address and its format');
  if (isImage(picture) && !(picture.complete && picture.naturalWidth > 0)) {
    return picture.decode().catch(() => Promise.reject(unreadable()));
  }
  if (!isVideo(picture) || picture.readyState >= picture.HAVE_CURRENT_DATA) return undefined;
  return new Promise((resolve, reject) => {
    if (picture.error) reject(unreadable());
    // The second comes after a seek.
    for (const event of ['loadeddata', 'canplay']) picture.addEventListener(event, () => resolve(), { once: true });
    picture.addEventListener('error', () => reject(unreadable()), { once: true });
  });
}

/** @internal Makes pictures fit for an upload, by way of a canvas that it keeps. */
export class Fitter {
  #context: OffscreenCanvasRenderingContext2D | null = null;

  fit(picture: Picture, maxSide: number): { source: Picture; size: Size } {
    const own = ownSize(picture);
    if (own.includes(0)) throw new Error('the picture has no pixels; give it a width and a height');
    const scale = Math.min(1, maxSide / Math.max(...own));
    const size: Size = [Math.max(1, Math.round(own[0] * scale)), Math.max(1, Math.round(own[1] * scale))];
    // An image's pixels may differ from the size that it reports, as with SVG and `srcset`.
    return { source: scale === 1 && !isImage(picture) ? picture : this.redraw(picture, size), size };
  }

  redraw(picture: Picture, size: Size): OffscreenCanvas {
    const kept = this.#context?.canvas.width === size[0] && this.#context.canvas.height === size[1] && this.#context;
    const context = kept || contextOf(size);
    // A picture from another site taints the canvas for good, so it is kept only from frame to frame of a video.
    this.#context = isVideo(picture) ? context : null;
    context.globalCompositeOperation = 'copy';
    context.drawImage(picture, 0, 0, ...size);
    return context.canvas;
  }
}

/** What each picture was found to be, and the content that this was found of. */
const transparency = new WeakMap<Picture, { of: string; isTransparent: boolean }>();

/** @internal It looks once, at a small copy, and again only when the picture has another size or address. */
export function isTransparent(picture: Picture): boolean {
  const [SIDE, ALMOST_OPAQUE] = [256, 253];
  if (isVideo(picture) || ownSize(picture).includes(0)) return false;
  const [known, of] = [
    transparency.get(picture),
    `${ownSize(picture).join()} ${isImage(picture) ? picture.currentSrc : ''}`,
  ];
  if (known?.of === of) return known.isTransparent;
  const context = contextOf([SIDE, SIDE]);
  context.drawImage(picture, 0, 0, SIDE, SIDE);
  const { data } = context.getImageData(0, 0, SIDE, SIDE);
  const isTransparent = data.some((value, index) => index % 4 === 3 && value < ALMOST_OPAQUE);
  transparency.set(picture, { of, isTransparent });
  return isTransparent;
}

function contextOf(size: Size): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(...size).getContext('2d');
  if (!context) throw new Error('the browser has no memory for another canvas');
  context.imageSmoothingQuality = 'high';
  return context;
}

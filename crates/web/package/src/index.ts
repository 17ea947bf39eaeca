export { Painter, type PainterOptions } from './painter.js';
export type { Picture } from './picture.js';
export { styleNames, type Options, type Styled, type StyleName, type StyleSource } from './styled.js';

import { DEFAULT_THEME } from '@mantine/core';
import { INKS } from './inks';

/** An SVG document that needs no style sheet. Sizes are in pixels. */
export interface PlotImage {
  svg: string;
  width: number;
  height: number;
}

const SVG = 'http://www.w3.org/2000/svg';
const PNG_SCALE = 2;
const [WIDTH, MARGIN, LINE] = [640, 24, 20];
const SCHEME = 'data-mantine-color-scheme';
const PAINT =
  'fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray opacity stop-color vector-effect font-size font-weight text-anchor dominant-baseline display'.split(
    ' ',
  );

function create(tag: string, attributes: Record<string, string | number>, text: string = ''): SVGElement {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** The page is not painted before the scheme is put back. */
function inLightScheme<T>(read: () => T): T {
  const root = document.documentElement;
  const scheme = root.getAttribute(SCHEME) ?? 'light';
  root.setAttribute(SCHEME, 'light');
  try {
    return read();
  } finally {
    root.setAttribute(SCHEME, scheme);
  }
}

function selfContained(drawing: SVGSVGElement): SVGSVGElement {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll<SVGElement>('*')];
  [drawing, ...drawing.querySelectorAll('*')].forEach((element, i) => {
    const style = getComputedStyle(element);
    for (const name of ['class', 'style', 'tabindex']) copies[i].removeAttribute(name);
    if (element.tagName === 'a') copies[i].removeAttribute('href');
    for (const name of PAINT) copies[i].setAttribute(name, style.getPropertyValue(name));
  });
  return copy;
}

/**
 * Drawings of the page, such as a map and its colour bar, one below the other on white, under a title and above
 * lines of text. They keep their sizes relative to each other, and take the light scheme's colours.
 */
export function imageOfDrawings(title: string, drawings: SVGSVGElement[], lines: string[] = []): PlotImage {
  const boxes = drawings.map((drawing) => drawing.getBoundingClientRect());
  const scale = (WIDTH - 2 * MARGIN) / Math.max(...boxes.map(({ width }) => width));
  const text = (content: string, y: number, size: number): SVGElement =>
    create('text', { x: MARGIN, y, 'font-size': size, fill: INKS.light.text }, content);
  const parts = [text(title, MARGIN + 10, 16)];
  let y = 2 * MARGIN + 10;
  inLightScheme(() => drawings.map(selfContained)).forEach((copy, i) => {
    const { width, height } = boxes[i];
    const left = (WIDTH - scale * width) / 2;
    const group = create('g', { transform: `translate(${left} ${y}) scale(${scale})` });
    for (const [name, value] of Object.entries({ width, height })) copy.setAttribute(name, String(value));
    group.append(copy);
    parts.push(group);
    y += scale * height + MARGIN;
  });
  parts.push(...lines.map((line, i) => text(line, y + i * LINE, 13)));
  const height = Math.ceil(y + lines.length * LINE);
  const svg = create('svg', { width: WIDTH, height, 'font-family': DEFAULT_THEME.fontFamily });
  svg.append(create('rect', { width: WIDTH, height, fill: INKS.light.paper }), ...parts);
  return { svg: new XMLSerializer().serializeToString(svg), width: WIDTH, height };
}

export async function pngOf({ svg, width, height }: PlotImage): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * width, PNG_SCALE * height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

// These functions run in the page, so each stands alone.

/** Keeps on each canvas where its text was drawn, in CSS pixels. It misses all that was drawn before it first ran. */
export function recordCanvasText() {
  const { prototype } = CanvasRenderingContext2D;
  if (prototype.isRecorded) return;
  prototype.isRecorded = true;
  const { clearRect, fillText } = prototype;
  prototype.clearRect = function (...box) {
    this.canvas.texts = [];
    clearRect.apply(this, box);
  };
  prototype.fillText = function (text, x, y, ...rest) {
    const ink = this.measureText(text);
    const toCanvas = new DOMMatrix().scale(1 / devicePixelRatio).multiply(this.getTransform());
    const from = toCanvas.transformPoint({ x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent });
    const to = toCanvas.transformPoint({ x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent });
    const box = new DOMRect(from.x, from.y, to.x - from.x, to.y - from.y);
    if (String(text).trim()) (this.canvas.texts ??= []).push({ text, box, font: this.font });
    fillText.call(this, text, x, y, ...rest);
  };
}

/** Waits for the fonts, and for each chart to follow its box, which it does a few frames after a change of layout. */
export async function settleCharts(mayHaveMoved) {
  const MOST_FRAMES = 20;
  const lags = (canvas) => canvas.style.width && Math.abs(canvas.clientWidth - canvas.parentElement.clientWidth) > 2;
  const isUnsettled = () => [...document.querySelectorAll('canvas')].some(lags);
  for (let frame = 0; (mayHaveMoved && frame < 2) || (frame < MOST_FRAMES && isUnsettled()); frame++)
    await new Promise(requestAnimationFrame);
  await document.fonts.ready;
}

/**
 * Lists the text that is cut off, leaves its box or lies on other text, in the topmost layer of the page.
 * Text may wait below the fold of something that scrolls, but not beside it.
 */
export function findTextFaults() {
  const SLACK_PX = 1;
  const SELECT_ARROW_PX = 18;
  const LAYERS = [':popover-open', 'dialog:modal', 'aside[aria-label=Manual]', 'body'];
  const root = LAYERS.map((layer) => document.querySelector(layer)).find(Boolean);
  const faults = new Set();
  const pieces = [];
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  const quote = (text) => `“${String(text).trim().replace(/\s+/g, ' ').slice(0, 50)}”`;
  const isShown = (element) => element.checkVisibility({ visibilityProperty: true }) && !element.closest('.unseen');
  const leaves = (inner, outer, from, to) => inner[from] < outer[from] - SLACK_PX || inner[to] > outer[to] + SLACK_PX;

  const frames = new Map();
  /** The boxes around an element that cut, scroll or visibly enclose it, from the inside out. */
  function framesOf(element) {
    if (!element) return [];
    if (!frames.has(element)) {
      const style = getComputedStyle(element);
      const scrolls = /auto|scroll/.test(style.overflowY);
      const cuts = style.overflowX !== 'visible';
      const encloses =
        element.matches('button, td, th') ||
        (style.borderLeftStyle !== 'none' && style.borderRightStyle !== 'none') ||
        style.backgroundColor !== 'rgba(0, 0, 0, 0)';
      const own = cuts || encloses ? [{ element, box: element.getBoundingClientRect(), scrolls, cuts }] : [];
      const floats = element === root || element.matches(':popover-open');
      frames.set(element, [...own, ...(floats ? [] : framesOf(element.parentElement))]);
    }
    return frames.get(element);
  }

  function add(text, box, element, around = framesOf(element)) {
    let mayBeBelow = false;
    for (const frame of [...around, { box: new DOMRect(0, 0, innerWidth, innerHeight), cuts: true }]) {
      mayBeBelow ||= frame.scrolls;
      if (leaves(box, frame.box, 'left', 'right') || (!mayBeBelow && leaves(box, frame.box, 'top', 'bottom'))) {
        faults.add(`${quote(text)} ${frame.cuts ? 'is cut off' : 'leaves its box'}`);
        return;
      }
    }
    pieces.push({ text, box, element, around });
  }

  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (walker.nextNode()) {
    const { data, parentElement: element } = walker.currentNode;
    if (!data.trim() || element.closest('select, textarea') || !isShown(element)) continue;
    if (element.matches('details:not([open])')) continue;
    range.setStart(walker.currentNode, data.search(/\S/));
    range.setEnd(walker.currentNode, data.trimEnd().length);
    for (const { x, y, width, height } of range.getClientRects()) {
      // A line's box is taller than its letters, by about a sixth above and a tenth below.
      if (width > 0) add(data, new DOMRect(x, y + height / 6, width, height * (1 - 1 / 6 - 1 / 10)), element);
    }
  }

  for (const field of root.querySelectorAll(
    'select, input:not([type=checkbox], [type=radio], [type=range], [type=file])',
  )) {
    if (!isShown(field)) continue;
    const isSelect = field.matches('select');
    const text = isSelect ? (field.selectedOptions[0]?.text ?? '') : field.value || field.placeholder;
    const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(field);
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const roomPx =
      field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - (isSelect ? SELECT_ARROW_PX : 0);
    if (ruler.measureText(text).width > roomPx + SLACK_PX) faults.add(`${quote(text)} is cut off in its field`);
    add(text || 'An empty field', field.getBoundingClientRect(), field, framesOf(field.parentElement));
  }

  for (const canvas of root.querySelectorAll('canvas')) {
    if (!isShown(canvas)) continue;
    const frame = { box: canvas.getBoundingClientRect(), cuts: true };
    if (!canvas.texts?.length) faults.add('A chart has no lettering');
    for (const { text, box, font } of canvas.texts ?? []) {
      if (!font.includes('NoiseBench Text')) faults.add(`A chart is lettered in ${font}`);
      const placed = new DOMRect(
        frame.box.x + box.left,
        frame.box.y + box.top,
        Math.abs(box.width),
        Math.abs(box.height),
      );
      add(text, placed, canvas, [frame, ...framesOf(canvas.parentElement)]);
    }
  }

  /** Whether scrolling keeps one piece from lying on the other: it is out of sight, or under a sticky heading. */
  const isScrolledAway = (piece, other) =>
    piece.around.some(
      (frame) =>
        frame.scrolls &&
        (other.around.includes(frame)
          ? frame.element.scrollTop > 0 && other.element.closest('thead')
          : leaves(piece.box, frame.box, 'top', 'bottom')),
    );
  pieces.sort((a, b) => a.box.top - b.box.top);
  for (const [index, upper] of pieces.entries()) {
    for (let next = index + 1; pieces[next]?.box.top < upper.box.bottom - SLACK_PX; next++) {
      const lower = pieces[next];
      const sharedPx = Math.min(upper.box.right, lower.box.right) - Math.max(upper.box.left, lower.box.left);
      if (sharedPx <= SLACK_PX || isScrolledAway(upper, lower) || isScrolledAway(lower, upper)) continue;
      faults.add(`${quote(upper.text)} overlaps ${quote(lower.text)}`);
    }
  }
  return [...faults];
}

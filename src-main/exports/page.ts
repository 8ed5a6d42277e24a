import { InputError } from '../../src-shared/core/errors';
import type { Block, Report } from '../../src-shared/reports/report';
import { drawBars, drawChart } from './charts';
import { COLORS, LEADING, TONE_COLORS, label, rectangle, segment, type Shape, type TextShape } from './drawing';
import { shorten, type Allowance, type Shortened } from './shorten';
import { widthOf, wrap } from './typeface';

/** A4. */
export const PAGE = { width: 595, height: 842, margin: 36 };
export const FULL_WIDTH = PAGE.width - 2 * PAGE.margin;
export const GUTTER = 18;
export const HALF_WIDTH = (FULL_WIDTH - GUTTER) / 2;
export const LABEL_WIDTH = 70;
/** Below this are the notes on what was cut or replaced, and the footer. */
export const BODY_BOTTOM = 784;

const CHART_HEIGHTS = { least: 100, most: 190 };
const ALLOWANCES: Allowance[] = [
  { paragraphCharacters: 4000, factCharacters: 1200, rows: 30 },
  { paragraphCharacters: 2500, factCharacters: 500, rows: 20 },
  { paragraphCharacters: 1500, factCharacters: 500, rows: 14 },
  { paragraphCharacters: 1000, factCharacters: 300, rows: 10 },
  { paragraphCharacters: 600, factCharacters: 250, rows: 8 },
  { paragraphCharacters: 600, factCharacters: 250, rows: 6 },
  { paragraphCharacters: 400, factCharacters: 250, rows: 5 },
  { paragraphCharacters: 400, factCharacters: 250, rows: 4 },
  { paragraphCharacters: 280, factCharacters: 250, rows: 3 },
  { paragraphCharacters: 280, factCharacters: 130, rows: 3 },
  { paragraphCharacters: 280, factCharacters: 80, rows: 2 },
  { paragraphCharacters: 140, factCharacters: 40, rows: 2 },
  { paragraphCharacters: 60, factCharacters: 20, rows: 2 },
];

/** A column that is filled from the top down. */
export class Column {
  readonly shapes: Shape[] = [];

  constructor(
    readonly x: number,
    public y: number,
    readonly width: number,
  ) {}

  paragraph(text: string, style: Partial<TextShape> = {}, indent = 0, width = this.width - indent): void {
    for (const line of wrap(text, width, style.size, style.bold)) {
      const leading = style.size ? style.size * 1.3 : LEADING;
      this.shapes.push(label(line, this.x + indent, this.y + leading * 0.75, style));
      this.y += leading;
    }
  }

  heading({ title, subtitle, verdict, banners }: Report): void {
    const { x, width } = this;
    for (const banner of banners) {
      this.shapes.push(
        { path: rectangle({ x, y: this.y, width, height: 17 }), fill: COLORS.banner },
        label(banner, x + 8, this.y + 12, { color: COLORS.white, bold: true, size: 9.5 }),
      );
      this.y += 21;
    }
    const badge = verdict ? widthOf(verdict.text, 13, true) + 24 : 0;
    if (verdict) {
      const box = { x: x + width - badge, y: this.y + 3, width: badge, height: 26 };
      this.shapes.push(
        { path: rectangle(box), fill: TONE_COLORS[verdict.tone] },
        label(verdict.text, box.x + 12, box.y + 18, { color: COLORS.white, bold: true, size: 13 }),
      );
    }
    this.paragraph(title, { bold: true, size: title.length > 60 ? 10 : 16 }, 0, width - badge - 8);
    this.paragraph(subtitle, { color: COLORS.muted, size: 8.5 }, 0, width - badge - 8);
    this.y += 6;
  }

  headline({ headline }: Report): void {
    if (headline.length === 0) return;
    this.shapes.push({ path: rectangle({ x: this.x, y: this.y, width: this.width, height: 32 }), fill: COLORS.panel });
    const widths = headline.map(([name, value]) => Math.max(widthOf(name), widthOf(value, 11, true)));
    const gap = (this.width - 16 - widths.reduce((sum, each) => sum + each)) / headline.length;
    let x = this.x + 8;
    headline.forEach(([name, value], index) => {
      this.shapes.push(
        label(name, x, this.y + 11.5, { color: COLORS.muted }),
        label(value, x, this.y + 25.5, { bold: true, size: 11 }),
      );
      x += (widths[index] ?? 0) + gap;
    });
    this.y += 38;
  }

  charts({ charts }: Report, height: number): void {
    for (const chart of charts) {
      this.shapes.push(...drawChart(chart, { x: this.x, y: this.y, width: this.width, height }));
      this.y += height;
    }
  }

  block(block: Block): void {
    const { x, width } = this;
    this.paragraph(block.title, { bold: true, size: 8.5 });
    this.shapes.push({ path: segment(x, this.y, x + width, this.y), stroke: COLORS.rule, width: 0.6 });
    this.y += 2;
    if (block.kind === 'bars') {
      const height = block.bars.length * LEADING;
      this.shapes.push(...drawBars(block, { x, y: this.y, width, height }));
      this.y += height;
    } else if (block.kind === 'facts') {
      const indent = Math.max(LABEL_WIDTH, ...block.rows.map(([name]) => widthOf(name) + 6));
      for (const [name, value] of block.rows) {
        this.shapes.push(label(name, x, this.y + LEADING * 0.75, { color: COLORS.muted }));
        this.paragraph(value, {}, indent);
      }
    } else if (block.kind === 'table') {
      this.#table([block.headings, ...block.rows]);
    } else {
      for (const row of block.rows) {
        this.paragraph(row);
        this.y += 2;
      }
    }
    this.y += 7;
  }

  #table(rows: string[][]): void {
    const widths = (rows[0] ?? []).map((_, at) => Math.max(...rows.map((row) => widthOf(row[at] ?? ''))));
    const gap = (this.width - widths.reduce((sum, each) => sum + each, 0)) / Math.max(widths.length - 1, 1);
    rows.forEach((row, index) => {
      let right = this.x - gap;
      const color = index === 0 ? COLORS.muted : COLORS.text;
      row.forEach((cell, at) => {
        right += (widths[at] ?? 0) + gap;
        const y = this.y + LEADING * 0.75;
        this.shapes.push(
          at === 0 ? label(cell, this.x, y, { color }) : label(cell, right, y, { color, anchor: 'end' }),
        );
      });
      this.y += LEADING;
    });
  }
}

function compose(report: Report, chartHeight: number): Column {
  const page = new Column(PAGE.margin, PAGE.margin - 6, FULL_WIDTH);
  page.heading(report);
  page.headline(report);
  page.charts(report, chartHeight);
  const top = page.y + 2;
  [report.left, report.right].forEach((blocks, index) => {
    const column = new Column(PAGE.margin + index * (HALF_WIDTH + GUTTER), top, HALF_WIDTH);
    for (const block of blocks) column.block(block);
    page.shapes.push(...column.shapes);
    page.y = Math.max(page.y, column.y);
  });
  for (const block of report.below) page.block(block);
  return page;
}

/** Shrinks the charts first, and then cuts the longest texts, until all is on one page. */
export function fitPage(whole: Report): Shortened & { chartHeight: number; draw: () => Shape[] } {
  for (const allowance of ALLOWANCES) {
    const { report, cut } = shorten(whole, allowance);
    const room = BODY_BOTTOM - compose({ ...report, charts: [] }, 0).y;
    if (room < report.charts.length * CHART_HEIGHTS.least) continue;
    const chartHeight = Math.min(Math.floor(room / report.charts.length), CHART_HEIGHTS.most);
    return { report, cut, chartHeight, draw: () => compose(report, chartHeight).shapes };
  }
  throw new InputError('This is too much for one page. Export it as xlsx instead.');
}

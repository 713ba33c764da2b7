import { centreOf, type Box, type Point } from './layout';

const MIN_SCALE = 0.1;
const MAX_SCALE = 2.5;
/** Below this, labels are hard to read: a graph that does not fit is then cropped rather than shrunk. */
const READABLE_SCALE = 0.75;
/** A press that moves less is a click. */
const DRAG_PIXELS = 4;
const MARGIN = 12;

const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

/** Pans and zooms `content` inside `frame`: drag or scroll to pan, pinch or Ctrl+scroll to zoom. */
export class Viewport {
  private offset: Point = { x: 0, y: 0 };
  private scale = 1;

  constructor(
    private readonly frame: HTMLElement,
    private readonly content: HTMLElement,
  ) {
    frame.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    frame.addEventListener('pointerdown', (event) => this.drag(event));
  }

  zoom(factor: number, around: Point = { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 }): void {
    const scale = clamp(this.scale * factor, MIN_SCALE, MAX_SCALE);
    const ratio = scale / this.scale;
    this.scale = scale;
    this.moveTo(around.x - (around.x - this.offset.x) * ratio, around.y - (around.y - this.offset.y) * ratio);
  }

  /** Shows all of the content, or with an `anchor`, as much around it as stays readable. */
  fit(bounds: Box, anchor?: Box): void {
    const { clientWidth, clientHeight } = this.frame;
    const whole = Math.min(clientWidth / bounds.width, clientHeight / bounds.height);
    const scale = (this.scale = clamp(whole, anchor ? READABLE_SCALE : MIN_SCALE, 1));
    const centre = centreOf(anchor ?? bounds);
    const place = (room: number, start: number, length: number, middle: number) =>
      length * scale <= room
        ? room / 2 - (start + length / 2) * scale
        : clamp(room / 2 - middle * scale, room - (start + length) * scale, -start * scale);
    this.moveTo(
      place(clientWidth, bounds.x, bounds.width, centre.x),
      place(clientHeight, bounds.y, bounds.height, centre.y),
    );
  }

  /** Pans no more than it takes to bring a box into view. */
  bringIntoView({ x, y, width, height }: Box): void {
    const place = (offset: number, room: number, start: number, length: number) =>
      clamp(offset, MARGIN - start * this.scale, room - MARGIN - (start + length) * this.scale);
    this.moveTo(
      place(this.offset.x, this.frame.clientWidth, x, width),
      place(this.offset.y, this.frame.clientHeight, y, height),
    );
  }

  /** Keeps something at its place on the screen, although a new layout has moved it. */
  hold(before: Point, after: Point): void {
    this.pan((before.x - after.x) * this.scale, (before.y - after.y) * this.scale);
  }

  private pan(dx: number, dy: number): void {
    this.moveTo(this.offset.x + dx, this.offset.y + dy);
  }

  private moveTo(x: number, y: number): void {
    this.offset = { x, y };
    this.content.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${this.scale})`;
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (!event.ctrlKey && !event.metaKey) return this.pan(-event.deltaX, -event.deltaY);
    const { left, top } = this.frame.getBoundingClientRect();
    this.zoom(Math.exp(-clamp(event.deltaY, -25, 25) / 100), { x: event.clientX - left, y: event.clientY - top });
  }

  private drag(press: PointerEvent): void {
    if (press.button !== 0) return;
    const start = this.offset;
    const release = new AbortController();
    const { signal } = release;
    const move = (event: PointerEvent) => {
      const [dx, dy] = [event.clientX - press.clientX, event.clientY - press.clientY];
      if (!this.frame.hasPointerCapture(press.pointerId) && Math.hypot(dx, dy) < DRAG_PIXELS) return;
      // Capturing also keeps the drag from ending in a click on a card.
      this.frame.setPointerCapture(press.pointerId);
      this.moveTo(start.x + dx, start.y + dy);
    };
    window.addEventListener('pointermove', move, { signal });
    window.addEventListener('pointerup', () => release.abort(), { signal });
    window.addEventListener('pointercancel', () => release.abort(), { signal });
  }
}

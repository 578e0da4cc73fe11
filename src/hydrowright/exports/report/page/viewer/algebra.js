// Points are arrays of x, y and z. Placements are DOMMatrix objects.

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

const turnAboutZ = (degrees) => new DOMMatrix().rotate(0, 0, degrees);

function moved(placement, [x, y, z]) {
  const point = placement.transformPoint({ x, y, z });
  return [point.x, point.y, point.z];
}

/** The box round some points, along the axes. */
class Box {
  low = [Infinity, Infinity, Infinity];
  high = [-Infinity, -Infinity, -Infinity];

  /** Takes in a flat array of coordinates, moved by the placement. */
  add(coordinates, placement) {
    const m = placement.toFloat64Array();
    for (let at = 0; at < coordinates.length; at += 3) {
      const x = coordinates[at], y = coordinates[at + 1], z = coordinates[at + 2];
      for (let axis = 0; axis < 3; axis++) {
        const value = m[axis] * x + m[axis + 4] * y + m[axis + 8] * z + m[axis + 12];
        this.low[axis] = Math.min(this.low[axis], value);
        this.high[axis] = Math.max(this.high[axis], value);
      }
    }
    return this;
  }

  get centre() {
    return this.low.map((low, axis) => (low + this.high[axis]) / 2);
  }

  get size() {
    return this.low.map((low, axis) => this.high[axis] - low);
  }

  get diagonal() {
    return Math.hypot(...this.size);
  }
}

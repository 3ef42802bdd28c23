// Finds each label of a drawing a free place near what it names.

const DISTANCES = [9, 16, 24, 33, 44, 56, 70];
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map((twelfth) => (twelfth * Math.PI) / 6);

const overlap = (a, b) => ["x", "y"].reduce((area, axis, index) => area * Math.max(0, (a.size[index] + b.size[index]) / 2 + 1 - Math.abs(a[axis] - b[axis])), 1);

export function createPlacer(width, height) {
  const taken = [];
  const reserve = ([x, y], size) => taken.push({ x, y, size });

  /** The middle of a label of this size, as near to `[x, y]` and to the direction `angle` as is free. */
  function place([x, y], size, angle) {
    const within = (value, extent, limit) => Math.min(Math.max(value, extent / 2 + 1), limit - extent / 2 - 1);
    let best;
    for (const distance of DISTANCES) {
      for (const turn of TURNS) {
        const [across, down] = [Math.cos(angle + turn), Math.sin(angle + turn)];
        const spot = { x: within(x + across * (distance + size[0] / 2), size[0], width), y: within(y + down * (distance + size[1] / 2), size[1], height), size };
        const cost = 10 * taken.reduce((sum, other) => sum + overlap(spot, other), 0) + distance + 6 * Math.abs(turn);
        if (!best || cost < best.cost) best = { ...spot, cost };
      }
    }
    taken.push(best);
    return [best.x, best.y];
  }

  return { reserve, place };
}

// Convex polygons in the plane of a master with two variables. A point is [x, y], and a plane [constant, a, b].
/* exported planeAt, clipped, boxPolygon, chordOf, below, leastOver */

function planeAt([constant, a, b], [x, y]) {
  return constant + a * x + b * y;
}

function boxPolygon([[left, right], [bottom, top]]) {
  return [[left, bottom], [right, bottom], [right, top], [left, top]];
}

// Zero where only rounding keeps the point off the plane's line.
function sideOf(plane, [x, y]) {
  const height = planeAt(plane, [x, y]);
  return Math.abs(height) <= 1e-9 * (Math.abs(plane[0]) + Math.abs(plane[1] * x) + Math.abs(plane[2] * y)) ? 0 : height;
}

// The part in which the plane is at most zero.
function clipped(polygon, plane) {
  return polygon.flatMap((from, k) => {
    const to = polygon[(k + 1) % polygon.length];
    const [here, there] = [sideOf(plane, from), sideOf(plane, to)];
    const crossing = () => from.map((start, axis) => start + (to[axis] - start) * here / (here - there));
    return [...here <= 0 ? [from] : [], ...here * there < 0 ? [crossing()] : []];
  });
}

// Where the plane is zero.
function chordOf(polygon, plane) {
  return clipped(clipped(polygon, plane), plane.map((value) => -value));
}

// The part in which a convex, piecewise linear function is at most `level`. `tangentAt` gives its plane at a point.
function below(polygon, tangentAt, level) {
  const excess = (point) => tangentAt(point).map((value, k) => k === 0 ? value - level : value);
  for (let round = 0; round < 200; ++round) {
    const corner = polygon.find((point) => sideOf(excess(point), point) > 0);
    if (!corner) break;
    polygon = clipped(polygon, excess(corner));
  }
  return polygon;
}

// The least value of such a function, to a millionth of its spread over the polygon.
function leastOver(polygon, tangentAt) {
  const heights = polygon.map((point) => planeAt(tangentAt(polygon[0]), point));
  let [low, high] = [Math.min(...heights), Math.min(...polygon.map((point) => planeAt(tangentAt(point), point)))];
  for (let round = 0; round < 20; ++round) {
    const middle = (low + high) / 2;
    const part = below(polygon, tangentAt, middle);
    if (part.length) [polygon, high] = [part, middle];
    else low = middle;
  }
  return high;
}

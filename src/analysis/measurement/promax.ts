import { inverse, Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { type Computed, computed, notComputable } from "../computed.ts";
import { sumOf, sumOfProducts } from "../moments.ts";

export interface Rotated {
  /** A row for each item, and a column for each component. */
  pattern: Matrix;
  correlations: Matrix;
}

const power = 4;

export function promax(loadings: Matrix): Computed<Rotated> {
  const upright = varimax(loadings);
  const target = new Matrix(
    upright.to2DArray().map((row) => row.map((x) => Math.sign(x) * Math.abs(x) ** power)),
  );
  const fitted = solve(upright, target);
  const { diagonal: sizes } = new SingularValueDecomposition(fitted);
  if (Math.min(...sizes) < 1e-7 * Math.max(...sizes)) return notComputable("singular-matrix");
  const covariances = inverse(fitted.transpose().mmul(fitted));
  const spreads = covariances.diag().map(Math.sqrt);
  return computed({
    pattern: upright.mmul(fitted).mulRowVector(spreads),
    correlations: covariances.divRowVector(spreads).divColumnVector(spreads),
  });
}

const mostSweeps = 1000;

/** Kaiser's way: each item counts alike, and two components at a time are turned until none gains by it. */
function varimax(loadings: Matrix): Matrix {
  // An item that loads on none of the components has no direction to be stretched in.
  const lengths = loadings.to2DArray().map((row) => (Math.hypot(...row) > 1e-9 ? Math.hypot(...row) : 1));
  const turned = loadings.clone().divColumnVector(lengths);
  for (let sweep = 0, widest = 1; sweep < mostSweeps && widest > 1e-12; sweep++) {
    widest = 0;
    for (let a = 0; a < turned.columns; a++) {
      for (let b = a + 1; b < turned.columns; b++) {
        const plane = turned.subMatrixColumn([a, b]);
        const angle = bestAngle(plane);
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        turned.setColumn(a, plane.mmul(Matrix.columnVector([cos, sin])));
        turned.setColumn(b, plane.mmul(Matrix.columnVector([-sin, cos])));
        widest = Math.max(widest, Math.abs(angle));
      }
    }
  }
  return turned.mulColumnVector(lengths);
}

function bestAngle(plane: Matrix): number {
  const points = plane.to2DArray();
  const u = points.map(([x = 0, y = 0]) => x * x - y * y);
  const v = points.map(([x = 0, y = 0]) => 2 * x * y);
  const [sumU, sumV] = [sumOf(u), sumOf(v)];
  const rise = 2 * (sumOfProducts(u, v) - (sumU * sumV) / points.length);
  const run = sumOfProducts(u, u) - sumOfProducts(v, v) - (sumU ** 2 - sumV ** 2) / points.length;
  return Math.atan2(rise, run) / 4;
}

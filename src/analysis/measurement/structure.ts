import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { type Computed, computed, from, notComputable } from "../computed.ts";
import { sumOf, sumOfProducts, varies } from "../moments.ts";
import { type Columns, rowsIn } from "./consistency.ts";
import { standardised } from "./correlation.ts";
import { fewestRows } from "./pairs.ts";
import { promax } from "./promax.ts";

export interface Components {
  count: number;
  rotation: "promax" | "none";
  /** For each item, its loading on each component. */
  loadings: number[][];
  correlations: number[][];
}

export interface Structure {
  kmo: Computed<number>;
  /** All of them, from the greatest. */
  eigenvalues: Computed<number[]>;
  components: Computed<Components>;
}

/** Below this, an eigenvalue or a correlation is rounding error. */
const negligible = 1e-10;

/** Without `wanted`, it keeps the components whose eigenvalue is above 1. */
export function structureOf(columns: Columns, wanted?: number): Structure {
  const solved = from(correlationsOf(columns), (matrix) => computed({ matrix, axes: axesOf(matrix) }));
  return {
    kmo: from(solved, ({ matrix, axes }) =>
      axes.some(({ size }) => size === 0) ? notComputable("singular-matrix") : kmoOf(matrix),
    ),
    eigenvalues: from(solved, ({ axes }) => computed(axes.map(({ size }) => size))),
    components: from(solved, ({ axes }) =>
      componentsOf(axes, wanted ?? axes.filter(({ size }) => size > 1 + negligible).length),
    ),
  };
}

function correlationsOf(columns: Columns): Computed<Matrix> {
  if (rowsIn(columns) < fewestRows) return notComputable("too-few-rows");
  if (!columns.every((values) => varies(values))) return notComputable("no-variance");
  const units = columns.map(standardised);
  return computed(new Matrix(units.map((a) => units.map((b) => (a === b ? 1 : sumOfProducts(a, b))))));
}

interface Axis {
  size: number;
  direction: number[];
}

function axesOf(matrix: Matrix): Axis[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((size, index) => ({
      size: size < negligible ? 0 : size,
      direction: eigenvectorMatrix.getColumn(index),
    }))
    .sort((a, b) => b.size - a.size);
}

function kmoOf(matrix: Matrix): Computed<number> {
  const inverted = inverse(matrix);
  const roots = inverted.diag().map(Math.sqrt);
  const offDiagonal = (square: Matrix) => Matrix.sub(square, Matrix.eye(square.rows)).norm("frobenius");
  const [plain, partial] = [
    offDiagonal(matrix),
    offDiagonal(inverted.divRowVector(roots).divColumnVector(roots)),
  ];
  return plain < negligible
    ? notComputable("no-correlation")
    : computed(plain ** 2 / (plain ** 2 + partial ** 2));
}

function componentsOf(axes: readonly Axis[], count: number): Computed<Components> {
  if (count === 0) return notComputable("no-correlation");
  if (count > axes.length) return notComputable("too-few-items");
  const kept = axes.slice(0, count);
  if (kept.some(({ size }) => size === 0)) return notComputable("singular-matrix");
  const unrotated = new Matrix(
    kept.map(({ size, direction }) => direction.map((x) => x * Math.sqrt(size))),
  ).transpose();
  const rotated =
    count > 1 ? promax(unrotated) : computed({ pattern: unrotated, correlations: Matrix.eye(1) });
  return from(rotated, ({ pattern, correlations }) => {
    // A component's sign and place are arbitrary. These are the ones that R's psych gives.
    const explained = correlations.mmul(pattern.transpose()).mmul(pattern).diag();
    const order = explained
      .map((size, index) => ({ size, index, sign: sumOf(pattern.getColumn(index)) < 0 ? -1 : 1 }))
      .sort((a, b) => b.size - a.size);
    return computed({
      count,
      rotation: count > 1 ? "promax" : "none",
      loadings: axes.map((_, item) => order.map(({ index, sign }) => sign * pattern.get(item, index))),
      correlations: order.map((a) =>
        order.map((b) => (a === b ? 1 : a.sign * b.sign * correlations.get(a.index, b.index))),
      ),
    });
  });
}

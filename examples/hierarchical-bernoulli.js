// Stabilises a reaction on a rod of 1,024 nodes, with no dense matrix of that order. It prints an SVG of the factor Y of
// X = Y·Yᵀ less its closed form, for three accuracies of the hierarchical arithmetic.
import { bernoulliLowRank, Hodlr, SparseMatrix } from 'verimat';
import { chart } from './chart.js';
import { reactionDiffusion } from './models/heat.js';

const { order, entries, b, y } = reactionDiffusion(1024);
const A = SparseMatrix.fromEntries(order, entries);

const curves = {};
for (const accuracy of [1e-8, 1e-10, 1e-12]) {
  const { Y, sign, steps } = bernoulliLowRank(Hodlr.from(A, { accuracy }), b);
  const errorAt = (k) => Math.max(1e-16, Math.abs(Math.abs(Y.get(k, 0)) - y[k]) / y[order / 2]);
  curves[`accuracy ${accuracy}`] = Array.from(y, (_, k) => [(k + 1) / (order + 1), errorAt(k)]);
  console.error(`accuracy ${accuracy}: ${steps} steps, and the sign takes ${sign.storage} of ${order ** 2} entries`);
}
console.log(
  chart(
    { title: 'The Bernoulli equation in HODLR arithmetic', across: 'x', down: 'relative error of Y', log: 'y' },
    curves,
  ),
);

export { bartelsStewart, hammarling, kroneckerSolve, lyapunovSign } from './equations/methods/linear.js';
export { bernoulliSign } from './equations/methods/bernoulli-sign.js';
export { conjugateGradient } from './equations/methods/conjugate-gradient.js';
export { fejerRieszHybrid, fejerRieszNewton, fejerRieszProjection } from './equations/methods/fejer-riesz.js';
export { gradientEuler, gradientFlow, pseudoTransient } from './equations/methods/gradient-flow.js';
export { inexactNewton } from './equations/methods/inexact-newton.js';
export { cyclicReduction, fixedPoint } from './equations/methods/maximal.js';
export { doubling, newtonKleinman } from './equations/methods/riccati-iteration.js';
export { constrainedRiccati, riccatiSchur, riccatiSign } from './equations/methods/riccati-subspace.js';
export type { Safety } from './functions/methods/building-blocks.js';
export { signSchur, sqrtCholesky, sqrtSchur, sqrtSpectral } from './functions/methods/by-factors.js';
export { signSeries, sqrtSeries } from './functions/methods/one-inverse.js';
export { polarNewton, polarSvd } from './functions/methods/polar.js';
export { denmanBeavers, lakic, sqrtNewton, sqrtOrderFour } from './functions/methods/root-iteration.js';
export { signContinuedFraction, signPartialFractions } from './functions/methods/sign-fractions.js';
export { signNewton } from './functions/methods/sign-iteration.js';
export {
  signHalley,
  signNewtonSchulz,
  signOrderFive,
  signOrderSeven,
  signPade,
} from './functions/methods/sign-rational.js';
export { benIsraelWersan, bordering, bySvd, glassey, greville, pyle } from './generalized/methods/classical.js';
export { decomposition } from './generalized/methods/decomposition.js';
export { dampedNewton, gradient, regularizedNewton, steepestDescent } from './generalized/methods/descent.js';
export { hyperPower, orderTen, schulz, successiveSquaring } from './generalized/methods/hyper-power.js';
export type { Schedule, StartParameters } from './generalized/methods/iterative.js';
export { outerByQr, outerBySvd, outerByUrv } from './generalized/methods/outer-factors.js';
export { projectorIteration } from './generalized/methods/projector-iteration.js';
export { selfCorrecting, zielke } from './generalized/methods/self-correcting.js';
export { variableSchulz } from './generalized/methods/variable-schulz.js';
export type { InclusionParameters } from './inverse/methods/inclusion.js';
export { hansenBliekRohn, hull } from './inverse/methods/interval-data.js';
export { hornerSix, intervalHyperPower, intervalSchulz } from './inverse/methods/interval-hyper-power.js';
export { isMonotone } from './inverse/methods/monotone.js';
export { orderSix } from './inverse/methods/order-six.js';
export { gaussSeidel, krawczyk } from './inverse/methods/refinement.js';
export { efficiencyIndex, ostrowski, schulzHerzberger, type Combination } from './inverse/methods/schulz-herzberger.js';
export { hansenColumns, hansenSeries, normStart, type Start } from './inverse/methods/starts.js';
export { iterate, type IterateOptions } from './iteration/iterate.js';
export type { Method, Step } from './iteration/method.js';

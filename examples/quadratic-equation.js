// Solves X² + BX + C = 0, for B and C that commute, by the school formula with a proved square root.
import { exact, interval, Matrix, sqrtm } from 'verimat';

const ORDER = 6;
const tridiagonal = (diagonal, beside) =>
  Matrix.from(
    Array.from({ length: ORDER }, (_, i) =>
      Array.from({ length: ORDER }, (_, j) => (i === j ? diagonal : Math.abs(i - j) === 1 ? beside : 0)),
    ),
    exact,
  );
const [B, C] = [tridiagonal(12, -2), tridiagonal(10, 1)];

const root = sqrtm(B.mul(B).sub(C.scale(4)), { mode: interval });
const X = root.sub(B.to(interval)).scale('1/2');
console.log(X.toString());

const residual = X.add(B.to(interval)).mul(X).add(C.to(interval));
console.log(`the residual holds zero: ${residual.contains(Matrix.zeros(ORDER, ORDER, exact))}`);

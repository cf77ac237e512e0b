/* Times one FLINT or Arb operation. Usage: flint OPERATION ORDER BITS, with the entries on standard input, row by row.
   Prints the seconds taken and, for Arb, the median radius relative to its entry. */
#include <acb_mat.h>
#include <arb_mat.h>
#include <flint/fmpz_mat.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static double next_entry(void) {
  double x;
  if (scanf("%lf", &x) != 1) exit(2);
  return x;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static int exact_inverse(slong n) {
  fmpz_mat_t a, x;
  fmpz_t denominator;
  fmpz_mat_init(a, n, n);
  fmpz_mat_init(x, n, n);
  fmpz_init(denominator);
  for (slong k = 0; k < n * n; k++) fmpz_set_d(fmpz_mat_entry(a, k / n, k % n), next_entry());
  double start = now();
  int regular = fmpz_mat_inv(x, denominator, a);
  printf("%g\n", now() - start);
  return !regular;
}

static int report(double seconds, double *radii, slong count, int proved) {
  qsort(radii, count, sizeof(double), ascending);
  printf("%g %g\n", seconds, radii[count / 2]);
  return !proved;
}

static int eigenvalues(slong n, slong bits) {
  acb_mat_t a, vectors;
  acb_ptr rough = _acb_vec_init(n), values = _acb_vec_init(n);
  acb_mat_init(a, n, n);
  acb_mat_init(vectors, n, n);
  for (slong k = 0; k < n * n; k++) acb_set_d(acb_mat_entry(a, k / n, k % n), next_entry());
  double start = now();
  acb_mat_approx_eig_qr(rough, NULL, vectors, a, NULL, 0, bits);
  int proved = acb_mat_eig_simple(values, NULL, NULL, a, rough, vectors, bits);
  double seconds = now() - start;
  double *radii = malloc(n * sizeof(double));
  for (slong k = 0; k < n; k++) radii[k] = ldexp(1, -acb_rel_accuracy_bits(values + k));
  return report(seconds, radii, n, proved);
}

static int exponential(arb_mat_t x, const arb_mat_t a, slong bits) {
  arb_mat_exp(x, a, bits);
  return 1;
}

static int ball_function(int (*f)(arb_mat_t, const arb_mat_t, slong), slong n, slong bits) {
  arb_mat_t a, x;
  arb_mat_init(a, n, n);
  arb_mat_init(x, n, n);
  for (slong k = 0; k < n * n; k++) arb_set_d(arb_mat_entry(a, k / n, k % n), next_entry());
  double start = now();
  int proved = f(x, a, bits);
  double seconds = now() - start;
  double *radii = malloc(n * n * sizeof(double));
  for (slong k = 0; k < n * n; k++) {
    arb_ptr entry = arb_mat_entry(x, k / n, k % n);
    radii[k] = mag_get_d(arb_radref(entry)) / fabs(arf_get_d(arb_midref(entry), ARF_RND_NEAR));
  }
  return report(seconds, radii, n * n, proved);
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  slong n = atol(argv[2]), bits = atol(argv[3]);
  if (strcmp(argv[1], "exact") == 0) return exact_inverse(n);
  if (strcmp(argv[1], "eigvals") == 0) return eigenvalues(n, bits);
  return ball_function(strcmp(argv[1], "expm") == 0 ? exponential : arb_mat_inv, n, bits);
}

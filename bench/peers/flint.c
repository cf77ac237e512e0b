/* Times one FLINT or Arb operation. Usage: flint OPERATION ORDER BITS, with the entries on standard input, row by row.
   Prints the seconds taken and, for Arb, the median radius relative to its entry. */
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

static int ball_inverse(slong n, slong bits) {
  arb_mat_t a, x;
  arb_mat_init(a, n, n);
  arb_mat_init(x, n, n);
  for (slong k = 0; k < n * n; k++) arb_set_d(arb_mat_entry(a, k / n, k % n), next_entry());
  double start = now();
  int proved = arb_mat_inv(x, a, bits);
  double seconds = now() - start;
  double *radii = malloc(n * n * sizeof(double));
  for (slong k = 0; k < n * n; k++) {
    arb_ptr entry = arb_mat_entry(x, k / n, k % n);
    radii[k] = mag_get_d(arb_radref(entry)) / fabs(arf_get_d(arb_midref(entry), ARF_RND_NEAR));
  }
  qsort(radii, n * n, sizeof(double), ascending);
  printf("%g %g\n", seconds, radii[n * n / 2]);
  return !proved;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  return strcmp(argv[1], "exact") == 0 ? exact_inverse(atol(argv[2])) : ball_inverse(atol(argv[2]), atol(argv[3]));
}

/*
 * The native engine's product of row-major binary64 matrices, behind Node-API.
 *
 * Each entry is a sum of its terms in an order that depends on the inner dimension alone, rounded to nearest at each
 * step, and fused where the processor can. The file includes itself once for each width of vector.
 */
#ifndef LANES

#include <stddef.h>
#include <stdint.h>

#if defined(__FAST_MATH__) || __FLT_EVAL_METHOD__ == 1 || __FLT_EVAL_METHOD__ == 2
#error "the product needs plain IEEE 754 binary64 arithmetic"
#endif

/* A packed block of B, of DEPTH rows and at most WIDTH columns, stays in the L2 cache. It must fit SCRATCH_BYTES. */
enum { DEPTH = 256, WIDTH = 240 };

typedef ptrdiff_t count;
/* C becomes C + A·B, C − A·B or A·B, for an update of 1, −1 or 0. */
typedef void kernel(double *scratch, double *c, count c_stride, int update, const double *a, count a_stride,
                    const double *b, count b_stride, count rows, count inner, count cols);

#define JOINED(name, lanes) name##lanes
#define WITH_LANES(name, lanes) JOINED(name, lanes)
#define OWN(name) WITH_LANES(name, LANES)
#define UNROLLED _Pragma("GCC unroll 8")

#if defined(__x86_64__)
#include <immintrin.h>

#define LANES 8
#define TILE_ROWS 8
#define TARGET __attribute__((target("avx512f")))
#define MULTIPLY_ADD(x, y, sum) _mm512_fmadd_pd(x, y, sum)
#include __FILE__

#define LANES 4
#define TILE_ROWS 4
#define TARGET __attribute__((target("avx2,fma")))
#define MULTIPLY_ADD(x, y, sum) _mm256_fmadd_pd(x, y, sum)
#include __FILE__
#endif

#define LANES 2
#define TARGET
#if defined(__aarch64__)
#include <arm_neon.h>
#define TILE_ROWS 6
#define MULTIPLY_ADD(x, y, sum) vfmaq_f64(sum, x, y)
#else
#define TILE_ROWS 3
#define MULTIPLY_ADD(x, y, sum) ((sum) + (x) * (y))
#endif
#include __FILE__

/* A build may set MOST_LANES, to test the narrower kernels on a wider processor. */
#ifndef MOST_LANES
#define MOST_LANES 8
#endif

/* Asked at each load, since a home directory may be shared among different machines. */
static int widest_lanes(void) {
#if defined(__x86_64__)
  if (MOST_LANES >= 8 && __builtin_cpu_supports("avx512f")) return 8;
  if (MOST_LANES >= 4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return 4;
#endif
  return 2;
}

static kernel *widest_kernel(void) {
#if defined(__x86_64__)
  if (widest_lanes() > 2) return widest_lanes() == 8 ? multiply8 : multiply4;
#endif
  return multiply2;
}

/* Node-API is a stable binary interface. Declaring the little that is used spares the user Node's headers. */
typedef struct opaque *handle;
int napi_get_cb_info(handle env, handle call, size_t *length, handle *values, handle *self, void **data);
int napi_get_typedarray_info(handle env, handle array, int *type, size_t *length, void **data, handle *buffer, size_t *offset);
int napi_get_value_int32(handle env, handle value, int32_t *result);
int napi_create_int32(handle env, int32_t value, handle *result);
int napi_create_function(handle env, const char *name, size_t length, handle (*body)(handle, handle), void *data, handle *result);
int napi_set_named_property(handle env, handle object, const char *name, handle value);
int napi_throw_type_error(handle env, const char *code, const char *message);

/* Takes a view of the start of the heap, the place of this thread's scratch, and the arguments of `Multiply`. */
static handle multiply(handle env, handle call) {
  enum { NUMBERS = 11 };
  handle values[1 + NUMBERS];
  size_t length = 1 + NUMBERS;
  int32_t n[NUMBERS];
  void *memory = NULL;
  int failed = napi_get_cb_info(env, call, &length, values, NULL, NULL) ||
               napi_get_typedarray_info(env, values[0], NULL, NULL, &memory, NULL, NULL);
  for (int k = 0; k < NUMBERS && !failed; k++) failed = napi_get_value_int32(env, values[1 + k], n + k);
  double *heap = memory;
  if (failed) napi_throw_type_error(env, NULL, "expected a heap and eleven integers");
  else widest_kernel()(heap + n[0], heap + n[1], n[2], n[3], heap + n[4], n[5], heap + n[6], n[7], n[8], n[9], n[10]);
  return NULL;
}

handle napi_register_module_v1(handle env, handle exports) {
  handle value;
  if (!napi_create_function(env, "multiply", 8, multiply, NULL, &value)) napi_set_named_property(env, exports, "multiply", value);
  if (!napi_create_int32(env, widest_lanes(), &value)) napi_set_named_property(env, exports, "lanes", value);
  return exports;
}

#else

/* A tile of C is TILE_ROWS rows of three vectors, which nearly fill the registers. */
#define TILE_COLS (3 * LANES)
#define vector OWN(vector)
typedef double vector __attribute__((vector_size(8 * LANES), aligned(8), may_alias));

/* Into panels of TILE_COLS columns, the last padded with zeros to a whole vector. */
TARGET static void OWN(pack)(double *panels, const double *b, count stride, count depth, count cols) {
  for (count term = 0; term < depth; term++, b += stride, panels += TILE_COLS) {
    double *to = panels;
    count col = 0;
    for (; col + TILE_COLS <= cols; col += TILE_COLS, to += depth * TILE_COLS)
      UNROLLED for (int v = 0; v < 3; v++) ((vector *)to)[v] = ((const vector *)(b + col))[v];
    for (; col + LANES <= cols; col += LANES, to += LANES) *(vector *)to = *(const vector *)(b + col);
    if (col == cols) continue;
    *(vector *)to = (vector){0};
    UNROLLED for (int k = 0; k < LANES - 1; k++) if (col + k < cols) to[k] = b[col + k];
  }
}

/* A is read in place. A row past the edge repeats the last, and is never stored. */
TARGET static inline __attribute__((always_inline)) void OWN(tile)(const int vectors, double *c, count c_stride,
    int update, const double *a, count a_stride, const double *panel, count rows, count depth, count cols) {
  vector sums[TILE_ROWS][3];
  const double *lines[TILE_ROWS];
  UNROLLED for (int i = 0; i < TILE_ROWS; i++) {
    count row = i < rows ? i : rows - 1;
    lines[i] = a + row * a_stride;
    UNROLLED for (int v = 0; v < vectors; v++) {
      sums[i][v] = (vector){0};
      __builtin_prefetch(c + row * c_stride + v * LANES + LANES - 1, 1);
    }
  }
  for (count term = 0; term < depth; term++, panel += TILE_COLS) {
    UNROLLED for (int i = 0; i < TILE_ROWS; i++) {
      vector x = lines[i][term] - (vector){0};
      UNROLLED for (int v = 0; v < vectors; v++) sums[i][v] = MULTIPLY_ADD(x, ((const vector *)panel)[v], sums[i][v]);
    }
  }
  if (rows >= TILE_ROWS && cols >= vectors * LANES) {
    UNROLLED for (int i = 0; i < TILE_ROWS; i++) {
      vector *to = (vector *)(c + i * c_stride);
      UNROLLED for (int v = 0; v < vectors; v++) {
        if (update > 0) to[v] += sums[i][v];
        else if (update < 0) to[v] -= sums[i][v];
        else to[v] = sums[i][v];
      }
    }
    return;
  }
  double edge[TILE_ROWS][TILE_COLS];
  UNROLLED for (int i = 0; i < TILE_ROWS; i++) UNROLLED for (int v = 0; v < vectors; v++) ((vector *)edge[i])[v] = sums[i][v];
  for (count i = 0; i < rows && i < TILE_ROWS; i++, c += c_stride)
    for (count j = 0; j < cols && j < TILE_COLS; j++)
      c[j] = update > 0 ? c[j] + edge[i][j] : update < 0 ? c[j] - edge[i][j] : edge[i][j];
}

TARGET static void OWN(multiply)(double *scratch, double *c, count c_stride, int update, const double *a,
    count a_stride, const double *b, count b_stride, count rows, count inner, count cols) {
  for (count left = 0; left < cols; left += WIDTH) {
    count width = cols - left < WIDTH ? cols - left : WIDTH;
    for (count term = 0; term < inner; term += DEPTH) {
      count depth = inner - term < DEPTH ? inner - term : DEPTH;
      int own = update == 0 && term > 0 ? 1 : update;
      OWN(pack)(scratch, b + term * b_stride + left, b_stride, depth, width);
      for (count row = 0; row < rows; row += TILE_ROWS) {
        const double *strip = a + row * a_stride + term;
        for (count col = 0; col < width; col += TILE_COLS) {
          double *to = c + row * c_stride + left + col;
          const double *panel = scratch + col * depth;
          count rest = width - col;
          if (rest > 2 * LANES) OWN(tile)(3, to, c_stride, own, strip, a_stride, panel, rows - row, depth, rest);
          else if (rest > LANES) OWN(tile)(2, to, c_stride, own, strip, a_stride, panel, rows - row, depth, rest);
          else OWN(tile)(1, to, c_stride, own, strip, a_stride, panel, rows - row, depth, rest);
        }
      }
    }
  }
}

#undef vector
#undef LANES
#undef TILE_ROWS
#undef TILE_COLS
#undef TARGET
#undef MULTIPLY_ADD
#endif

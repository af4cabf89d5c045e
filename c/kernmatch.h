/* kernmatch: exact maximum matching, for C.
 *
 * The functions may be called from any thread, and keep no pointer once they return. A double counts
 * as the shortest decimal that reads back as it, and sums are exact.
 *
 * The library runs threads of its own. A child of fork() must not call it if the parent has loaded
 * it, and it must not be unloaded.
 */
#ifndef KERNMATCH_H
#define KERNMATCH_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each function returns the number of pairs, or one of these. The output is then undefined. */
enum {
    KERNMATCH_BAD_INPUT = -1, /* a size, pointer, vertex or number that makes no sense */
    KERNMATCH_STOPPED = -2,
    KERNMATCH_FAULT = -3 /* a fault in kernmatch */
};

typedef enum {
    KERNMATCH_SIZE_THEN_COST = 0,   /* the most pairs, and of those the least total */
    KERNMATCH_SIZE_THEN_WEIGHT = 1, /* the most pairs, and of those the greatest total */
    KERNMATCH_BELOW_LIMIT = 2,      /* any number of pairs; each gains the limit less its number */
    KERNMATCH_ABOVE_LIMIT = 3       /* any number of pairs; each gains its number less the limit */
} kernmatch_goal;

/* NULL stands for options that are all zero. */
typedef struct {
    int goal;     /* a kernmatch_goal */
    double limit; /* finite; at 0, KERNMATCH_ABOVE_LIMIT asks for the greatest weight */

    /* Unless this is NULL, a solve ends soon after another thread or a signal handler sets it. */
    const volatile int *stop;
} kernmatch_options;

#ifndef KERNMATCH_TYPES_ONLY

/* Assigns the rows of a matrix to its columns. The cells come row by row, and the worse infinity
 * forbids a pair. column_of gets the column of each row, or -1. */
ptrdiff_t kernmatch_matrix(const double *cells, int rows, int columns, const kernmatch_options *options,
                           ptrdiff_t *column_of);

/* Does the same for several matrices, with their cells and their results one after the other.
 * shapes has the rows and the columns of each. */
ptrdiff_t kernmatch_matrices(const double *cells, const int *shapes, int count, const kernmatch_options *options,
                             ptrdiff_t *column_of);

/* Matches the vertices of any graph, which count from 0. ends has two for each edge. The weights are
 * finite, and NULL stands for 1 each. mate gets the partner of each vertex, or -1. */
ptrdiff_t kernmatch_edges(int vertices, const int *ends, const double *weights, ptrdiff_t edges,
                          const kernmatch_options *options, ptrdiff_t *mate);

#endif

#ifdef __cplusplus
}
#endif

#endif

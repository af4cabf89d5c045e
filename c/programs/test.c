#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "kernmatch.h"

static int failures;

#define EXPECT(holds) ((holds) ? 0 : (failures++, printf("line %d: not %s\n", __LINE__, #holds)))

enum { MOST = 5 };

/* Returns the greatest gain of the rows from one on, by trying everything. */
static double best(const double *gains, int row, int rows, int columns, unsigned taken) {
    if (row == rows) {
        return 0;
    }
    double most = best(gains, row + 1, rows, columns, taken);
    for (int j = 0; j < columns; j++) {
        if (!(taken >> j & 1)) {
            most = fmax(most, gains[row * columns + j] + best(gains, row + 1, rows, columns, taken | 1u << j));
        }
    }
    return most;
}

static void against_brute_force(void) {
    const int rows = rand() % (MOST + 1), columns = rand() % (MOST + 1);
    const kernmatch_options options = {.goal = rand() % 4, .limit = rand() % 9};
    const double sign = options.goal % 2 ? 1 : -1, bonus = options.goal < 2 ? 1000 : -sign * options.limit;
    double cells[MOST * MOST], gains[MOST * MOST], weights[MOST * MOST];
    int ends[2 * MOST * MOST], edges = 0;
    for (int k = 0; k < rows * columns; k++) {
        cells[k] = rand() % 4 ? rand() % 40 / 4.0 : -sign * INFINITY;
        gains[k] = sign * cells[k] + bonus;
        if (isfinite(cells[k])) {
            ends[2 * edges] = k / columns;
            ends[2 * edges + 1] = rows + k % columns;
            weights[edges++] = cells[k];
        }
    }
    ptrdiff_t column_of[MOST], mate[2 * MOST], pairs = kernmatch_matrix(cells, rows, columns, &options, column_of);
    EXPECT(kernmatch_edges(rows + columns, ends, weights, edges, &options, mate) >= 0);
    double by_matrix = 0, by_edges = 0;
    for (int i = 0; i < rows; i++) {
        pairs -= column_of[i] >= 0;
        by_matrix += column_of[i] < 0 ? 0 : gains[i * columns + column_of[i]];
        by_edges += mate[i] < 0 ? 0 : gains[i * columns + mate[i] - rows];
    }
    EXPECT(pairs == 0 && by_matrix == best(gains, 0, rows, columns, 0) && by_edges == by_matrix);
}

int main(void) {
    for (int round = 0; round < 3000; round++) {
        against_brute_force();
    }
    const double two[] = {5, 1, 3, 1, 2, 1, 9}, undefined[] = {NAN};
    const int shapes[] = {1, 3, 0, 4, 2, 2}, triangle[] = {0, 1, 1, 2, 2, 0}, set = 1;
    ptrdiff_t out[2100];
    EXPECT(kernmatch_matrices(two, shapes, 3, NULL, out) == 3 && out[0] == 1 && out[1] == 1 && out[2] == 0);
    EXPECT(kernmatch_edges(3, triangle, NULL, 3, NULL, out) == 1);

    EXPECT(kernmatch_matrix(undefined, 1, 1, NULL, out) == KERNMATCH_BAD_INPUT);
    EXPECT(kernmatch_matrix(NULL, 1, 1, NULL, out) == KERNMATCH_BAD_INPUT);
    EXPECT(kernmatch_matrix(two, -1, -1, NULL, out) == KERNMATCH_BAD_INPUT);
    EXPECT(kernmatch_matrix(two, 1, 1, &(kernmatch_options){.goal = 4}, out) == KERNMATCH_BAD_INPUT);
    EXPECT(kernmatch_edges(2, triangle, NULL, 3, NULL, out) == KERNMATCH_BAD_INPUT);
    EXPECT(kernmatch_edges(3, triangle, undefined, 1, NULL, out) == KERNMATCH_BAD_INPUT);

    double *large = calloc(2100 * 2100, sizeof *large);
    EXPECT(kernmatch_matrix(large, 2100, 2100, &(kernmatch_options){.stop = &set}, out) == KERNMATCH_STOPPED);
    free(large);
    return failures > 0;
}

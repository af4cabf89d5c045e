/* Gives three workers a task each, and pairs four people. */
#include <stdio.h>

#include "kernmatch.h"

int main(void) {
    const double minutes[3 * 3] = {4, 1, 3, 2, 0, 5, 3, 2, 2};
    ptrdiff_t task[3];
    if (kernmatch_matrix(minutes, 3, 3, NULL, task) < 0) {
        return 1;
    }
    printf("tasks: %td %td %td\n", task[0], task[1], task[2]);

    const int ends[] = {0, 1, 1, 2, 2, 3};
    const double scores[] = {3, 7, 3};
    const kernmatch_options heaviest = {.goal = KERNMATCH_ABOVE_LIMIT};
    ptrdiff_t mate[4];
    if (kernmatch_edges(4, ends, scores, 3, &heaviest, mate) < 0) {
        return 1;
    }
    printf("partners: %td %td %td %td\n", mate[0], mate[1], mate[2], mate[3]);
    return 0;
}

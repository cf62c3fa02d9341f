// Ends the test unless a call gives that status, with those words in its message.
#include <lairmind.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OK(call) expect(__LINE__, call, LAIRMIND_OK, "")
#define FAILS(call, status, words) expect(__LINE__, call, status, words)

static void expect(int line, LairmindStatus found, LairmindStatus wanted, const char *words) {
    if (found != wanted || !strstr(lairmind_last_error(), words)) {
        fprintf(stderr, "line %d: status %d: %s\n", line, found, lairmind_last_error());
        exit(1);
    }
}

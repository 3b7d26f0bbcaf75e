#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "guard.h"
#include "loaded.h"
#include "loan.h"

int libload_ASL(AmplExports *exports, const char *name, int length, int complains);
void at_exit_ASL(void);

/* A process with this many open files has a library that leaves some open in each solve. */
enum { MOST_FILES = 256 };

static int lent;
static int out[2] = {-1, -1};
static int err[2] = {-1, -1};

/* The ASL gives its first model a table that lasts, and later ones a copy that is gone before the exit handlers run. */
static AmplExports *lasting_exports;

int is_lent(void) {
    return lent;
}

/* Each name has a line of its own, or stands in quotation marks. */
static void load_list(AmplExports *exports, const char *list) {
    while (*list) {
        if (*list == '"' || *list == '\'') {
            const char *end = strchr(list + 1, *list);
            if (!end || end == list + 1) {
                return;
            }
            libload_ASL(exports, list + 1, (int)(end - list - 1), 1);
            list = end + 1;
        } else if (*list > ' ') {
            int length = 0;
            for (int k = 0; list[k] >= ' '; k++) {
                length = list[k] == ' ' ? length : k + 1;
            }
            libload_ASL(exports, list, length, 1);
            list += length;
        } else {
            list++;
        }
    }
}

void load_for_loan(AmplExports *exports) {
    static const char USUAL_NAME[] = "amplfunc.dll";
    if (!lasting_exports) {
        lasting_exports = exports;
    }
    if (!i_option_ASL) {
        libload_ASL(exports, USUAL_NAME, sizeof USUAL_NAME - 1, 0);
    } else if (strcmp(i_option_ASL, "-") != 0) {
        load_list(exports, i_option_ASL);
    }
    note_loaded_files();
}

void unload_after_loan(AmplExports *exports, const char *path, Exitfunc *unload, void *library) {
    note_function_library(path);
    exports->AtExit(exports, unload, library);
}

static int open_pipe(int ends[2]) {
    return ends[0] >= 0 || (pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0);
}

/* The entries each end with a zero byte. setenv frees no value, so a library that stays loaded may keep pointing to one. */
static int set_environment(char *entries, int size) {
    int is_set = clearenv() == 0;
    for (char *entry = entries, *next; entry < entries + size; entry = next) {
        next = entry + strlen(entry) + 1;
        char *equals = strchr(entry, '=');
        if (equals && equals != entry) {
            *equals = 0;
            is_set &= setenv(entry, equals + 1, 0) == 0;
        }
    }
    return is_set;
}

/* Streams that are merged for the caller share a pipe, which keeps the order of their lines. */
EXPORT int jalsolve_begin_loan(const char *folder, char *environment, int size, int merges_streams) {
    lent = 1;
    srand(1); /* as a new process has it */
    begin_loading();
    return open_pipe(out) && open_pipe(err) && dup2(out[1], STDOUT_FILENO) >= 0 &&
           dup2(merges_streams ? out[1] : err[1], STDERR_FILENO) >= 0 && set_environment(environment, size) &&
           chdir(folder) == 0;
}

/* Takes some of what has been printed, without waiting, and returns its length. Any thread may ask at any time. */
EXPORT int jalsolve_take_printed(int is_error, char *bytes, int capacity) {
    ssize_t count = read(is_error ? err[0] : out[0], bytes, capacity);
    return count < 0 ? 0 : (int)count;
}

static void run_exit_handlers(void *nothing) {
    (void)nothing;
    at_exit_ASL();
}

/* Does for the libraries what the end of a process would, and tells whether this one can serve another call. */
EXPORT int jalsolve_end_loan(void) {
    note_loaded_files();
    int finished = run_guarded(run_exit_handlers, NULL, NULL);
    fflush(NULL);
    if (lasting_exports) {
        lasting_exports->asl = NULL;
    }
    int free_file = dup(STDOUT_FILENO);
    close(free_file);
    /* A library that stays loaded could answer the next call from the files and variables that it read in this one. */
    return chdir("/") == 0 && finished && free_file >= 0 && free_file < MOST_FILES && !is_function_library_loaded();
}

/* Finds the process for a call that runs native code. Each serves one set of libraries, and one call at a time. */
#include "client.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* The line of an .nl file's header whose second number counts the imported functions. */
enum { FUNCTIONS_LINE = 6 };

bool seems_to_import(const struct command *command) {
    const char *stub = command->word_count > 0 ? command->words[0] : "-";
    const char *ending = strrchr(stub, '.');
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s%s", stub, ending && strcmp(ending, ".nl") == 0 ? "" : ".nl");
    struct stat found;
    FILE *model = stub[0] != '-' && stat(path, &found) == 0 && S_ISREG(found.st_mode) ? fopen(path, "re") : NULL;
    if (!model) {
        return false;
    }
    char line[256];
    int lines = 0;
    while (lines < FUNCTIONS_LINE && fgets(line, sizeof line, model)) {
        lines++;
    }
    fclose(model);
    int functions;
    return lines == FUNCTIONS_LINE && sscanf(line, "%*d %d", &functions) == 1 && functions > 0;
}

static bool are_all_absolute(const char *list) {
    for (list += strspn(list, "\n"); *list == '/'; list += strspn(list, "\n")) {
        list += strcspn(list, "\n");
    }
    return !*list;
}

/* The libraries that the ASL will look for, with the working folder if that matters. */
static char *name_set(const char *flag) {
    const char *list = *flag ? flag : getenv("ampl_funclibs");
    list = list ? list : getenv("AMPLFUNC");
    list = list ? list : "amplfunc.dll";
    if (strcmp(list, "-") == 0) {
        return strdup("");
    }
    if (are_all_absolute(list)) {
        return strdup(list);
    }
    char here[PATH_MAX];
    char *set;
    return getcwd(here, sizeof here) && asprintf(&set, "%s in %s", list, here) >= 0 ? set : NULL;
}

static bool start_if_room(const struct command *command, int folder, const char *key, struct role role) {
    bool started = flock(folder, LOCK_EX | LOCK_NB) == 0 && make_room(folder, ".turn", role.is_spare ? INFINITY : 0) &&
                   start_resident(command, folder, key, role);
    flock(folder, LOCK_UN);
    return started;
}

int find_library_process(const struct command *command, int folder, const char *flag, struct progress *progress) {
    char *set = name_set(flag);
    for (int copy = 0; set && copy < room(); copy++) {
        char key[KEY_SIZE];
        compute_library_key(set, copy, key);
        /* The lock keeps other calls away until the client ends or runs cold. */
        int turn = lock_stamp(folder, key, ".turn");
        if (turn < 0) {
            continue;
        }
        futimens(turn, NULL);
        int connection = connect_to(folder, key);
        if (connection < 0 && (progress->has_started || follows_a_solve(folder, key)) &&
            start_if_room(command, folder, key, (struct role){set, copy > 0})) {
            progress->has_started = true;
            connection = connect_to(folder, key);
        }
        return connection;
    }
    return -1;
}

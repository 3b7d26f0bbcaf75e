/* Finds the process for a call that runs native code. Each serves one set of libraries, and one call at a time. */
#include "client.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* A user may have as many of these processes as processors, within these bounds. */
enum { LEAST_ROOM = 4, MOST_ROOM = 16 };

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

static int room(void) {
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    return processors < LEAST_ROOM ? LEAST_ROOM : processors > MOST_ROOM ? MOST_ROOM : (int)processors;
}

/* The open file that keeps other calls away from the key's process, or -1 if another call has it. */
static int take_turn(int folder, const char *key) {
    int turn = open_in(folder, key, ".turn");
    if (flock(turn, LOCK_EX | LOCK_NB) != 0) {
        close(turn);
        return -1;
    }
    return turn;
}

/* Tells whether another process may start. If need be and allowed, ends the one that has been idle for longest. */
static bool make_room(int folder, bool may_end_one) {
    DIR *entries = fdopendir(openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!entries) {
        return false;
    }
    int alive = 0;
    char key[KEY_SIZE];
    char oldest[KEY_SIZE] = "";
    double oldest_use = 0;
    while (next_key(entries, ".turn", key)) {
        int connection = connect_to(folder, key);
        if (connection < 0) {
            continue;
        }
        close(connection);
        alive++;
        int turn = take_turn(folder, key);
        struct stat found;
        if (fstat(turn, &found) == 0) {
            double use = (double)found.st_mtim.tv_sec + 1e-9 * (double)found.st_mtim.tv_nsec;
            if (!*oldest || use < oldest_use) {
                oldest_use = use;
                strcpy(oldest, key);
            }
        }
        close(turn);
    }
    closedir(entries);
    return alive < room() || (may_end_one && *oldest && remove_socket(folder, oldest));
}

static bool start_if_room(const struct command *command, int folder, const char *key, struct role role) {
    bool started = flock(folder, LOCK_EX | LOCK_NB) == 0 && make_room(folder, !role.is_spare) &&
                   start_resident(command, folder, key, role);
    flock(folder, LOCK_UN);
    return started;
}

int find_library_process(const struct command *command, int folder, const char *flag, struct progress *progress) {
    char *set = name_set(flag);
    for (int copy = 0; set && copy < room(); copy++) {
        char key[KEY_SIZE];
        compute_library_key(set, copy, key);
        /* The turn lasts until the client ends or runs cold. */
        int turn = take_turn(folder, key);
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

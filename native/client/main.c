/*
 * Hands a command line to the resident process, or else replaces itself by the cold run.
 *
 *     jalsolve-client COUNT JAVA FLAG... -jar JAR WORD...
 *
 * All after COUNT is the cold command, and its last COUNT arguments are the user's.
 */
#include "client.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* For so long after its last call, a plain process does not give way to another. */
enum { IN_USE_SECONDS = 120 };

bool is_word(const struct command *command, int k, const char *word) {
    return k < command->word_count && strcmp(command->words[k], word) == 0;
}

/* Flags alone, such as a client's question for the version, are no sign of a loop of solves. */
static bool is_solve(const struct command *command) {
    if (is_word(command, 0, "check") || is_word(command, 0, "compare") || is_word(command, 0, "--link-ipopt")) {
        return false;
    }
    for (int k = 0; k < command->word_count; k++) {
        if (command->words[k][0] != '-') {
            return true;
        }
    }
    return false;
}

/* Any other value is an error, which the cold run reports. */
static bool is_enabled(void) {
    const char *mode = getenv("JALSOLVE_RESIDENT");
    return !mode || !*mode || strcmp(mode, "auto") == 0;
}

/* A run that takes over from the resident process is told what has happened so far. */
static int run_cold(const struct command *command, struct progress progress) {
    char shown[64];
    snprintf(shown, sizeof shown, "-Djalsolve.shown=%ld", progress.lines_shown);
    char **arguments = command->cold;
    if (progress.interrupted || progress.lines_shown > 0) {
        /* The place of COUNT is free. */
        arguments--;
        arguments[0] = arguments[1];
        arguments[1] = progress.interrupted ? "-Djalsolve.interrupted=true" : shown;
    }
    execvp(arguments[0], arguments);
    fprintf(stderr, "jalsolve: cannot run %s: %s\n", arguments[0], strerror(errno));
    return 1;
}

static int find_plain_process(const struct command *command, int folder, const char *key, struct progress *progress) {
    int connection = connect_to(folder, key);
    if (connection < 0 && is_solve(command) && follows_a_solve(folder, key)) {
        /* If all the others are in use, this one starts all the same. */
        make_room(folder, ".used", IN_USE_SECONDS);
        progress->has_started = start_resident(command, folder, key, (struct role){0});
        connection = progress->has_started ? connect_to(folder, key) : -1;
    }
    if (connection >= 0) {
        int stamp = open_in(folder, key, ".used");
        futimens(stamp, NULL);
        close(stamp);
    }
    return connection;
}

static int run_warm(const struct command *command, struct progress *progress) {
    char key[KEY_SIZE];
    int folder = open_private_folder();
    if (folder < 0 || !compute_key(command, key)) {
        return RUN_COLD;
    }
    const char *libraries = "";
    if (!is_solve(command) || !seems_to_import(command)) {
        int connection = find_plain_process(command, folder, key, progress);
        int status = connection < 0 ? RUN_COLD : call(connection, command, progress);
        if (!progress->libraries || progress->interrupted) {
            return status;
        }
        libraries = progress->libraries;
    }
    int connection = find_library_process(command, folder, libraries, progress);
    return connection < 0 ? RUN_COLD : call(connection, command, progress);
}

int main(int argc, char **argv) {
    int count = argc > 1 ? atoi(argv[1]) : -1;
    if (count < 0 || count > argc - 5) {
        fputs("jalsolve: this program is only for the launcher; run jalsolve instead\n", stderr);
        return 1;
    }
    struct command command = {argv + 2, argc - count - 4, argv[argc - count - 1], argv + argc - count, count};
    if (count == 2 && is_word(&command, 0, "resident")) {
        if (is_word(&command, 1, "status") || is_word(&command, 1, "stop")) {
            return tell_every_resident(is_word(&command, 1, "stop") ? REQUEST_STOP : REQUEST_STATUS);
        }
    }
    struct progress progress = {0};
    int status = is_enabled() ? run_warm(&command, &progress) : RUN_COLD;
    return status == RUN_COLD ? run_cold(&command, progress) : status;
}

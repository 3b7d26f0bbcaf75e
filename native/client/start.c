/* Starts the resident process, cut off from its caller. */
#include "client.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void close_all_but(int kept) {
    DIR *files = opendir("/proc/self/fd");
    for (struct dirent *entry; files && (entry = readdir(files));) {
        int file = atoi(entry->d_name);
        if (file > STDERR_FILENO && file != kept && file != dirfd(files)) {
            close(file);
        }
    }
}

static void reset_signals(void) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int number = 1; number < NSIG; number++) {
        signal(number, SIG_DFL);
    }
}

/* The listening socket becomes the standard input, and the lock stays open for as long as the process lives. */
static void become_resident(const struct command *command, int folder, const char *key, struct role role, int listener,
                            int lock) {
    char link[64];
    char place[PATH_MAX];
    char *socket_path;
    char *flags;
    snprintf(link, sizeof link, "/proc/self/fd/%d", folder);
    int jar_folder = (int)(strrchr(command->jar, '/') - command->jar);
    if (!realpath(link, place) || asprintf(&socket_path, "%s/%s.socket", place, key) < 0 ||
        asprintf(&flags, "@%.*s/resident.options", jar_folder, command->jar) < 0) {
        return;
    }
    /* The resident's flags follow the launcher's first argument, which is jvm.options, and precede the user's. */
    char **arguments = calloc((size_t)command->jvm_count + 8, sizeof *arguments);
    if (!arguments) {
        return;
    }
    char *first[] = {command->cold[0], command->cold[1], flags};
    char *life = role.is_spare || is_batch_job() ? "short" : "long";
    char *last[] = {"-cp", command->jar, "org.jalsolve.front.cli.Resident", socket_path, life, role.library_set};
    memcpy(arguments, first, sizeof first);
    memcpy(arguments + 3, command->cold + 2, (size_t)(command->jvm_count - 2) * sizeof *arguments);
    memcpy(arguments + command->jvm_count + 1, last, sizeof last);

    int nothing = open("/dev/null", O_RDWR);
    if (dup2(listener, STDIN_FILENO) < 0 || dup2(nothing, STDOUT_FILENO) < 0 || dup2(nothing, STDERR_FILENO) < 0 ||
        fcntl(lock, F_SETFD, 0) != 0 || chdir("/") != 0) {
        return;
    }
    /* Only the first arena of malloc can give back all that is free. */
    setenv("MALLOC_ARENA_MAX", "1", 0);
    close_all_but(lock);
    reset_signals();
    execvp(arguments[0], arguments);
}

/* The client makes the socket, so calls can queue while Java starts, and fail at once if it does not. */
bool start_resident(const struct command *command, int folder, const char *key, struct role role) {
    int lock = lock_stamp(folder, key, ".lock");
    int listener = lock >= 0 ? listen_at(folder, key) : -1;
    pid_t child = listener < 0 ? -1 : fork();
    if (child == 0) {
        /* A grandchild in a session of its own is nobody's to wait for, and gets no signal meant for the caller. */
        if (setsid() >= 0 && fork() == 0) {
            become_resident(command, folder, key, role, listener, lock);
        }
        _exit(0);
    }
    close(listener);
    close(lock);
    if (child > 0) {
        waitpid(child, NULL, 0);
    }
    return child > 0;
}

/* One conversation with a resident process. */
#include "client.h"

#include <arpa/inet.h>
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <unistd.h>

/* How long to wait for the greeting, which covers the start of Java, and for the answer to an interrupt. */
enum { GREETING_MILLISECONDS = 5000, INTERRUPT_MILLISECONDS = 15000 };
/* Pyomo waits two seconds for the version, and a cold run may still have to give it. */
enum { VERSION_MILLISECONDS = 500, FOR_EVER = -1 };
enum { FRAME_READY = 'R', FRAME_OUT = 'O', FRAME_ASIDE = 'A', FRAME_ERR = 'E', FRAME_EXIT = 'X', FRAME_LIBRARIES = 'L' };
enum { CANCEL = 'c' };

struct frame {
    char kind;
    uint32_t size;
    char *bytes;
};

static bool receive_all(int connection, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = read(connection, (char *)bytes + done, size - done);
        if (count <= 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

static bool write_all(int file, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(file, (const char *)bytes + done, size - done);
        if (count < 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

/* A frame is a letter, a size in four bytes, and that many bytes. */
static bool receive_frame(int connection, struct frame *frame) {
    char head[5];
    if (!receive_all(connection, head, sizeof head)) {
        return false;
    }
    frame->kind = head[0];
    memcpy(&frame->size, head + 1, sizeof frame->size);
    frame->size = ntohl(frame->size);
    frame->bytes = realloc(frame->bytes, (size_t)frame->size + 1);
    return frame->bytes && receive_all(connection, frame->bytes, frame->size);
}

/* Nothing is sent before the greeting, so a process that wakes late finds no request that has since run cold. */
static bool send_request(int connection, enum request request, const char *bytes, size_t size, int patience) {
    struct pollfd greeting = {connection, POLLIN, 0};
    struct frame frame = {0};
    char head[5] = {(char)request};
    uint32_t size_sent = htonl((uint32_t)size);
    memcpy(head + 1, &size_sent, sizeof size_sent);
    return poll(&greeting, 1, patience) == 1 && receive_frame(connection, &frame) &&
           frame.kind == FRAME_READY && write_all(connection, head, sizeof head) && write_all(connection, bytes, size);
}

static bool asks_for_version(const struct command *command) {
    return command->word_count == 1 && (is_word(command, 0, "-v") || is_word(command, 0, "--version"));
}

/* The working folder, the number of words, the words and the environment, each ended by a zero byte. */
static bool send_command(int connection, const struct command *command, enum request kind) {
    char process[32] = "";
    char *bytes;
    size_t size;
    FILE *request = open_memstream(&bytes, &size);
    if (!request || readlink("/proc/self", process, sizeof process - 1) < 0) {
        return false;
    }
    fprintf(request, "/proc/%s/cwd%c%d%c", process, 0, command->word_count, 0);
    for (char **word = command->words; *word; word++) {
        fwrite(*word, 1, strlen(*word) + 1, request);
    }
    for (char **entry = environ; *entry; entry++) {
        fwrite(*entry, 1, strlen(*entry) + 1, request);
    }
    int patience = asks_for_version(command) ? VERSION_MILLISECONDS : GREETING_MILLISECONDS;
    return fclose(request) == 0 && send_request(connection, kind, bytes, size, patience);
}

/* Shows the lines of the log that no earlier process has shown, and counts them all. */
static void show_log(const struct frame *frame, long *lines, struct progress *progress) {
    uint32_t repeated = 0;
    for (uint32_t k = 0; k < frame->size; k++) {
        repeated += *lines < progress->lines_shown;
        *lines += frame->bytes[k] == '\n';
    }
    if (*lines > progress->lines_shown) {
        progress->lines_shown = *lines;
    }
    write_all(STDOUT_FILENO, frame->bytes + repeated, frame->size - repeated);
}

/*
 * Shows the output until the exit status comes, or nothing comes for `patience` milliseconds. A signal that can be read
 * from `signals` is passed on as a cancellation.
 */
static int relay(int connection, int signals, int patience, struct progress *progress) {
    struct pollfd watched[] = {{connection, POLLIN, 0}, {signals, POLLIN, 0}};
    struct frame frame = {0};
    long lines = 0;
    while (poll(watched, progress->interrupted ? 1 : 2, progress->interrupted ? INTERRUPT_MILLISECONDS : patience) > 0) {
        if (!progress->interrupted && watched[1].revents) {
            progress->interrupted = true;
            write_all(connection, &(char){CANCEL}, 1);
            continue;
        }
        if (!receive_frame(connection, &frame)) {
            break;
        }
        if (frame.kind == FRAME_EXIT) {
            return frame.bytes[0];
        }
        if (frame.kind == FRAME_LIBRARIES) {
            progress->libraries = strndup(frame.bytes, frame.size);
            break;
        }
        /* As in a cold run, output that nobody reads does not stop the solve. */
        if (frame.kind == FRAME_OUT) {
            show_log(&frame, &lines, progress);
        } else {
            write_all(frame.kind == FRAME_ASIDE ? STDOUT_FILENO : STDERR_FILENO, frame.bytes, frame.size);
        }
    }
    return RUN_COLD;
}

/* The signals that the JVM takes as an interrupt: it leaves alone those that its caller ignores. */
static sigset_t interrupts(void) {
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t set;
    sigemptyset(&set);
    for (size_t k = 0; k < sizeof numbers / sizeof *numbers; k++) {
        struct sigaction action;
        if (sigaction(numbers[k], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(&set, numbers[k]);
        }
    }
    return set;
}

int call(int connection, const struct command *command, struct progress *progress) {
    signal(SIGPIPE, SIG_IGN);
    sigset_t set = interrupts();
    sigset_t before;
    int signals = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
    sigprocmask(SIG_BLOCK, &set, &before);
    enum request kind = progress->has_started && !progress->has_said_so ? REQUEST_FIRST_RUN : REQUEST_RUN;
    progress->has_said_so = progress->has_started;
    bool is_sent = signals >= 0 && send_command(connection, command, kind);
    int patience = asks_for_version(command) ? VERSION_MILLISECONDS : FOR_EVER;
    int status = is_sent ? relay(connection, signals, patience, progress) : RUN_COLD;
    close(connection);
    if (status == RUN_COLD) {
        struct signalfd_siginfo pending;
        while (read(signals, &pending, sizeof pending) > 0) {
            progress->interrupted = true;
        }
        sigprocmask(SIG_SETMASK, &before, NULL);
    }
    return status;
}

int tell_every_resident(enum request request) {
    signal(SIGPIPE, SIG_IGN);
    int folder = open_private_folder();
    DIR *entries = folder < 0 ? NULL : fdopendir(folder);
    int found = 0;
    int status = 0;
    for (char key[KEY_SIZE]; entries && next_key(entries, ".socket", key);) {
        int connection = connect_to(folder, key);
        if (connection < 0) {
            continue;
        }
        found++;
        if (!send_request(connection, request, "", 0, GREETING_MILLISECONDS)) {
            fprintf(stderr, "jalsolve: the resident process of %s.socket does not answer\n", key);
            status = 1;
        } else {
            /* The connection closes after the answer: that of a process that stops, when it has ended. */
            relay(connection, -1, FOR_EVER, &(struct progress){0});
        }
        close(connection);
    }
    if (found == 0) {
        puts("No resident process is running.");
    }
    return status;
}

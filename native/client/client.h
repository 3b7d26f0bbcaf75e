/* The client of the resident process. docs/architecture.md describes the protocol. */
#ifndef JALSOLVE_CLIENT_H
#define JALSOLVE_CLIENT_H

#define _GNU_SOURCE
#include <dirent.h>
#include <stdbool.h>

enum { KEY_SIZE = 17, RUN_COLD = -1 };
enum request { REQUEST_RUN = 'r', REQUEST_FIRST_RUN = 'f', REQUEST_STATUS = 's', REQUEST_STOP = 'q' };

struct command {
    char **cold;    /* the whole cold command, up to a null */
    int jvm_count;  /* how many of its arguments are Java and its flags */
    char *jar;
    char **words;   /* the user's arguments */
    int word_count;
};

/* How far a call has come. */
struct progress {
    long lines_shown;
    bool interrupted;
    bool has_started; /* a resident process */
    bool has_said_so;
    char *libraries;  /* set if the call needs a process for native code: the -i flag, or empty for the environment's */
};

/* main.c */

/* Whether the user's argument number k, from 0, is this word. */
bool is_word(const struct command *command, int k, const char *word);

/* key.c */

/* Names all that two calls must have in common to share a process. False if this call can share none. */
bool compute_key(const struct command *command, char key[KEY_SIZE]);

/* After compute_key, names one of the processes that serve such calls with this set of libraries. */
void compute_library_key(const char *set, int copy, char key[KEY_SIZE]);

/* batch.c */

bool is_batch_job(void);

/* folder.c */

/* The user's folder of sockets, or -1 if there is none that nobody else can enter. */
int open_private_folder(void);

/* A connection to the key's process, or -1. */
int connect_to(int folder, const char *key);

/* A new listening socket for the key, in place of any old one, or -1. */
int listen_at(int folder, const char *key);

/* A process whose socket is gone ends once its calls have finished. */
bool remove_socket(int folder, const char *key);

/* Reads on to the next file with this ending, and gives its key. False if there is none. */
bool next_key(DIR *entries, const char *ending, char key[KEY_SIZE]);

/* Opens or makes the key's file with this ending. */
int open_in(int folder, const char *key, const char *ending);

void remove_in(int folder, const char *key, const char *ending);

/* Outside batch jobs, a solve counts as recent for so long. */
enum { RECENT_SECONDS = 1800 };

/* Notes a cold solve, and tells whether another was noted lately. */
bool follows_a_solve(int folder, const char *key);

/* start.c */

/* What a process is started for. */
struct role {
    char *library_set; /* null for the plain process */
    bool is_spare;     /* only for calls that come while the set's first process is busy */
};

/* Starts the key's process unless one exists, and tells whether calls can now be sent. */
bool start_resident(const struct command *command, int folder, const char *key, struct role role);

/* room.c */

/* How many plain processes a user may keep, and how many for libraries: as many as processors, within bounds. */
int room(void);

/* The key's open stamp with this ending, locked until it is closed, or -1 if another call has locked it. */
int lock_stamp(int folder, const char *key, const char *ending);

/*
 * Tells whether there is room for another process with such a stamp. If need be, ends the one that has been idle for
 * longest, if that is at least so many seconds. Removes old notes, and the old stamps and locks
 * of keys without a process.
 */
bool make_room(int folder, const char *ending, double least_idle);

/* libraries.c */

/* Whether the model's header has imported functions. This only saves asking the plain process, which decides. */
bool seems_to_import(const struct command *command);

/* A connection to a process that is free for these libraries, or -1. The flag is as in struct progress. */
int find_library_process(const struct command *command, int folder, const char *flag, struct progress *progress);

/* call.c */

/* Runs the command over the connection, which it closes. Gives the exit status, or RUN_COLD. */
int call(int connection, const struct command *command, struct progress *progress);

/* Sends the request to each of the user's resident processes, shows the answers, and gives the exit status. */
int tell_every_resident(enum request request);

#endif

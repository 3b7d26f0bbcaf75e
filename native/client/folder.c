/* The private folder. Each key has a socket, a lock that its process holds, and the date of the last cold solve. */
#include "client.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

enum { RECENT_SECONDS_IN_BATCH = 60, BACKLOG = 64 };

static int open_below(const char *parent) {
    char path[PATH_MAX];
    if (!parent || parent[0] != '/' || snprintf(path, sizeof path, "%s/jalsolve-%u", parent, geteuid()) >= PATH_MAX) {
        return -1;
    }
    mkdir(path, 0700);
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    struct stat found;
    if (folder >= 0 && (fstat(folder, &found) != 0 || found.st_uid != geteuid() || (found.st_mode & 077) != 0)) {
        close(folder);
        return -1;
    }
    return folder;
}

int open_private_folder(void) {
    /* A closed standard stream would lend its number to one of the client's own files. */
    for (int stream = 0; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            return -1;
        }
    }
    int folder = open_below(getenv("XDG_RUNTIME_DIR"));
    const char *temporary = getenv("TMPDIR");
    return folder >= 0 ? folder : open_below(temporary && *temporary ? temporary : "/tmp");
}

/* The way through the open folder is short enough for an address, and leads to the folder that was checked. */
static struct sockaddr_un address_of(int folder, const char *key) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path, sizeof address.sun_path, "/proc/self/fd/%d/%s.socket", folder, key);
    return address;
}

int connect_to(int folder, const char *key) {
    struct sockaddr_un address = address_of(folder, key);
    /* A process that accepts no calls must not hold this one up. */
    int connection = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (connect(connection, (struct sockaddr *)&address, sizeof address) != 0 || fcntl(connection, F_SETFL, 0) != 0) {
        close(connection);
        return -1;
    }
    return connection;
}

int listen_at(int folder, const char *key) {
    struct sockaddr_un address = address_of(folder, key);
    remove_socket(folder, key);
    int listener = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (bind(listener, (struct sockaddr *)&address, sizeof address) != 0 || listen(listener, BACKLOG) != 0) {
        close(listener);
        return -1;
    }
    return listener;
}

bool remove_socket(int folder, const char *key) {
    struct sockaddr_un address = address_of(folder, key);
    return unlink(address.sun_path) == 0;
}

bool next_key(DIR *entries, const char *ending, char key[KEY_SIZE]) {
    for (struct dirent *entry; (entry = readdir(entries));) {
        if (strlen(entry->d_name) >= KEY_SIZE && strcmp(entry->d_name + KEY_SIZE - 1, ending) == 0) {
            memcpy(key, entry->d_name, KEY_SIZE - 1);
            key[KEY_SIZE - 1] = 0;
            return true;
        }
    }
    return false;
}

int open_in(int folder, const char *key, const char *ending) {
    char name[NAME_MAX];
    snprintf(name, sizeof name, "%s%s", key, ending);
    return openat(folder, name, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
}

void remove_in(int folder, const char *key, const char *ending) {
    char name[NAME_MAX];
    snprintf(name, sizeof name, "%s%s", key, ending);
    unlinkat(folder, name, 0);
}

/* The note is a file of one byte. A solve that follows another empties it, so a start that fails is not retried at once. */
bool follows_a_solve(int folder, const char *key) {
    int note = open_in(folder, key, ".solved");
    struct stat found;
    int recent = is_batch_job() ? RECENT_SECONDS_IN_BATCH : RECENT_SECONDS;
    bool follows = fstat(note, &found) == 0 && found.st_size > 0 && time(NULL) - found.st_mtime <= recent;
    bool noted = ftruncate(note, follows ? 0 : 1) == 0 && futimens(note, NULL) == 0;
    close(note);
    return follows && noted;
}

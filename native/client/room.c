/* Bounds the number of a user's processes. Each has a stamp, a file that is dated by its last call. */
#include "client.h"

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { LEAST_ROOM = 4, MOST_ROOM = 16 };

int room(void) {
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    return processors < LEAST_ROOM ? LEAST_ROOM : processors > MOST_ROOM ? MOST_ROOM : (int)processors;
}

int lock_stamp(int folder, const char *key, const char *ending) {
    int stamp = open_in(folder, key, ending);
    struct stat found;
    /* The lock of a file that has just been removed keeps nobody away. */
    if (flock(stamp, LOCK_EX | LOCK_NB) != 0 || fstat(stamp, &found) != 0 || found.st_nlink == 0) {
        close(stamp);
        return -1;
    }
    return stamp;
}

/* The seconds since the date of an open file, or -1. */
static double age(int file) {
    struct stat found;
    struct timespec now;
    bool is_known = fstat(file, &found) == 0 && clock_gettime(CLOCK_REALTIME, &now) == 0;
    return is_known ? (double)(now.tv_sec - found.st_mtim.tv_sec) + 1e-9 * (double)(now.tv_nsec - found.st_mtim.tv_nsec)
                    : -1;
}

/* The seconds since the key's last call, or -1 if its stamp is locked. */
static double idle_seconds(int folder, const char *key, const char *ending) {
    int stamp = lock_stamp(folder, key, ending);
    double seconds = age(stamp);
    close(stamp);
    return seconds;
}

/* Removes the old files with this ending that nobody has locked, and leaves the entries at their start. */
static void remove_old(int folder, DIR *entries, const char *ending) {
    for (char key[KEY_SIZE]; next_key(entries, ending, key);) {
        int file = lock_stamp(folder, key, ending);
        if (age(file) > RECENT_SECONDS) {
            remove_in(folder, key, ending);
        }
        close(file);
    }
    rewinddir(entries);
}

bool make_room(int folder, const char *ending, double least_idle) {
    DIR *entries = fdopendir(openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!entries) {
        return false;
    }
    remove_old(folder, entries, ".lock");
    remove_old(folder, entries, ".solved");
    int alive = 0;
    char key[KEY_SIZE];
    char oldest[KEY_SIZE] = "";
    double longest_idle = least_idle;
    while (next_key(entries, ending, key)) {
        int connection = connect_to(folder, key);
        close(connection);
        alive += connection >= 0;
        double idle = idle_seconds(folder, key, ending);
        if (connection >= 0 && idle >= longest_idle) {
            longest_idle = idle;
            strcpy(oldest, key);
        } else if (connection < 0 && idle > RECENT_SECONDS) {
            remove_in(folder, key, ending);
        }
    }
    closedir(entries);
    return alive < room() || (*oldest && remove_socket(folder, oldest));
}

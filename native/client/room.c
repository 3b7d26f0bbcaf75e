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
    if (flock(stamp, LOCK_EX | LOCK_NB) != 0) {
        close(stamp);
        return -1;
    }
    return stamp;
}

/* The seconds since the key's last call, or -1 if its stamp is locked. */
static double idle_seconds(int folder, const char *key, const char *ending) {
    int stamp = lock_stamp(folder, key, ending);
    struct stat found;
    struct timespec now;
    bool is_known = fstat(stamp, &found) == 0 && clock_gettime(CLOCK_REALTIME, &now) == 0;
    close(stamp);
    return is_known ? (double)(now.tv_sec - found.st_mtim.tv_sec) + 1e-9 * (double)(now.tv_nsec - found.st_mtim.tv_nsec)
                    : -1;
}

bool make_room(int folder, const char *ending, double least_idle) {
    DIR *entries = fdopendir(openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!entries) {
        return false;
    }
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
            remove_in(folder, key, ".solved");
        }
    }
    closedir(entries);
    return alive < room() || (*oldest && remove_socket(folder, oldest));
}

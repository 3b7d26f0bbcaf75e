/*
 * Succeeds if no file or folder in the given trees is newer than the record.
 *
 *     unchanged RECORD TREE...
 *
 * The launcher of a checkout asks this before every solve, and find would take a third of the time of a small one.
 */
#include <dirent.h>
#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>

static struct timespec recorded;

static bool is_unchanged(int parent, const char *name) {
    struct stat file;
    if (fstatat(parent, name, &file, AT_SYMLINK_NOFOLLOW) != 0 || file.st_mtim.tv_sec > recorded.tv_sec ||
        (file.st_mtim.tv_sec == recorded.tv_sec && file.st_mtim.tv_nsec > recorded.tv_nsec)) {
        return false;
    }
    if (!S_ISDIR(file.st_mode)) {
        return true;
    }
    DIR *folder = fdopendir(openat(parent, name, O_RDONLY | O_DIRECTORY));
    if (!folder) {
        return false;
    }
    bool unchanged = true;
    for (struct dirent *entry; unchanged && (entry = readdir(folder));) {
        bool is_below = strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
        unchanged = !is_below || is_unchanged(dirfd(folder), entry->d_name);
    }
    closedir(folder);
    return unchanged;
}

int main(int argc, char **argv) {
    struct stat record;
    if (argc < 2 || stat(argv[1], &record) != 0) {
        return 1;
    }
    recorded = record.st_mtim;
    for (int k = 2; k < argc; k++) {
        if (!is_unchanged(AT_FDCWD, argv[k])) {
            return 1;
        }
    }
    return 0;
}

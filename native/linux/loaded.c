#define _GNU_SOURCE
#include "loaded.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "guard.h"

/* These keep threads, which would crash if their code were unloaded. */
static const char *const LASTING[] = {"libgomp", "libomp", "libiomp", "libopenblas", "libmkl", "libtbb", NULL};

typedef struct File {
    struct File *next;
    struct stat version;
    int is_doubtful;
    int has_functions;
    int is_loaded;
    char path[];
} File;

static File *files;
static struct timespec began;

void begin_loading(void) {
    /* The clock that dates files. */
    clock_gettime(CLOCK_REALTIME_COARSE, &began);
}

static int compare_times(struct timespec a, struct timespec b) {
    return a.tv_sec != b.tv_sec ? (a.tv_sec > b.tv_sec) - (a.tv_sec < b.tv_sec) : (int)(a.tv_nsec - b.tv_nsec);
}

static File *noted(const char *path) {
    File *file = files;
    while (file && strcmp(file->path, path) != 0) {
        file = file->next;
    }
    if (!file) {
        file = calloc(1, sizeof *file + strlen(path) + 1);
        if (!file) {
            /* The call then runs cold. */
            abort();
        }
        strcpy(file->path, path);
        file->is_doubtful = stat(path, &file->version) != 0 || compare_times(file->version.st_ctim, began) >= 0;
        file->next = files;
        files = file;
    }
    return file;
}

/* The program itself and the kernel's library have no path. */
static int mark_loaded(struct dl_phdr_info *object, size_t size, void *nothing) {
    (void)size;
    (void)nothing;
    if (strchr(object->dlpi_name, '/')) {
        noted(object->dlpi_name)->is_loaded = 1;
    }
    return 0;
}

static void find_loaded(void) {
    for (File *file = files; file; file = file->next) {
        file->is_loaded = 0;
    }
    dl_iterate_phdr(mark_loaded, NULL);
}

void note_loaded_files(void) {
    find_loaded();
    for (File *file = files; file; file = file->next) {
        for (const char *const *start = LASTING; *start; start++) {
            if (file->is_loaded && strncmp(strrchr(file->path, '/') + 1, *start, strlen(*start)) == 0) {
                dlopen(file->path, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
            }
        }
    }
}

void note_function_library(const char *path) {
    noted(path)->has_functions = 1;
}

int is_function_library_loaded(void) {
    find_loaded();
    int found = 0;
    for (File *file = files; file; file = file->next) {
        found |= file->has_functions && file->is_loaded;
    }
    return found;
}

static int is_same(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && a->st_size == b->st_size &&
           compare_times(a->st_ctim, b->st_ctim) == 0;
}

/* Whether a file that is still loaded has changed, or a function library is gone. */
EXPORT int jalsolve_is_outdated(void) {
    find_loaded();
    for (File *file = files; file; file = file->next) {
        struct stat now;
        int exists = stat(file->path, &now) == 0;
        if (file->is_loaded ? !exists || file->is_doubtful || !is_same(&now, &file->version)
                            : !exists && file->has_functions) {
            return 1;
        }
    }
    return 0;
}

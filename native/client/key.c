/* The key of a call: a hash of the build, the JVM, and what a process inherits and cannot change for one thread. */
#include "client.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

/* The variables that the JVM, the C library or a numerical library reads, by the start of their names. */
static const char *const VARIABLES[] = {
    "LD_", "LANG", "LC_", "TZ=", "MALLOC_", "GLIBC_", "OPENBLAS_", "GOTO_", "OMP_", "CONDA_PREFIX=", NULL};

/* With these the JVM announces itself on the standard error, or takes flags that the client cannot see. */
static const char *const JVM_VARIABLES[] = {"JAVA_TOOL_OPTIONS=", "_JAVA_OPTIONS=", "JDK_JAVA_OPTIONS=", NULL};

/* Flags with these words watch one JVM, and write to its output or its working folder. */
static const char *const WATCHING_FLAGS[] = {
    "-Xlog", "-verbose", "agent", "version", "Print", "Dump", "Record", "Archive", "Show", "-Xshow", "@", NULL};

/* The lines of /proc/self/status with the caller's rights and processors. */
static const char *const STATUS_LINES[] = {
    "Umask:", "Uid:", "Gid:", "Groups:", "Cap", "NoNewPrivs:", "Seccomp", "Cpus_allowed:", "Mems_allowed:", NULL};

/* FNV-1a. Only the user's own calls compete for a key, so it need not resist forgery. */
static uint64_t hash = 0xcbf29ce484222325;

static void add(const void *bytes, size_t size) {
    for (size_t k = 0; k < size; k++) {
        hash = (hash ^ ((const unsigned char *)bytes)[k]) * 0x100000001b3;
    }
}

static void add_text(const char *text) {
    add(text, strlen(text) + 1);
}

static bool starts_with_any(const char *text, const char *const *starts) {
    for (; *starts; starts++) {
        if (strncmp(text, *starts, strlen(*starts)) == 0) {
            return true;
        }
    }
    return false;
}

/* Adds the lines that start as given, or all. */
static bool add_lines(const char *path, const char *const *starts) {
    FILE *file = fopen(path, "re");
    if (!file) {
        return false;
    }
    char *line = NULL;
    size_t room = 0;
    while (getline(&line, &room, file) > 0) {
        if (!starts || starts_with_any(line, starts)) {
            add_text(line);
        }
    }
    free(line);
    fclose(file);
    return true;
}

/* Adds which file this is and, if asked, which version of it. */
static bool add_file(const char *path, bool with_version) {
    struct stat file;
    if (stat(path, &file) != 0) {
        return false;
    }
    add(&file.st_dev, sizeof file.st_dev);
    add(&file.st_ino, sizeof file.st_ino);
    if (with_version) {
        add(&file.st_ctim, sizeof file.st_ctim);
    }
    return true;
}

/* A version manager's script or shim chooses a Java by what the client cannot see. */
static bool add_java(const char *path) {
    char real[PATH_MAX];
    char magic[4] = "";
    int file = realpath(path, real) ? open(real, O_RDONLY | O_CLOEXEC) : -1;
    bool is_binary = read(file, magic, sizeof magic) == sizeof magic && memcmp(magic, "\177ELF", sizeof magic) == 0;
    close(file);
    return is_binary && strcmp(strrchr(real, '/'), "/java") == 0 && add_file(real, true);
}

static bool add_program(const char *name) {
    if (strchr(name, '/')) {
        return add_java(name);
    }
    for (const char *folders = getenv("PATH"); folders && *folders; folders += strspn(folders, ":")) {
        char path[PATH_MAX];
        int length = (int)strcspn(folders, ":");
        if (snprintf(path, sizeof path, "%.*s/%s", length, folders, name) < PATH_MAX && access(path, X_OK) == 0) {
            return add_java(path);
        }
        folders += length;
    }
    return false;
}

static bool add_jvm(const struct command *command) {
    const char *own_flags = getenv("JALSOLVE_JAVA_OPTS");
    for (const char *const *word = WATCHING_FLAGS; own_flags && *word; word++) {
        if (strstr(own_flags, *word)) {
            return false;
        }
    }
    for (int k = 0; k < command->jvm_count; k++) {
        add_text(command->cold[k]);
        if (command->cold[k][0] == '@') {
            add_file(command->cold[k] + 1, true);
        }
    }
    return add_program(command->cold[0]) && add_file(command->jar, true);
}

/* The order of the variables does not count. */
static bool add_environment(void) {
    uint64_t before = hash;
    uint64_t sum = 0;
    for (char **entry = environ; *entry; entry++) {
        if (starts_with_any(*entry, JVM_VARIABLES)) {
            return false;
        }
        if (starts_with_any(*entry, VARIABLES)) {
            add_text(*entry);
            sum += hash;
            hash = before;
        }
    }
    add(&sum, sizeof sum);
    return true;
}

/* A limit on processor time or memory is meant for one solve, and a shared process would spread it over many. */
static bool add_limits(void) {
    for (int resource = 0; resource < RLIM_NLIMITS; resource++) {
        struct rlimit limit = {0};
        getrlimit(resource, &limit);
        bool is_for_one = resource == RLIMIT_CPU || resource == RLIMIT_AS || resource == RLIMIT_DATA;
        if (is_for_one && limit.rlim_cur != RLIM_INFINITY) {
            return false;
        }
        add(&limit, sizeof limit);
    }
    int scheduling[] = {getpriority(PRIO_PROCESS, 0), sched_getscheduler(0)};
    add(scheduling, sizeof scheduling);
    return true;
}

static bool add_surroundings(void) {
    struct utsname system;
    if (uname(&system) == 0) {
        add_text(system.nodename);
    }
    add_text(is_batch_job() ? "batch" : "");
    add_lines("/proc/self/cgroup", NULL);
    add_lines("/proc/self/attr/current", NULL);
    add_file("/proc/self/ns/mnt", false);
    add_file("/proc/self/ns/pid", false);
    add_file("/proc/self/ns/user", false);
    return add_file("/", false) && add_lines("/proc/self/status", STATUS_LINES);
}

bool compute_key(const struct command *command, char key[KEY_SIZE]) {
    bool shares = add_jvm(command) && add_environment() && add_limits() && add_surroundings();
    snprintf(key, KEY_SIZE, "%016" PRIx64, hash);
    return shares;
}

void compute_library_key(const char *set, int copy, char key[KEY_SIZE]) {
    uint64_t plain = hash;
    add_text(set);
    add(&copy, sizeof copy);
    snprintf(key, KEY_SIZE, "%016" PRIx64, hash);
    hash = plain;
}

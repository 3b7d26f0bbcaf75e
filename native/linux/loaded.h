/* Remembers which version of each library the process has loaded, since some can never be unloaded. */
#ifndef JALSOLVE_LOADED_H
#define JALSOLVE_LOADED_H

/* A file that changes from now until it is noted may have been loaded before the change, and counts as outdated. */
void begin_loading(void);

/* Notes all loaded files that are new, those that a function library needs included. */
void note_loaded_files(void);

void note_function_library(const char *path);

int is_function_library_loaded(void);

#endif

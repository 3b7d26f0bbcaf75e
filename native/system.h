/* What the bridge needs of the operating system. posix/ and windows/ each supply it. */
#ifndef JALSOLVE_SYSTEM_H
#define JALSOLVE_SYSTEM_H

#include <stddef.h>
#include <stdio.h>

/* Memory for a thread's stack. It is only reserved, so a generous size costs nothing. */
typedef struct {
    char *base;
    size_t size;
} Stack;

/* Returns 0 if there is no room. */
int reserve_stack(Stack *stack, size_t size);
void release_stack(Stack *stack);

/* Runs the work on a new thread with this stack, and waits for it. Returns 0 if the thread cannot start. */
int run_on_stack(void *(*work)(void *), void *argument, const Stack *stack);

/* Opens the one stream of the process that collects messages. Returns NULL on failure. */
FILE *open_messages(void);
void clear_messages(FILE *messages);

/* Copies as much as fits, and returns the whole length in bytes. */
size_t copy_messages(FILE *messages, char *text, size_t capacity);

/* Writes what waits in the buffer of stdout. This is cheap if nothing does. */
void flush_output(void);

/* Makes stdout write each line at once, as on a terminal. */
void write_lines_at_once(void);

#endif

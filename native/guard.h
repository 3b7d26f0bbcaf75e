/* Runs ASL code so that it neither ends the process, prints, nor overflows the caller's stack. */
#ifndef JALSOLVE_GUARD_H
#define JALSOLVE_GUARD_H

#include <stddef.h>

/* Marks what Java calls; every other symbol, the ASL's included, stays inside the library. */
#define EXPORT __attribute__((visibility("default")))

typedef void Task(void *argument);

/* Memory for a thread's stack. It is only reserved, so a generous size costs nothing. */
typedef struct {
    char *base;
    size_t size;
} Stack;

/* Returns 0, with a message, if there is no room. */
int reserve_stack(Stack *stack, size_t size);
void release_stack(Stack *stack);

/*
 * Runs the task and returns whether it finished. With a stack it runs there, on a thread of its
 * own, while the caller waits. What it writes to the ASL's Stderr replaces the previous message.
 * Only one task may run at a time in the process.
 */
int run_guarded(Task *task, void *argument, const Stack *stack);

/* Ends the running task as a failure. */
_Noreturn void abandon_task(void);

#endif

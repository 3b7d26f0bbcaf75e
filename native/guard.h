/* Runs ASL code so that it neither ends the process, prints, nor overflows the caller's stack. */
#ifndef JALSOLVE_GUARD_H
#define JALSOLVE_GUARD_H

#include "system.h"

/* Marks what Java calls; every other symbol, the ASL's included, stays inside the library. */
#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

typedef void Task(void *argument);

/* Makes the reason the message, and returns 0. */
int fail_with(const char *reason);

/*
 * Runs the task and returns whether it finished. With a stack it runs there, on a thread of its
 * own, while the caller waits. What it writes to the ASL's Stderr replaces the previous message.
 * Only one task may run at a time in the process.
 */
int run_guarded(Task *task, void *argument, const Stack *stack);

/* Ends the running task as a failure. */
_Noreturn void abandon_task(void);

#endif

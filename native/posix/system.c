/* Stacks and streams on Linux and macOS. */
#define _GNU_SOURCE
#include "system.h"

#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __linux__
#include <stdio_ext.h>
#define MAY_HOLD_BYTES(stream) (__fpending(stream) > 0)
#else
#define MAY_HOLD_BYTES(stream) 1
#define MAP_STACK 0
#endif

static char *message;
static size_t message_length;

int reserve_stack(Stack *stack, size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    /* macOS takes only whole pages for a stack. */
    size = (size + page - 1) / page * page;
    char *base = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (base == MAP_FAILED) {
        return 0;
    }
    /* An overflow must fault on the lowest page, not run on into a neighbour's memory. */
    mprotect(base, page, PROT_NONE);
    *stack = (Stack){base, size};
    return 1;
}

void release_stack(Stack *stack) {
    if (stack->base) {
        munmap(stack->base, stack->size);
        stack->base = NULL;
    }
}

int run_on_stack(void *(*work)(void *), void *argument, const Stack *stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    int started = pthread_attr_setstack(&attributes, stack->base, stack->size) == 0 &&
                  pthread_create(&thread, &attributes, work, argument) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    return started;
}

FILE *open_messages(void) {
    return open_memstream(&message, &message_length);
}

void clear_messages(FILE *messages) {
    if (message_length > 0 || MAY_HOLD_BYTES(messages)) {
        rewind(messages);
        fflush(messages);
    }
}

/* After a rewind, C libraries differ in the length that they report, but not in the position. */
size_t copy_messages(FILE *messages, char *text, size_t capacity) {
    long length = fflush(messages) == 0 ? ftell(messages) : 0;
    if (length <= 0) {
        return 0;
    }
    memcpy(text, message, (size_t)length < capacity ? (size_t)length : capacity);
    return (size_t)length;
}

void flush_output(void) {
    if (MAY_HOLD_BYTES(stdout)) {
        fflush(stdout);
    }
}

void write_lines_at_once(void) {
    fflush(stdout);
    setvbuf(stdout, NULL, _IOLBF, 0);
}

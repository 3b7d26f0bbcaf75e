/* Stacks and streams on Windows. */
#include "system.h"

#include <windows.h>

typedef struct {
    void *(*work)(void *);
    void *argument;
} Start;

/* Windows takes no memory of ours for a stack. It reserves that itself when the thread starts. */
int reserve_stack(Stack *stack, size_t size) {
    *stack = (Stack){NULL, size};
    return 1;
}

void release_stack(Stack *stack) {
    (void)stack;
}

static DWORD WINAPI begin(void *start) {
    ((Start *)start)->work(((Start *)start)->argument);
    return 0;
}

int run_on_stack(void *(*work)(void *), void *argument, const Stack *stack) {
    Start start = {work, argument};
    HANDLE thread = CreateThread(NULL, stack->size, begin, &start, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (!thread) {
        return 0;
    }
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    return 1;
}

/* There are no streams in memory. The modes T and D keep a file in the cache, and delete it however the process ends. */
FILE *open_messages(void) {
    wchar_t folder[MAX_PATH + 1];
    wchar_t file[MAX_PATH + 1];
    int is_named = GetTempPathW(MAX_PATH + 1, folder) && GetTempFileNameW(folder, L"jal", 0, file);
    return is_named ? _wfopen(file, L"w+bTD") : NULL;
}

/* The messages end at the position of the stream. Older ones may lie beyond it. */
void clear_messages(FILE *messages) {
    if (ftell(messages) > 0) {
        rewind(messages);
    }
}

size_t copy_messages(FILE *messages, char *text, size_t capacity) {
    long length = ftell(messages);
    if (length <= 0) {
        return 0;
    }
    rewind(messages);
    fread(text, 1, (size_t)length < capacity ? (size_t)length : capacity, messages);
    fseek(messages, length, SEEK_SET);
    return (size_t)length;
}

void flush_output(void) {
    fflush(stdout);
}

/* The C library of Windows cannot buffer by lines, and it buffers stderr too if that is a pipe. */
void write_lines_at_once(void) {
    setvbuf(stdout, NULL, _IONBF, 0);
    setvbuf(stderr, NULL, _IONBF, 0);
}

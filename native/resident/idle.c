/* What an idle resident process asks of the system, and Java cannot: the native methods of the class Idling. */
#define _GNU_SOURCE
#include <jni.h>
#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

/* The system would fill a huge page again if only part of it were given back. */
static const uintptr_t HUGE_PAGE = 2 << 20;

enum { NICEST = 19 };

JNIEXPORT jboolean JNICALL Java_org_jalsolve_front_resident_Idling_lowerThreadPriority(JNIEnv *java, jclass type) {
    (void)java;
    (void)type;
    return setpriority(PRIO_PROCESS, 0, NICEST) == 0;
}

JNIEXPORT void JNICALL Java_org_jalsolve_front_resident_Idling_trimNativeMemory(JNIEnv *java, jclass type) {
    (void)java;
    (void)type;
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

/* The array cannot move meanwhile, and pages that were given back read as the zeros that they held. */
JNIEXPORT void JNICALL Java_org_jalsolve_front_resident_Idling_releasePages(JNIEnv *java, jclass type, jbyteArray zeros) {
    (void)type;
    uintptr_t size = (uintptr_t)(*java)->GetArrayLength(java, zeros);
    void *bytes = (*java)->GetPrimitiveArrayCritical(java, zeros, NULL);
    if (bytes) {
        uintptr_t first = ((uintptr_t)bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        uintptr_t end = ((uintptr_t)bytes + size) / HUGE_PAGE * HUGE_PAGE;
        if (first < end) {
            madvise((void *)first, end - first, MADV_DONTNEED);
        }
        (*java)->ReleasePrimitiveArrayCritical(java, zeros, bytes, JNI_ABORT);
    }
}

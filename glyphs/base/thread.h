/* Threads that work in the background. */
#ifndef LEDGLYPH_THREAD_H
#define LEDGLYPH_THREAD_H

#include <pthread.h>

/* The thread gets no signals: they are for the caller's, and would cut its waits short. Returns 0
 * or an errno. */
int thread_start(pthread_t *thread, void *(*run)(void *context), void *context);

#endif

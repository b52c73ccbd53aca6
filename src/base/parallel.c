#include "sirna/base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>

enum {
    /* Address space, not memory: only the pages that are used count. */
    STACK_BYTES = 64 << 20,
    MOST_THREADS = 256,
};

size_t processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

static bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

typedef struct {
    void (*work)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
} Queue;

static void *drain(void *argument)
{
    Queue *queue = argument;
    for (size_t index; (index = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->work(queue->context, index);
    return NULL;
}

/* Under a cap on address space, stacks get no more than a quarter of it. */
static size_t most_threads(void)
{
    struct rlimit cap;
    rlim_t fitting = getrlimit(RLIMIT_AS, &cap) == 0 ? cap.rlim_cur / 4 / STACK_BYTES : 1;
    return fitting < MOST_THREADS ? fitting : MOST_THREADS;
}

void parallel_for(size_t count, size_t jobs, void (*work)(void *context, size_t index),
                  void *context)
{
    Queue queue = {work, context, count, 0};
    pthread_t threads[MOST_THREADS];
    size_t started = 0, most = most_threads();
    while (started + 1 < jobs && started + 1 < count && started + 1 < most &&
           start_thread(&threads[started], drain, &queue))
        started++;
    drain(&queue);
    while (started)
        pthread_join(threads[--started], NULL);
}

typedef struct {
    void (*work)(void *context);
    void *context;
} Task;

static void *run_task(void *argument)
{
    const Task *task = argument;
    task->work(task->context);
    return NULL;
}

bool run_on_deep_stack(void (*work)(void *context), void *context)
{
    Task task = {work, context};
    pthread_t thread;
    return start_thread(&thread, run_task, &task) && pthread_join(thread, NULL) == 0;
}

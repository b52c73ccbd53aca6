/* sirna's side of the conversation with its solver processes. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "sirna/base/process.h"
#include "sirna/smt.h"
#include "wire.h"

typedef struct SolverProcess {
    pid_t id;
    int socket;
    struct SolverProcess *next_idle;
} SolverProcess;

/* Starting one takes as long as hundreds of easy questions, so they are kept for later sessions.
 * Each ends by itself when sirna does. */
static SolverProcess *idle;
static pthread_mutex_t idle_lock = PTHREAD_MUTEX_INITIALIZER;

static SolverProcess *start_process(Arena *arena, Diag *diag)
{
    static const char *const arguments[] = {"/proc/self/exe", SOLVER_ARGUMENT, NULL};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0) {
        diag_set(diag, (Place){0}, "too many files are open");
        return NULL;
    }
    SolverProcess started = {.socket = ends[0]};
    int status = process_start(&started.id, arena, &(ProcessRequest){.arguments = arguments},
                               (int[]){ends[1], -1, -1}, diag);
    close(ends[1]);
    if (status < 0) {
        close(ends[0]);
        return NULL;
    }
    SolverProcess *process = malloc(sizeof *process);
    if (!process)
        memory_exhausted();
    *process = started;
    return process;
}

static SolverProcess *take_process(Arena *arena, Diag *diag)
{
    pthread_mutex_lock(&idle_lock);
    SolverProcess *process = idle;
    idle = process ? process->next_idle : NULL;
    pthread_mutex_unlock(&idle_lock);
    return process ? process : start_process(arena, diag);
}

void solver_end(SolverSession *session)
{
    if (!session->process)
        return;
    pthread_mutex_lock(&idle_lock);
    session->process->next_idle = idle;
    idle = session->process;
    pthread_mutex_unlock(&idle_lock);
    session->process = NULL;
}

static void abandon(SolverSession *session)
{
    process_kill(session->process->id);
    close(session->process->socket);
    free(session->process);
    session->process = NULL;
}

static SolverReply gave_up(const char *why)
{
    return (SolverReply){.answer = SOLVER_GAVE_UP, .why = why};
}

static SolverReply read_reply(Arena *arena, const char *reply, size_t wanted)
{
    if (string_equal(reply, "impossible"))
        return (SolverReply){.answer = SOLVER_IMPOSSIBLE};
    if (string_starts_with(reply, "gave-up "))
        return gave_up(strchr(reply, ' ') + 1);
    StringList words = string_split(arena, reply, ' ');
    Num *values = ARENA_ARRAY(arena, Num, wanted);
    for (size_t i = 0; i < wanted; i++)
        if (i + 1 >= words.count || !num_parse(&values[i], arena, words.items[i + 1]))
            return gave_up("the solver found only an input with too many digits to use");
    return (SolverReply){.answer = SOLVER_POSSIBLE, .values = values};
}

SolverReply solver_ask(SolverSession *session, Arena *arena, const SolverQuestion *question)
{
    static const char out_of_time[] = "time ran out";
    if (deadline_passed(question->deadline))
        return gave_up(out_of_time);
    bool fresh = !session->process;
    Diag diag;
    if (fresh && !(session->process = take_process(arena, &diag)))
        return gave_up(arena_printf(arena, "the solver could not start: %s", diag.message));

    const char *message =
        arena_printf(arena, "%d %d %u\n%s\n%s", fresh, (int)question->engine, question->work_limit,
                     string_join(arena, &question->wanted, " "), question->script);
    char *reply;
    if (wire_send(session->process->socket, bytes_of(message), question->deadline) &&
        wire_receive(&reply, arena, session->process->socket, question->deadline))
        return read_reply(arena, reply, question->wanted.count);
    abandon(session);
    return gave_up(deadline_passed(question->deadline) ? out_of_time
                                                       : "the solver ran out of memory or crashed");
}

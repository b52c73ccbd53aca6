#include "sirna/base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sirna/base/file.h"

const char *environment_value(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static bool names_same_variable(const char *a, const char *b)
{
    size_t length = strcspn(a, "=");
    return strcspn(b, "=") == length && strncmp(a, b, length) == 0;
}

static char **environment_with(Arena *arena, const char *const *changes)
{
    StringList entries = {0};
    for (char **entry = environ; *entry; entry++) {
        const char *const *change = changes;
        while (change && *change && !names_same_variable(*change, *entry))
            change++;
        if (!change || !*change)
            LIST_PUSH(arena, &entries, *entry);
    }
    for (; changes && *changes; changes++)
        if (strchr(*changes, '='))
            LIST_PUSH(arena, &entries, *changes);
    LIST_PUSH(arena, &entries, NULL);
    return (char **)entries.items;
}

int process_start(pid_t *out, Arena *arena, const ProcessRequest *request, const int streams[3],
                  Diag *diag)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int stream = 0; stream < 3; stream++)
        if (streams[stream] < 0)
            posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
        else
            posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
    if (request->folder)
        posix_spawn_file_actions_addchdir_np(&actions, request->folder);

    /* sirna ignores these two to report failed writes; other programs expect to die of them. */
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

    int cause =
        posix_spawnp(out, request->arguments[0], &actions, &attributes, (char **)request->arguments,
                     environment_with(arena, request->environment));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return cause ? diag_error(diag, "cannot run '%s': %s", request->arguments[0], strerror(cause))
                 : 0;
}

static int status_of(int raw)
{
    return WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
}

void process_kill(pid_t child)
{
    kill(child, SIGKILL);
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
}

static int too_slow(const ProcessRequest *request, Diag *diag)
{
    return diag_error(diag, "'%s' did not finish in time", request->arguments[0]);
}

/* A program may close its output and still hang, so the deadline holds here too. */
static int await(int *status, pid_t child, const ProcessRequest *request, Diag *diag)
{
    for (;;) {
        int raw;
        pid_t ended = waitpid(child, &raw, request->deadline ? WNOHANG : 0);
        if (ended == child) {
            *status = status_of(raw);
            return 0;
        }
        if (ended < 0 && errno != EINTR)
            return diag_error(diag, "lost '%s': %s", request->arguments[0], strerror(errno));
        if (request->deadline && deadline_passed(request->deadline))
            return too_slow(request, diag);
        clock_sleep_ms(1);
    }
}

static bool is_too_much(const Text *received, const ProcessRequest *request)
{
    return request->output_limit && received->length > request->output_limit;
}

static int collect(Text received[2], struct pollfd pipes[2], const ProcessRequest *request,
                   Diag *diag)
{
    while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
        int ready = poll(pipes, 2, request->deadline ? deadline_left_ms(request->deadline) : -1);
        if (request->deadline && deadline_passed(request->deadline))
            return too_slow(request, diag);
        for (int i = 0; ready > 0 && i < 2; i++) {
            char buffer[1 << 16];
            if (!pipes[i].revents)
                continue;
            ssize_t got = read(pipes[i].fd, buffer, sizeof buffer);
            if (got > 0)
                text_add_bytes(&received[i], buffer, (size_t)got);
            else if (got == 0 || errno != EINTR)
                pipes[i].fd = -1;
            if (is_too_much(&received[i], request))
                return diag_error(diag, "'%s' wrote more than the limit of %zu bytes",
                                  request->arguments[0], request->output_limit);
        }
    }
    return 0;
}

/* The input is a file in memory rather than a pipe, so that feeding it can never block. */
static int open_streams(int theirs[3], int ours[2], Bytes input)
{
    theirs[0] = memfd_create("input", MFD_CLOEXEC);
    if (theirs[0] < 0 || file_write_all(theirs[0], input) < 0 || lseek(theirs[0], 0, SEEK_SET) < 0)
        return -1;
    for (int i = 0; i < 2; i++) {
        int ends[2];
        if (pipe2(ends, O_CLOEXEC) < 0)
            return -1;
        ours[i] = ends[0];
        theirs[i + 1] = ends[1];
    }
    return 0;
}

static void close_all(const int *descriptors, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (descriptors[i] >= 0)
            close(descriptors[i]);
}

int process_run(ProcessResult *out, Arena *arena, const ProcessRequest *request, Diag *diag)
{
    int theirs[3] = {-1, -1, -1}, ours[2] = {-1, -1};
    pid_t child = 0;
    int status =
        open_streams(theirs, ours, request->input) < 0
            ? diag_error(diag, "cannot run '%s': %s", request->arguments[0], strerror(errno))
            : process_start(&child, arena, request, theirs, diag);
    close_all(theirs, 3);
    Text received[2] = {{.arena = arena}, {.arena = arena}};
    struct pollfd pipes[2] = {{ours[0], POLLIN, 0}, {ours[1], POLLIN, 0}};
    if (status == 0 && (collect(received, pipes, request, diag) < 0 ||
                        await(&out->status, child, request, diag) < 0)) {
        process_kill(child);
        status = -1;
    }
    close_all(ours, 2);
    out->output = text_bytes(&received[0]);
    out->errors = text_bytes(&received[1]);
    out->wrote_too_much = is_too_much(&received[0], request) || is_too_much(&received[1], request);
    return status;
}

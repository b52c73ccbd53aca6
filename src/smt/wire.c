#include "wire.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>

static bool transfer(int socket, short direction, char *bytes, size_t size, Deadline deadline)
{
    while (size) {
        struct pollfd waiting = {socket, direction, 0};
        if (poll(&waiting, 1, deadline ? deadline_left_ms(deadline) : -1) == 0)
            return false;
        ssize_t moved = direction == POLLOUT
                            ? send(socket, bytes, size, MSG_DONTWAIT | MSG_NOSIGNAL)
                            : recv(socket, bytes, size, MSG_DONTWAIT);
        if (moved < 0 && (errno == EINTR || errno == EAGAIN))
            continue;
        if (moved <= 0)
            return false;
        bytes += moved;
        size -= (size_t)moved;
    }
    return true;
}

bool wire_send(int socket, Bytes message, Deadline deadline)
{
    return transfer(socket, POLLOUT, (char *)&message.size, sizeof message.size, deadline) &&
           transfer(socket, POLLOUT, (char *)message.data, message.size, deadline);
}

bool wire_receive(char **out, Arena *arena, int socket, Deadline deadline)
{
    size_t size = 0;
    if (!transfer(socket, POLLIN, (char *)&size, sizeof size, deadline))
        return false;
    *out = arena_alloc(arena, size + 1);
    return transfer(socket, POLLIN, *out, size, deadline);
}

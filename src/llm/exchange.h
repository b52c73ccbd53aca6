/* One request to a provider, and what follows from its answer. */
#pragma once

#include "provider.h"

typedef struct {
    Reply reply;
    bool sent;
    int status; /* HTTP's, or 0. */
    bool may_retry;
    int64_t wait_ms; /* What the server asks for before a retry, or -1. */
} Exchange;

Exchange exchange_run(Arena *arena, const Provider *provider, const Query *query,
                      Deadline deadline);
/* The part of that which follows the network. */
Exchange exchange_read(Arena *arena, const Provider *provider, const HttpResponse *response);

/* SHA-256 and HMAC, from nettle. */
#pragma once

#include "sirna/base/text.h"

enum {
    HASH_SIZE = 32
};

const char *hash_hex(Arena *arena, Bytes content);
/* Of a sequence of strings, so that ("ab", "c") and ("a", "bc") differ. NULL differs from "". */
const char *hash_fields(Arena *arena, const char *const *fields, size_t count);
Bytes hash_hmac(Arena *arena, Bytes key, Bytes message); /* HASH_SIZE raw bytes. */
const char *hex_encode(Arena *arena, Bytes bytes);

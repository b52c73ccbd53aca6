#include "sirna/base/hash.h"

#include <nettle/base16.h>
#include <nettle/hmac.h>
#include <nettle/sha2.h>
#include <string.h>

const char *hex_encode(Arena *arena, Bytes bytes)
{
    char *hex = arena_alloc(arena, BASE16_ENCODE_LENGTH(bytes.size) + 1);
    base16_encode_update(hex, bytes.size, (const uint8_t *)bytes.data);
    return hex;
}

const char *hash_hex(Arena *arena, Bytes content)
{
    struct sha256_ctx state;
    uint8_t digest[HASH_SIZE];
    sha256_init(&state);
    sha256_update(&state, content.size, (const uint8_t *)content.data);
    sha256_digest(&state, sizeof digest, digest);
    return hex_encode(arena, (Bytes){(const char *)digest, sizeof digest});
}

/* Stored hashes depend on this framing, so it can never change. */
const char *hash_fields(Arena *arena, const char *const *fields, size_t count)
{
    Text framed = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        if (fields[i])
            text_addf(&framed, "%zu:%s,", strlen(fields[i]), fields[i]);
        else
            text_add(&framed, "-,");
    return hash_hex(arena, text_bytes(&framed));
}

Bytes hash_hmac(Arena *arena, Bytes key, Bytes message)
{
    struct hmac_sha256_ctx state;
    uint8_t *digest = arena_alloc(arena, HASH_SIZE + 1);
    hmac_sha256_set_key(&state, key.size, (const uint8_t *)key.data);
    hmac_sha256_update(&state, message.size, (const uint8_t *)message.data);
    hmac_sha256_digest(&state, HASH_SIZE, digest);
    return (Bytes){(const char *)digest, HASH_SIZE};
}

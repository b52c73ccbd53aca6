/* The format is that of gitformat-index(5), versions 2 to 4. Like git, this skips the checksum. */
#include "large_index.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LARGE_INDEX_BYTES = 1 << 20, /* About 10,000 files. */

    HEADER_BYTES = 12,
    MODE_AT = 24,
    ID_AT = 40,
    FLAGS_AT = ID_AT + SHA1_BYTES,
    ENTRY_BYTES = FLAGS_AT + 2,

    FLAG_EXTENDED = 0x4000,
    FLAG_STAGE = 0x3000,
    FLAG_NAME_LENGTH = 0x0fff, /* All ones for a name that is longer, which is left to others. */
    EXTENDED_INTENT_TO_ADD = 0x2000,
};

typedef struct {
    Arena *arena;
    const char *at, *end;
    uint32_t version;
    const char *previous_path;
} Reader;

/* NULL if there is less than that. */
static const char *take(Reader *reader, size_t size)
{
    if (size > (size_t)(reader->end - reader->at))
        return NULL;
    reader->at += size;
    return reader->at - size;
}

static uint32_t big_endian(const char *bytes, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | (unsigned char)bytes[i];
    return value;
}

static const char *take_string(Reader *reader, size_t length)
{
    const char *string = take(reader, length + 1);
    return string && strnlen(string, length + 1) == length ? string : NULL;
}

/* Versions 2 and 3 pad each entry to a multiple of 8 bytes. */
static const char *take_padded_path(Reader *reader, const char *entry, size_t length)
{
    const char *path = take_string(reader, length);
    return take(reader, (8 - (size_t)(reader->at - entry) % 8) % 8) ? path : NULL;
}

/* Version 4 says how much to cut from the previous path, and what to add to it. */
static const char *take_compressed_path(Reader *reader, size_t length)
{
    size_t cut = 0, previous_length = strlen(reader->previous_path);
    for (bool more = true; more;) {
        const char *byte = take(reader, 1);
        if (!byte || cut > previous_length)
            return NULL;
        more = *byte & 0x80;
        cut = (cut << 7 | (*byte & 0x7f)) + more;
    }
    if (cut > previous_length || previous_length - cut > length)
        return NULL;
    size_t kept = previous_length - cut;
    const char *added = take_string(reader, length - kept);
    if (!added)
        return NULL;
    char *path = arena_alloc(reader->arena, length + 1);
    memcpy(path, reader->previous_path, kept);
    memcpy(path + kept, added, length - kept);
    return path;
}

static bool read_entry(Reader *reader, Table *table)
{
    const char *entry = take(reader, ENTRY_BYTES);
    if (!entry)
        return false;
    uint32_t flags = big_endian(entry + FLAGS_AT, 2);
    const char *extended = flags & FLAG_EXTENDED ? take(reader, 2) : "\0";
    size_t length = flags & FLAG_NAME_LENGTH;
    const char *path = reader->version == 4 ? take_compressed_path(reader, length)
                                            : take_padded_path(reader, entry, length);
    if (!extended || !path || strcmp(reader->previous_path, path) > 0)
        return false;
    reader->previous_path = path;
    Row row = {path, entry + ID_AT, big_endian(entry + MODE_AT, 4), (flags & FLAG_STAGE) != 0};
    if (!(big_endian(extended, 2) & EXTENDED_INTENT_TO_ADD))
        LIST_PUSH(reader->arena, &table->rows, row);
    return true;
}

/* Only an extension whose name starts with a capital leaves the entries' meaning alone. */
static bool skip_extension(Reader *reader)
{
    const char *head = take(reader, 8);
    return head && *head >= 'A' && *head <= 'Z' && take(reader, big_endian(head + 4, 4));
}

bool large_index_parse(Table *out, Arena *arena, Bytes content)
{
    if (content.size < HEADER_BYTES + SHA1_BYTES || memcmp(content.data, "DIRC", 4) != 0)
        return false;
    Reader reader = {.arena = arena,
                     .at = content.data + HEADER_BYTES,
                     .end = content.data + content.size - SHA1_BYTES,
                     .version = big_endian(content.data + 4, 4),
                     .previous_path = ""};
    size_t count = big_endian(content.data + 8, 4);
    if (reader.version < 2 || reader.version > 4 || count > content.size / ENTRY_BYTES)
        return false;
    *out = (Table){.rows = {ARENA_ARRAY(arena, Row, count), 0, count}, .has_raw_ids = true};
    for (size_t i = 0; i < count; i++)
        if (!read_entry(&reader, out))
            return false;
    while (reader.at < reader.end)
        if (!skip_extension(&reader))
            return false;
    return true;
}

Bytes large_index_map(const char *file)
{
    Bytes content = {0};
    int descriptor = open(file, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return content;
    struct stat info;
    if (fstat(descriptor, &info) == 0 && info.st_size >= LARGE_INDEX_BYTES) {
        /* git replaces an index by renaming, so the mapped file never changes. */
        void *data = mmap(NULL, (size_t)info.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (data != MAP_FAILED)
            content = (Bytes){data, (size_t)info.st_size};
    }
    close(descriptor);
    return content;
}

void large_index_unmap(Bytes content)
{
    if (content.data)
        munmap((void *)content.data, content.size);
}

/* A pin's header. Whatever a bound holds must stay within the header, and come back. */
#include <stdlib.h>

#include "formalize/pin_header.h"
#include "sirna/base/decode.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void round_trip(Arena *arena, Language language, const char *bound)
{
    PinHeader header = {.text_hash = "1", .variables_hash = "2"}, back;
    LIST_PUSH(arena, &header.scope.bounds, (Snippet){.text = bound});
    const char *pin = pin_header_format(arena, language, &header, bound);
    Diag diag;
    if (*pin_body(language, pin) || pin_header_parse(&back, arena, language, "a", pin, &diag) < 0 ||
        back.scope.bounds.count != 1 || !string_equal(back.scope.bounds.items->text, bound))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    Bytes bytes = {arena_strndup(arena, (const char *)data, size), size};
    const char *text;
    Diag diag;
    if (decode_text(&text, arena, bytes, "a", &diag) == 0) {
        Language language = *text == ';' ? LANGUAGE_SMTLIB : LANGUAGE_BL;
        PinHeader header;
        pin_header_parse(&header, arena, language, "a", text, &diag);
        pin_body(language, text);
        if (*string_trim(arena, text))
            round_trip(arena, language, string_trim(arena, text));
    }
    arena_free(arena);
    return 0;
}

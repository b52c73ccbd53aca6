/* From the words of a command line to the things that they name. */
#include <string.h>

#include "cli.h"
#include "sirna/base/decode.h"

int call_pairs(PairList *out, const Call *call, const Manifest *manifest, Diag *diag)
{
    if (call->operands.count == 0)
        *out = manifest->pairs;
    for (size_t i = 0; i < call->operands.count; i++) {
        const Pair *pair;
        if (manifest_find_pair(&pair, manifest, call->operands.items[i], diag) < 0)
            return -1;
        LIST_PUSH(call->arena, out, pair);
    }
    return 0;
}

int read_rule(Rule *out, Arena *arena, const char *path, Diag *diag)
{
    Language language = LANGUAGE_BL;
    const char *source;
    language_of_path(&language, path);
    if (decode_file(&source, arena, path, diag) < 0)
        return -1;
    return rule_parse(out, arena, language, path, source, NULL, diag);
}

bool assignment_parse(Assignment *out, Arena *arena, const char *text)
{
    const char *equals = strchrnul(text, '=');
    *out = (Assignment){arena_strndup(arena, text, (size_t)(equals - text)),
                        *equals ? equals + 1 : NULL};
    return out->value != NULL;
}

/* Reads a pair's files. */
#include "sirna/base/decode.h"
#include "sirna/base/file.h"
#include "sirna/gate.h"

typedef struct {
    Arena *arena;
    Snapshot *snapshot;
    const Pair *pair;
    Diag *diag;
} Loader;

static int read_bytes(Bytes *out, const Loader *loader, const char *path)
{
    if (!loader->snapshot)
        return file_read(out, loader->arena, path, loader->diag);
    if (snapshot_read(out, loader->arena, loader->snapshot, path, loader->diag) == 0)
        return 0;
    if (!*loader->diag->file) { /* The fault is with the entry that names the file. */
        Diag cause = *loader->diag;
        diag_set(loader->diag, loader->pair->place, "%s", cause.message);
        diag_set_hint(loader->diag, "%s",
                      *cause.hint ? cause.hint : "restore the file, or correct the manifest");
    }
    return -1;
}

static int load_rule(const Rule **out, const Loader *loader, const char *path,
                     const Vocabulary *vocabulary)
{
    Language language;
    if (!language_of_path(&language, path)) {
        diag_set(loader->diag, loader->pair->place, "the code '%s' is neither .bl nor .smt2", path);
        return diag_hint(loader->diag, "write the rule in BL; to test code in another language "
                                       "against the document, see 'sirna vectors'");
    }
    Bytes bytes;
    const char *source;
    Rule *rule = ARENA_NEW(loader->arena, Rule);
    *out = rule;
    if (read_bytes(&bytes, loader, path) < 0 ||
        decode_text(&source, loader->arena, bytes, path, loader->diag) < 0)
        return -1;
    return rule_parse(rule, loader->arena, language, path, source, vocabulary, loader->diag);
}

static int load_prose(Subject *subject, const Loader *loader)
{
    const Pair *pair = loader->pair;
    Bytes bytes;
    Document *document;
    if (read_bytes(&bytes, loader, pair->doc) < 0 ||
        document_parse(&document, loader->arena, pair->doc, bytes, pair->section, &pair->ignore,
                       loader->diag) < 0)
        return -1;
    subject->document = document;
    return 0;
}

static int load_formal(Subject *subject, const Loader *loader, const Rule *code)
{
    const Pair *pair = loader->pair;
    if (pair->section) {
        diag_set(loader->diag, pair->place, "'%s' is formal, so it has no sections", pair->doc);
        return diag_hint(loader->diag, "remove '#%s'; 'outputs' chooses a binding", pair->section);
    }
    Vocabulary expected = vocabulary_expected(loader->arena, pair, code);
    return load_rule(&subject->formal_doc, loader, pair->doc, &expected);
}

int gate_load(Subject *out, Arena *arena, Snapshot *snapshot, const Pair *pair, Diag *diag)
{
    Pair *complete = arena_copy(arena, pair, sizeof *pair);
    *out = (Subject){.pair = complete, .snapshot = snapshot};
    if (snapshot && pair_complete(complete, arena, pair, snapshot, diag) < 0)
        return -1;

    Loader loader = {arena, snapshot, complete, diag};
    Language language;
    const Rule *code;
    Setting *setting;
    if (load_rule(&code, &loader, pair->code, &(Vocabulary){.inputs = pair->inputs}) < 0 ||
        (language_of_path(&language, pair->doc) ? load_formal(out, &loader, code)
                                                : load_prose(out, &loader)) < 0 ||
        setting_build(&setting, arena, complete, code, out->formal_doc, diag) < 0)
        return -1;
    out->setting = setting;
    return 0;
}

/* What a model or service may send: its HTTP body, the block within, and the figures in that. */
#include "formalize/arc.h"
#include "formalize/fence.h"
#include "formalize/grounding/grounding.h"
#include "llm/exchange.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The reply stands in for the document too, so that the search for figures sees every byte. */
static void read_text(Arena *arena, const char *text)
{
    Vocabulary vocabulary = {0};
    LIST_PUSH(arena, &vocabulary.inputs,
              (Variable){"day", "In minutes or cents", VARIABLE_ENUM,
                         .values = string_split(arena, "week day,other", ',')});
    arc_formula(arena, &vocabulary, text);

    Document document = {.path = "a.txt"};
    LIST_PUSH(arena, &document.lines, (DocumentLine){1, text});
    Figures figures = figures_find(arena, &document, &vocabulary);
    const char *block = last_fenced_block(arena, text, (const char *[]){"bl", NULL}).text;
    Program *program;
    Diag diag;
    if (program_parse(&program, arena, "a.bl", block ? block : "let y = 60", &diag) == 0)
        ground(arena, &figures, program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
#define PROVIDER_ADDRESS(name) &(name),
    const Provider *providers[] = {PROVIDERS(PROVIDER_ADDRESS)};
    Arena *arena = arena_new();
    const char *text = arena_strndup(arena, (const char *)data, size);
    read_text(arena, utf8_repair(arena, text));
    for (size_t i = 0; i < COUNT_OF(providers); i++) {
        if (!providers[i]->read)
            continue;
        exchange_read(arena, providers[i], &(HttpResponse){.status = 429, .body = text});
        Reply reply =
            exchange_read(arena, providers[i], &(HttpResponse){.status = 200, .body = text}).reply;
        read_text(arena, utf8_repair(arena, reply.text));
    }
    arena_free(arena);
    return 0;
}

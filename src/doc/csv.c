/* CSV and TSV, through libcsv. */
#include <csv.h>
#include <string.h>

#include "draft.h"

typedef struct {
    Draft *draft;
    size_t offset; /* How far the source has been matched with fields. */
    SpanList row;
    int status;
} Sheet;

/* Excel's own way to name the separator: a first line "sep=;". */
static size_t declaration_length(const char *source)
{
    return string_starts_with(source, "sep=") && source[4] && source[5] == '\n' ? 6 : 0;
}

static size_t lines_with(const char *source, char separator)
{
    size_t lines = 0;
    bool quoted = false, seen = false;
    for (const char *at = source; *at; at++) {
        quoted ^= *at == '"';
        lines += !quoted && !seen && *at == separator;
        seen = *at != '\n' && (seen || (!quoted && *at == separator));
    }
    return lines;
}

/* Commas lose a near tie, since the other two kinds of file have them in figures and notes. */
char csv_separator(const char *source)
{
    if (declaration_length(source))
        return source[4];
    size_t tabs = lines_with(source, '\t'), semicolons = lines_with(source, ';');
    size_t most = tabs > semicolons ? tabs : semicolons;
    if (3 * most < 2 * lines_with(source, ',') || most == 0)
        return ',';
    return tabs > semicolons ? '\t' : ';';
}

bool csv_is_likely(const char *source)
{
    size_t first = strcspn(source, ",;\n");
    char separator = source[first];
    if (!separator || separator == '\n' || strchr(source, '\t'))
        return false;
    if (!is_letter(source[first + 1]) && source[first + 1] != '"')
        return false;
    return !strstr(source, (char[]){separator, ' ', 0}) && lines_with(source, separator) > 1;
}

/* libcsv gives no places, but a field's characters stand in the source in the same order. */
static void on_field(void *content, size_t length, void *context)
{
    Sheet *sheet = context;
    Draft *draft = sheet->draft;
    if (sheet->status < 0 || sheet->row.count > LIMIT_PASSAGES)
        return;
    for (const char *at = content, *end = at + length; at < end;) {
        while (sheet->offset < draft->size && draft->source[sheet->offset] != *at)
            sheet->offset++;
        size_t offset = sheet->offset;
        draft_add_character(draft, utf8_next(&at), offset);
        sheet->offset += offset < draft->size;
    }
    LIST_PUSH(draft->arena, &sheet->row, draft_take(draft));
}

static void on_row(int terminator, void *context)
{
    (void)terminator;
    Sheet *sheet = context;
    if (sheet->status == 0)
        sheet->status = draft_push_row(sheet->draft, sheet->row);
    sheet->row = (SpanList){0};
}

int csv_parse_rows(Draft *draft, char separator)
{
    Sheet sheet = {.draft = draft, .offset = declaration_length(draft->source)};
    struct csv_parser parser;
    csv_init(&parser, CSV_APPEND_NULL);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_blk_size(&parser, draft->size + 2); /* Its buffer grows by this much at a time. */
    draft->tables++;
    draft->semicolons = separator == ';';
    size_t size = draft->size - sheet.offset;
    if (csv_parse(&parser, draft->source + sheet.offset, size, on_field, on_row, &sheet) != size)
        memory_exhausted();
    size_t last_field = sheet.offset + strcspn(draft->source + sheet.offset, "\"");
    csv_set_opts(&parser, CSV_APPEND_NULL | CSV_STRICT | CSV_STRICT_FINI);
    bool closed = csv_fini(&parser, on_field, on_row, &sheet) == 0;
    csv_free(&parser);
    if (closed || sheet.status < 0)
        return sheet.status;
    diag_set(draft->diag, draft_place(draft, last_field), "a quoted cell is never closed");
    return diag_hint(draft->diag, "add the closing '\"'; a quote within a cell is written twice");
}

#include <string.h>

#include "draft.h"
#include "sirna/base/decode.h"
#include "sirna/base/file.h"

typedef struct {
    const char *extensions[7];
    const char *magic; /* Its first bytes. */
    const char *what, *advice;
} Unsupported;

static const Unsupported unsupported[] = {
    {{".pdf"}, "%PDF-", "a PDF file", "export it as text (`pdftotext -layout` keeps the columns)"},
    {{".docx", ".doc", ".odt", ".rtf", ".pages"},
     "{\\rtf",
     "a word processor's file",
     "in Word, save it as 'Web Page, Filtered' (.html) or as plain text"},
    {{".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".numbers"},
     NULL,
     "a spreadsheet",
     "in Excel, save the sheet as 'CSV UTF-8' (.csv)"},
    {{NULL}, "PK\3\4", "a Word, Excel or zip file", "save a document as HTML, or a sheet as CSV"},
    {{NULL}, "\xD0\xCF\x11\xE0", "a Word or Excel file", "save it as HTML, or a sheet as CSV"},
};

static bool has_any_extension(const char *path, const char *const *extensions)
{
    while (*extensions && !path_has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

static int refuse_unsupported(const char *path, Bytes content, Diag *diag)
{
    for (size_t i = 0; i < COUNT_OF(unsupported); i++) {
        const Unsupported *kind = &unsupported[i];
        if (has_any_extension(path, kind->extensions) ||
            (kind->magic && string_starts_with(content.data, kind->magic))) {
            diag_set(diag, (Place){.file = path},
                     "this is %s; export it as text, Markdown, CSV or HTML", kind->what);
            return diag_hint(diag, "%s, and name the exported file as `doc`", kind->advice);
        }
    }
    return 0;
}

static int parse_format(Draft *draft)
{
    static const char *const markdown[] = {".md", ".markdown", ".mdx", ".mdown", ".mkd", NULL};
    static const char *const html[] = {".html", ".htm", ".xhtml", NULL};
    if (has_any_extension(draft->path, markdown))
        return markdown_parse(draft);
    if (has_any_extension(draft->path, html))
        return html_parse(draft, (Bytes){draft->source, draft->size}, 0);
    if (path_has_extension(draft->path, ".tsv"))
        return csv_parse_rows(draft, '\t');
    if (path_has_extension(draft->path, ".csv") || csv_is_likely(draft->source))
        return csv_parse_rows(draft, csv_separator(draft->source));
    draft_add_source(draft, 0, draft->size);
    return plain_parse(draft);
}

static int first_line(const Draft *draft)
{
    const Span *cell = draft->pieces.items[0].cells.items;
    while (cell->from == cell->to)
        cell++;
    return draft_line(draft, draft->offsets.items[cell->from]);
}

int document_parse(Document **out, Arena *arena, const char *path, Bytes content,
                   const char *section, const SnippetList *ignore, Diag *diag)
{
    *out = NULL;
    Document *document = ARENA_NEW(arena, Document);
    if (refuse_unsupported(path, content, diag) < 0 ||
        decode_text(&document->source, arena, content, path, diag) < 0)
        return -1;
    Draft draft = draft_new(arena, path, document->source, diag);
    if (draft.line_starts.count > LIMIT_LINES) {
        diag_set(diag, (Place){.file = path}, "the document has more than %d lines", LIMIT_LINES);
        return diag_hint(diag, "give each rule a file of its own");
    }
    if (parse_format(&draft) < 0 || (section && section_select(&draft, section) < 0))
        return -1;
    document->path = path;
    document->first_line = section ? first_line(&draft) : 1;
    document->goes_on = draft.goes_on;
    document->semicolons = draft.semicolons;
    if (ignore && ignore->count && ignore_cut(&draft, ignore, &document->warnings) < 0)
        return -1;
    if (draft_finish(&draft, document) < 0)
        return -1;
    *out = document;
    return 0;
}

const char *document_quote(Arena *arena, const Document *document, size_t start, size_t end)
{
    const char *source = document->source;
    /* With the emphasis around it, so that its marks come in pairs. */
    while (start > 0 && strchr("*_`[", source[start - 1]))
        start--;
    end += strspn(source + end, "*_`");
    Text quote = {.arena = arena};
    for (size_t at = start; at < end; at++)
        if (!is_space(source[at]))
            text_add_char(&quote, source[at]);
        else if (!is_space(source[at + 1]))
            text_add_char(&quote, ' ');
    return text_string(&quote);
}

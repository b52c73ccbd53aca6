/* One self-contained page for the owner of a policy. It has no script and loads nothing. */
#include "html.h"

static const unsigned char stylesheet[] = {
#include "report.css.inc"
};

enum {
    OPEN_PAIRS = 5 /* The rest start folded, and a browser lays out nothing that is folded. */
};

typedef struct {
    Verdict verdict;
    const char *heading, *meaning;
} Group;

static const Group groups[] = {
    {VERDICT_INCONSISTENT, "Inconsistent", "The code does not do what the documentation says."},
    {VERDICT_ERROR, "Error", "A fault kept these from being checked."},
    {VERDICT_UNDECIDED, "Undecided", "Nothing was proved, either way."},
    {VERDICT_CONSISTENT, "Consistent", "Proved to agree on every input that the manifest allows."},
};

static void add_list(Text *out, Arena *arena, const char *heading, const StringList *items)
{
    if (items->count == 0)
        return;
    text_addf(out, "<h4>%s</h4><ul>", heading);
    for (size_t i = 0; i < items->count; i++)
        text_addf(out, "<li>%s</li>", xml_escaped(arena, items->items[i]));
    text_add(out, "</ul>");
}

static void add_reading(Text *out, Arena *arena, const PairResult *pair)
{
    const Reading *reading = &pair->reading;
    const char *source = explain_source(arena, reading);
    if (!source)
        return;
    text_addf(out, "<details class=\"more\"><summary>The documentation was read %s</summary>",
              xml_escaped(arena, source));
    if (reading->text && reading->source != SOURCE_FILE)
        text_addf(out, "<pre>%s</pre>", xml_escaped(arena, reading->text));
    StringList votes = {0};
    for (size_t i = 0; i < reading->samples.count; i++)
        LIST_PUSH(arena, &votes, explain_sample(arena, &reading->samples.items[i]));
    add_list(out, arena, "The vote", &votes);
    add_list(out, arena, "What the check assumed", &pair->assumptions);
    text_add(out, "</details>");
}

static const char *pair_tally(Arena *arena, const PairResult *pair)
{
    const struct {
        size_t count;
        const char *noun;
    } counts[] = {{pair->findings.count + pair->unlisted_findings, "finding"},
                  {pair->warnings.count, "warning"},
                  {pair->suppressions.count, "suppression"}};
    StringList phrases = {0};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i].count > 0)
            LIST_PUSH(arena, &phrases, pluralize(arena, counts[i].count, counts[i].noun));
    return string_join(arena, &phrases, ", ");
}

static void add_pair(Text *out, Arena *arena, const PairResult *pair, bool open)
{
    text_addf(out,
              "<details class=\"pair\"%s><summary><b>%s</b> <span class=\"place\">%s</span> "
              "<span class=\"tally\">%s</span></summary><div>\n",
              open ? " open" : "", xml_escaped(arena, pair->name),
              xml_escaped(arena, pair->doc_path), pair_tally(arena, pair));
    MessageList messages = explain_pair(arena, pair, ALL_FINDINGS);
    for (size_t i = 0; i < messages.count; i++)
        html_message(out, arena, &messages.items[i]);
    html_sources(out, arena, pair);
    add_reading(out, arena, pair);
    text_add(out, "</div></details>\n");
}

static void add_groups(Text *out, Arena *scratch, const Results *results)
{
    size_t opened = 0;
    for (const Group *group = groups; group < groups + COUNT_OF(groups); group++) {
        if (results_count(results, group->verdict) == 0)
            continue;
        const char *id = verdict_name(group->verdict);
        text_addf(out, "<section id=\"%s\" class=\"%s\"><h2>%s <small>%s</small></h2>\n", id, id,
                  group->heading, group->meaning);
        bool worth_opening = group->verdict != VERDICT_CONSISTENT || results->pairs.count == 1;
        for (size_t i = 0; i < results->pairs.count; i++) {
            if (results->pairs.items[i].verdict != group->verdict)
                continue;
            arena_clear(scratch);
            add_pair(out, scratch, &results->pairs.items[i],
                     worth_opening && opened++ < OPEN_PAIRS);
        }
        text_add(out, "</section>\n");
    }
}

static const char *outcome(Arena *arena, const Results *results)
{
    size_t total = results->pairs.count;
    size_t unproved = total - results_count(results, VERDICT_CONSISTENT);
    if (total == 0)
        return "No rule was checked";
    if (unproved == 0)
        return "The code agrees with its documentation";
    return arena_printf(arena, "%zu of %s need%s attention", unproved,
                        pluralize(arena, total, "rule"), unproved == 1 ? "s" : "");
}

static void add_header(Text *out, Arena *arena, const Results *results)
{
    text_addf(out, "<header><div><h1>%s</h1>", outcome(arena, results));
    StringList summary = explain_summary(arena, results);
    text_addf(out, "<p>sirna " SIRNA_VERSION "; %s</p></div><nav aria-label=\"Verdicts\">",
              xml_escaped(arena, string_join(arena, &summary, "; ")));
    for (const Group *group = groups; group < groups + COUNT_OF(groups); group++) {
        const char *id = verdict_name(group->verdict);
        size_t count = results_count(results, group->verdict);
        if (count > 0)
            text_addf(out, "<a href=\"#%s\" class=\"%s\"><b>%zu</b> %s</a>", id, id, count, id);
    }
    text_add(out, "</nav></header>\n");
}

static void add_run_messages(Text *out, Arena *arena, const Results *results)
{
    MessageList messages = explain_run(arena, results);
    for (size_t i = 0; i < messages.count; i++) {
        Message *message = &messages.items[i];
        if (message->pair)
            message->headline = arena_printf(arena, "%s [%s]", message->headline, message->pair);
        html_message(out, arena, message);
    }
}

void render_html(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    Arena *scratch = arena_new();
    text_addf(out,
              "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
              "<meta http-equiv=\"Content-Security-Policy\" "
              "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
              "<title>sirna: %s</title>\n<style>\n%s</style></head><body>\n",
              outcome(scratch, results), (const char *)stylesheet);
    add_header(out, scratch, results);
    text_add(out, "<main>\n");
    add_run_messages(out, scratch, results);
    add_groups(out, scratch, results);
    text_add(out, "</main></body></html>\n");
    arena_free(scratch);
}

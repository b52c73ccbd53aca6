/* JUnit XML: one test case per pair. GitLab reads only the body of a failure and Jenkins its
 * message too, so both are given. */
#include "formats.h"

static void add_case(Text *out, Arena *arena, const PairResult *pair)
{
    /* Jenkins splits the class at its last dot, so a file's name would show badly there. */
    text_addf(out, "    <testcase classname=\"sirna\" name=\"%s\"", xml_escaped(arena, pair->name));
    MessageList messages = explain_pair(arena, pair, ALL_FINDINGS);
    const char *body = xml_escaped(arena, messages_as_text(arena, messages.items, messages.count));
    if (pair->verdict != VERDICT_CONSISTENT) {
        const char *element = pair->verdict == VERDICT_INCONSISTENT ? "failure" : "error";
        const char *headline = messages.count > 0 ? messages.items[0].headline : "";
        text_addf(out, ">\n      <%s type=\"%s\" message=\"%s\">%s</%s>\n    </testcase>\n",
                  element, verdict_name(pair->verdict), xml_escaped(arena, headline), body,
                  element);
    } else if (messages.count > 0) {
        text_addf(out, ">\n      <system-out>%s</system-out>\n    </testcase>\n", body);
    } else {
        text_add(out, "/>\n");
    }
}

void render_junit(Text *out, const Results *results, const ReportStyle *style)
{
    (void)style;
    Arena *scratch = arena_new();
    const char *counts = arena_printf(
        scratch, "name=\"sirna\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"",
        results->pairs.count, results_count(results, VERDICT_INCONSISTENT),
        results_count(results, VERDICT_ERROR) + results_count(results, VERDICT_UNDECIDED));
    text_addf(out,
              "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite %s>\n",
              counts, counts);
    for (size_t i = 0; i < results->pairs.count; i++) {
        arena_clear(scratch);
        add_case(out, scratch, &results->pairs.items[i]);
    }
    MessageList messages = explain_run(scratch, results);
    text_addf(out, "    <system-out>%s%s</system-out>\n  </testsuite>\n</testsuites>\n",
              xml_escaped(scratch, messages_as_text(scratch, messages.items, messages.count)),
              xml_escaped(scratch, summary_as_text(scratch, results)));
    arena_free(scratch);
}

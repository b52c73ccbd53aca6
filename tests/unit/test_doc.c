#include <string.h>

#include "sirna/doc.h"
#include "unit.h"

static int parse(Document **out, Arena *arena, const char *name, const char *content,
                 const char *ignored, Diag *diag)
{
    StringList parts = string_split(arena, name, '#');
    SnippetList ignore = {0};
    if (ignored)
        LIST_PUSH(arena, &ignore, (Snippet){ignored, {"sirna.yaml", 7, 0}});
    return document_parse(out, arena, parts.items[0], bytes_of(content),
                          parts.count > 1 ? parts.items[1] : NULL, &ignore, diag);
}

static Document *parsed(Arena *arena, const char *name, const char *content, const char *ignored)
{
    Document *document;
    Diag diag;
    if (parse(&document, arena, name, content, ignored, &diag) < 0)
        fail_msg("%s", diag.message);
    return document;
}

/* Its lines, as "LINE text", then "!" for each warning. */
static const char *shown(Arena *arena, const char *name, const char *content, const char *ignored)
{
    Document *document = parsed(arena, name, content, ignored);
    Text text = {.arena = arena};
    for (size_t i = 0; i < document->lines.count; i++)
        text_addf(&text, "%d %s\n", document->lines.items[i].line, document->lines.items[i].text);
    for (size_t i = 0; i < document->warnings.count; i++)
        text_add(&text, "!");
    return text_string(&text);
}

static const char *refusal(Arena *arena, const char *name, const char *content)
{
    Document *document;
    Diag diag;
    assert_int_equal(parse(&document, arena, name, content, NULL, &diag), -1);
    return arena_printf(arena, "%s; %s", diag_sentence(arena, &diag), diag.hint);
}

static const char *repeated(Arena *arena, const char *text, int times)
{
    Text all = {.arena = arena};
    while (times--)
        text_add(&all, text);
    return text_string(&all);
}

#define SHOWS(name, content, expected) \
    assert_string_equal(shown(*state, name, content, NULL), expected)
#define CUTS(name, content, ignored, expected) \
    assert_string_equal(shown(*state, name, content, ignored), expected)
#define REFUSES(name, content, part) assert_non_null(strstr(refusal(*state, name, content), part))

static void markdown_loses_its_markup_and_keeps_its_lines(void **state)
{
    SHOWS("a.md", "# Fees\n\nA **flat** [fee](x.md) of\n`5`&nbsp;&euro;.\n\n1. one\n   - two\n",
          "1 # Fees\n3 A flat fee of\n4 5 €.\n6 1. one\n7   - two\n");
    SHOWS("a.md", "|a|b|\n|-|-|\n|1<br>2|~~3~~ 4|\n|||\n|5|<s>6</s><b>7</b>|\nNote.\n",
          "1 | a | b |\n3 | 1; 2 | 4 |\n5 | 5 | 7 |\n6 Note.\n");
    SHOWS("a.md", "Title\na|b\n:-|-:\n1|2\n-|-\n",
          "1 Title\n2 | a | b |\n4 | 1 | 2 |\n5 | - | - |\n");
    SHOWS("a.md", "```\na   b\n1   2\n```\n<!-- gone -->\n", "2 | a | b |\n3 | 1 | 2 |\n");
    SHOWS("a.md", "> <table><tr><td>a\n> <td>b</table>\n", "2 | a | b |\n");
    SHOWS("a.md", "0. none\n1. one\n", "1 0. none\n2 1. one\n");
    SHOWS("a.md", "- a\n\n  b\n\nc\n", "1 - a\n3   b\n5 c\n");
    SHOWS("a.html", "<ul><li>a<ul><li>b</ul><p>c</ul>d", "1 - a\n1   - b\n1   c\n1 d\n");
}

static void front_matter_is_text_except_for_site_settings(void **state)
{
    SHOWS("a.md", "---\ntitle: Fees\nlayout: page\nunit: cents\n---\nText\n",
          "2 Fees\n4 unit: cents\n6 Text\n");
    SHOWS("a.md", "+++\ndate = 2026-01-31T09:00:00Z\nslug = \"a-b\"\ndraft = false\n+++\n", "");
    static const char *const kept[] = {
        "tags: $2 each", "owner: free",       "layout: fees double", "date: 2026-01-31, 5% more",
        "draft: 5",      "id: 2.50",          "nav_order: 3%",       "date: 2026-01-31 # halved",
        "slug: |",       "identity: checked", "updated: 5.00"};
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        SHOWS("a.md", arena_printf(*state, "---\n%s\n---\n", kept[i]),
              arena_printf(*state, "2 %s\n", kept[i]));
    SHOWS("a.md", "---\nlayout: page\n  fees double\n---\n", "3 fees double\n");
}

static void markdown_hides_nothing_that_its_author_wrote(void **state)
{
    SHOWS("a.md", "|a|b|\n|-|-|\n|1|2|halved|\n", "1 | a | b |\n3 | 1 | 2 | halved |\n");
    SHOWS("a.md", "Fee[^1]\n\n[^1]: Halved\n", "1 Fee[^1]\n3 [^1]: Halved\n");
    SHOWS("a.md", "2*3*4 and 5<sup>1</sup>![free](a.png)\n",
          "1 2*3*4 and 5^1 free [image a.png]\n");
    SHOWS("a.md", "~a*2 + b*3, 2**3**4\n", "1 ~a*2 + b*3, 2**3**4\n");
    SHOWS("a.md", "5 (~4 kg), plus 3 (~2 kg)\n", "1 5 (~4 kg), plus 3 (~2 kg)\n");
    SHOWS("a.md", "a ![][b]\n\n[b]: c.png\n", "1 a [image c.png]\n");
    SHOWS("a.md", "[Minimum]: $5/kg\n\n- [Members]:\n  free\n",
          "1 [Minimum]: $5/kg\n3 - [Members]:\n4   free\n");
    SHOWS("a.md", "a\n\n[//]: # (b)\n[c]: https://d\n[e]: <f g>\n[h]: ../2.md\n[i]: 2025.pdf\n",
          "1 a\n");
    SHOWS("a.md", "[a](b 'Home') [2%](c 'min $5')\n", "1 a 2% [tooltip min $5]\n");
    SHOWS("a.html", "<abbr title=kilos>kg</abbr> <del title=1>2</del>", "1 kg\n");
    SHOWS("a.html", "<p><b title='min\n$5'>a<p>b", "1 [tooltip min $5]a\n2 b\n");
    SHOWS("a.html", "<p>a\n<img src=b.png>", "1 a\n2 [image b.png]\n");
    CUTS("a.md", "a\n\n![](b.png)\n\n![c](d.png)", "![](b.png)", "1 a\n5 c [image d.png]\n");
    CUTS("a.html", "<p>a<p><img src=b.png alt=c>", "<img src=b.png alt=c>", "1 a\n");
    SHOWS("a.txt", "a\n    5\n\n\t6\n", "1 a\n2     5\n4 \t6\n");
    SHOWS("a.csv", "a,b\n,5\n", "1 | a | b |\n2 |  | 5 |\n");
    SHOWS("a.md", "a <span class=old>5</span>\n", "1 a <span class=old>5\n");
    SHOWS("a.md", "<del>\n\nold\n\n</del>\n\nnew\n", "7 new\n");
    SHOWS("a.md", "<div hidden>\n\nold\n\ntoo\n\n</div>\n\nnew\n",
          "3 [hidden] old\n5 [hidden] too\n9 new\n");
    SHOWS("a.md", "<div style='text-decoration:line-through'>\n\nold\n\n</div>\n",
          "3 [perhaps struck out] old\n");
}

static void a_tag_left_open_hides_no_later_block(void **state)
{
    SHOWS("a.md", "<!-- <s> -->\n\nnew\n", "3 new\n");
    SHOWS("a.md", "a <del> b\n\nnew\n", "1 a\n3 [perhaps struck out] new\n");
    SHOWS("a.md", "> <del>\n\nnew\n", "3 [perhaps struck out] new\n");
    SHOWS("a.md", "<p><s>a</p>\n\nnew\n", "3 [perhaps struck out] new\n");
    SHOWS("a.md", "|a|b|\n|-|-|\n|1 <s>2|3|\n", "1 | a | b |\n3 | 1 | [perhaps struck out] 3 |\n");
}

static void html_shows_what_a_browser_would(void **state)
{
    SHOWS("a.html",
          "<style>p{}</style><script>x</script><h2>Fees &amp;\nmore</h2>\n<ul><li>&pound;3<sup>1"
          "</sup><li>a<br>b <img alt=free></ul><pre>\na  b\n</pre><svg><g/>c</svg>",
          "1 ## Fees &\n2 more\n3 - £3^1\n3 - a b free\n4 | a | b |\n5 c\n");
    SHOWS("a.html",
          "<table><caption>T</caption>\n<tr><td rowspan=2>a<td colspan=2>b\n<tr><td>c<td><p>d<p>e\n"
          "<tr><td colspan=3>note</table>",
          "1 T\n2 | a | b | b |\n3 | a | c | d e |\n4 note\n");
    SHOWS("a.html", "<table>a&pound", "1 a£\n");
    SHOWS("a.html", "<table><tr><td>x<td><table><tr><td>a<td>b</table></table>",
          "1 x\n1 | a | b |\n");
}

static void struck_out_text_is_never_current(void **state)
{
    SHOWS("a.html", "1<del>2</del>3 <b style='text-decoration: line-through'>4</b>", "1 1 3\n");
    SHOWS("a.html",
          "<style>td .was, i {text-decoration: line-through}</style><b class='x was'>4</b>",
          "1 [perhaps struck out] 4\n");
    SHOWS("a.html", "<p style='display: none'>4<p>5", "1 [hidden] 4\n1 5\n");
    SHOWS("a.html", "<div hidden><i hidden></i><p>4<p>5</div>6",
          "1 [hidden] 4\n1 [hidden] 5\n1 6\n");
    SHOWS("a.md", "<style>.was {text-decoration: line-through}</style>\n\n<p class=was>4</p>\n",
          "3 [perhaps struck out] 4\n");
}

static void csv_finds_its_separator(void **state)
{
    SHOWS("a.csv", "Title,\n,\n\"a, \"\"b\"\"\",c\n\"1\n2\",3\nx,y",
          "1 Title\n3 | a, \"b\" | c |\n5 | 1 2 | 3 |\n6 | x | y |\n");
    SHOWS("a.csv", "a;b\n1,5;2,5\n", "1 | a | b |\n2 | 1,5 | 2,5 |\n");
    SHOWS("a.csv", "a\tb\n1,5\t2\n", "1 | a | b |\n2 | 1,5 | 2 |\n");
    SHOWS("a.csv", "sep=|\na|b\n", "2 | a | b |\n");
    SHOWS("a.tsv", "a,b\t\tc\n", "1 | a,b |  | c |\n");
    SHOWS("a.txt", "a,b\n1,2\n", "1 | a | b |\n2 | 1 | 2 |\n");
    assert_true(parsed(*state, "a.csv", "a;b\n", NULL)->semicolons);
    REFUSES("a.csv", "a,b\n1,\"2\n3,4\n", "a.csv:2: a quoted cell is never closed");
}

static void plain_text_finds_its_columns(void **state)
{
    SHOWS("a.txt", "Fees\n====\nFrom   To   Fee\n----   --   ---\n0      5    1\n\n6           2\n",
          "1 # Fees\n3 | From | To | Fee |\n5 | 0 | 5 | 1 |\n7 | 6 |  | 2 |\n");
    SHOWS("a.txt", "a ..... 1\nb ... .5\n", "1 | a | 1 |\n2 | b | .5 |\n");
    SHOWS("a.txt", "+---+---+\n| a | b |\n+---+---+\n", "2 |  | a | b |\n");
    SHOWS("a.txt", "5 $   $   7\n", "1 | 5 $ | $ 7 |\n");
    SHOWS("a.txt", "a\t\tb\nlonger\tc\n", "1 | a | b |\n2 | longer | c |\n");
    SHOWS("a.txt", "## T\nOne.  “Two”\n- three\n(a) four\n• five\n",
          "1 ## T\n2 One. \"Two\"\n3 - three\n4 (a) four\n5 • five\n");
}

static void sentences_end_where_a_reader_would_stop(void **state)
{
    Document *document = parsed(*state, "a.txt", "Pay Rs. 5, e.g. now. Or\nlater!\nA\nB", NULL);
    const char *expected[] = {"Pay Rs. 5, e.g. now.", "Or\nlater!", "A", "B"};
    assert_int_equal(document->blocks.count, COUNT_OF(expected));
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_string_equal(document->blocks.items[i].cells.items[0].text, expected[i]);
}

static void a_section_runs_to_the_next_heading_of_its_rank(void **state)
{
    const char *page = "# Top\n## Fees & Größe\na\n### Sub\nb\n## Fees & Größe\nc\n";
    SHOWS("a.md#fees--größe", page, "2 ## Fees & Größe\n3 a\n4 ### Sub\n5 b\n");
    SHOWS("a.md#Fees--größe-1", page, "6 ## Fees & Größe\n7 c\n");
    assert_int_equal(parsed(*state, "a.md#sub", page, NULL)->first_line, 4);
    REFUSES("a.md#sud", page, "the nearest is '#sub'");
    REFUSES("a.csv#x", "a,b\n", "no headings");

    page = "<p>a<div id=d><p>b<p>c</div><a name=n></a><h2 id=h>H</h2><p>e <b id=b>f</b><h2>I</h2>";
    SHOWS("a.html#d", page, "1 b\n1 c\n");
    SHOWS("a.html#h", page, "1 ## H\n1 e f\n");
    SHOWS("a.html#n", page, "1 ## H\n1 e f\n");
    REFUSES("a.html#b", page, "no whole paragraph");
}

static void ignore_cuts_whole_sentences_lines_and_cells(void **state)
{
    CUTS("a.md", "One. It's **two**\nlines. Three.", "It’s  **two** lines.", "1 One.\n2 Three.\n");
    CUTS("a.md", "|a|b|\n|-|-|\n|c|d|\n|e|f|\n", "| c | d |", "1 | a | b |\n4 | e | f |\n");
    CUTS("a.md#t", "# T\ntext\n", "# T", "2 text\n");
    CUTS("a.csv", "a,b,c\nb,d,e\n", "b", "1 | a |  | c |\n2 |  | d | e |\n");
    CUTS("a.txt", "it is\nnot\nfree", "not", "1 it is\n3 free\n");
    CUTS("a.html", "<p>A &amp; B. C.</p>", "A &amp; B.", "1 C.\n");
}

static void ignore_cuts_nothing_else(void **state)
{
    CUTS("a.md", "It is **not** free.", "not", "1 It is not free.\n!");
    CUTS("a.html", "It is <b>not</b> free.", "<b>not</b>", "1 It is not free.\n!");
    CUTS("a.txt", "It is\nnot free. Yes.", "not free.", "1 It is\n2 not free. Yes.\n!");
    CUTS("a.md", "Text.", "Other.", "1 Text.\n!");
    CUTS("a.md", "Text.", " ", "1 Text.\n!");
    CUTS("a.md#a", "# A\n# B\n", "# B", "1 # A\n!");
}

static void every_passage_can_be_ignored_by_its_quote(void **state)
{
    static const char *const documents[][2] = {
        {"a.md", "# *One*\n> **Two:** and\n> [three](x). Four &amp;\n\n|`five`|_six_|\n|-|-|\n"},
        {"a.html", "<p>One <b>two</b>. &pound;3\n&amp; four&hellip;<p hidden>Five<sup>6</sup>"},
        {"a.md", "[One](a '1')\n\n[Two]: 2\n"},
        {"a.html", "<p title=1>One<p>Two <a title=2>three</a><div title=4><p>Five</div>"},
        {"a.csv", "\"one \"\"two\"\"\",three é\n"},
    };
    for (size_t i = 0; i < COUNT_OF(documents); i++) {
        Document *document = parsed(*state, documents[i][0], documents[i][1], NULL);
        SnippetList ignore = {0};
        for (size_t k = 0; k < document->blocks.count; k++)
            for (size_t n = 0; n < document->blocks.items[k].cells.count; n++) {
                const Passage *cell = &document->blocks.items[k].cells.items[n];
                const char *quote = document_quote(*state, document, cell->start, cell->end);
                LIST_PUSH(*state, &ignore, (Snippet){.text = quote});
            }
        Diag diag;
        assert_int_equal(document_parse(&document, *state, documents[i][0],
                                        bytes_of(documents[i][1]), NULL, &ignore, &diag),
                         0);
        assert_int_equal(document->lines.count + document->warnings.count, 0);
    }
}

static void other_formats_are_told_what_to_export(void **state)
{
    REFUSES("a.PDF", "", "pdftotext");
    REFUSES("a.txt", "%PDF-1.7", "a PDF file");
    REFUSES("a.docx", "PK\3\4", "in Word");
    REFUSES("a.xlsx", "PK\3\4", "in Excel");
    REFUSES("a.csv", "PK\3\4", "a sheet as CSV");
}

static void excess_is_refused(void **state)
{
    REFUSES("a.html", repeated(*state, "<div>", 5000), "nested more than");
    REFUSES("a.html", repeated(*state, "<x-y>", 1100), "nested more than");
    REFUSES("a.md", repeated(*state, ">", 5000), "nested more than");
    REFUSES("a.html",
            arena_printf(*state, "<table><tr>%s", repeated(*state, "<td colspan=9999>a", 600)),
            "more than 500000 cells");
    REFUSES("a.html",
            arena_printf(*state, "<table><td colspan=999>%s", repeated(*state, "a", 20000)),
            "repeat too much");
    REFUSES(
        "a.html",
        arena_printf(*state, "<table><td colspan=999>a<!--%s--> b", repeated(*state, "\n", 20000)),
        "repeat too much");
    REFUSES("a.md",
            arena_printf(*state, "[a]: /%s\n\n%s", repeated(*state, "x", 10000),
                         repeated(*state, "[a] ", 7000)),
            "repeat too much");
    REFUSES("a.md", repeated(*state, "[a](b)\n", 50000), "too many lines with links");
    REFUSES("a.txt", repeated(*state, "\n", 250001), "more than 250000 lines");
    REFUSES("a.txt", repeated(*state, "A! ", 500001), "more than 500000 cells and sentences");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(markdown_loses_its_markup_and_keeps_its_lines),
        ARENA_TEST(front_matter_is_text_except_for_site_settings),
        ARENA_TEST(a_tag_left_open_hides_no_later_block),
        ARENA_TEST(markdown_hides_nothing_that_its_author_wrote),
        ARENA_TEST(html_shows_what_a_browser_would),
        ARENA_TEST(struck_out_text_is_never_current),
        ARENA_TEST(csv_finds_its_separator),
        ARENA_TEST(plain_text_finds_its_columns),
        ARENA_TEST(sentences_end_where_a_reader_would_stop),
        ARENA_TEST(a_section_runs_to_the_next_heading_of_its_rank),
        ARENA_TEST(ignore_cuts_whole_sentences_lines_and_cells),
        ARENA_TEST(ignore_cuts_nothing_else),
        ARENA_TEST(every_passage_can_be_ignored_by_its_quote),
        ARENA_TEST(other_formats_are_told_what_to_export),
        ARENA_TEST(excess_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "unit.h"

#include "formalize/grounding/grounding.h"

static Grounding ground_text(Arena *arena, const char *text, const char *description,
                             const char *expression)
{
    Document *document;
    Program *program;
    Diag diag;
    assert_int_equal(document_parse(&document, arena, "d.txt", bytes_of(text), NULL, NULL, &diag),
                     0);
    const char *source = arena_printf(arena, "let y = %s", expression);
    assert_int_equal(program_parse(&program, arena, "p.bl", source, &diag), 0);
    Vocabulary vocabulary = {0};
    LIST_PUSH(arena, &vocabulary.inputs, (Variable){.name = "x", .description = description});
    Figures figures = figures_find(arena, document, &vocabulary);
    return ground(arena, &figures, program);
}

static const struct {
    const char *text, *description, *grounded, *ungrounded;
} cases[] = {
    {"No figures.", "", "0 1 100", "2 10 0.5 0.01"},
    {"Up to $57,375.", "", "57375", "57376 57374 57 375 57375.01"},
    {"1.234,50 or 9 876,25 or 4,00,000 or 7'500", "", "1234.5 9876.25 400000 7500", "1234 9876 4"},
    {"3,50 a go; zones 7,8,9", "", "3.5 7 8 9", "350 789"},
    {"$.0175 and Rs.45 and ....60", "", "0.0175 45 60", "175 0.45 0.6"},
    {"١٢٣٫٥ and ४५ and ７８", "", "123.5 45 78", "123"},
    {"12½% or 3 3/4 percent or ⅓", "", "12.5 0.125 0.0375 3", "0.33 12.25"},
    {"twenty-five, two hundred and six, a dozen", "", "25 206 12", "20 5 200 6"},
    {"three million four hundred thousand", "", "3400000 3000000 1000000", "400000 4"},
    {"twelve and one-half per cent", "", "12.5 0.125", "0.13"},
    {"two point seven five; three quarters; half", "", "2.75 0.75 0.5 2", "7 0.7"},
    {"2k, £1.5m, 3 lakh, half a billion", "", "2000 1500000 300000 500000000 1000", "2000000 3000"},
    {"from 4 to 6 million", "", "4000000 6000000", "5000000"},
    {"Amounts in thousands: 750", "", "750 750000 1000", "750000000 7500"},
    {"Sales ($000): 4.5", "", "4500", "450"},
    {"VAT at 20% on 35 items", "", "20 0.2 1.2 0.8", "120 0.35 1.35 0.002 2.2"},
    {"25 basis points, 4‰", "", "0.0025 1.0025 0.004", "0.25 0.04"},
    {"Rate (%): 7.5 on $300", "", "0.075 0.925", "3"},
    {"5-8% off", "", "0.05 0.08", "0.06"},
    {"19p or 9.1 cents", "", "0.19 0.091 0.01", "1900 1.19"},
    {"$4.99", "In cents", "499", "49900"},
    {"$4.99", "In dollars", "4.99", "499 0.0499"},
    {"Up to 2 hours, then 30 minutes (max 24)", "", "120 60 0.5 1440", "1800 7200 150"},
    {"Up to 2 hours", "Length in minutes", "120 60", "7200 3600"},
    {"Up to 2 hours", "", "2", "120 60"},
    {"Up to 7:30", "", "7.5 7 30", "730"},
    {"10 TB", "In GB", "10000 10240 1024", "10485760"},
    {"3 lb, and $5", "Weight in ounces", "48 16", "80"},
    {"500 g", "Weight in kg", "0.5 1000 0.001", "500000"},
    {"$600 a year", "Monthly fee", "12", "50.5"},
    {"First 150 at $2, next 200 at $3, next 75", "", "350 425", "275 152 5"},
    {"First 1.000, next 2.500. First 7, next 4", "", "3500 11", "3507"},
    {"First 2 hours, next 3 hours", "In minutes", "5 120 180", "300"},
    {"The rate is 5%", "The rate is 6% of 700", "0.05", "0.06 700"},
};

static void expect_each(Arena *arena, size_t index, const char *numbers, bool grounded)
{
    StringList list = string_split(arena, numbers, ' ');
    for (size_t i = 0; i < list.count; i++) {
        Grounding found =
            ground_text(arena, cases[index].text, cases[index].description, list.items[i]);
        if ((found.ungrounded == NULL) != grounded)
            fail_msg("%s is %sgrounded in \"%s\"", list.items[i], grounded ? "not " : "",
                     cases[index].text);
    }
}

static void a_figure_is_in_the_document_or_one_step_from_it(void **state)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_each(*state, i, cases[i].grounded, true);
        expect_each(*state, i, cases[i].ungrounded, false);
    }
}

static void unused_figures_are_listed_with_their_lines(void **state)
{
    const char *text = "1. One of them pays 3% up to 10 000.\n2. Add $7, then five percent.\n";
    assert_string_equal(ground_text(*state, text, "", "0.03 * 10000").unused,
                        "7 (line 2), five (line 2)");
    assert_null(ground_text(*state, text, "", "3 / 100 * 10000 * 1.05 + 7").unused);
    assert_string_equal(ground_text(*state, "$40, or $60 more.", "", "40 * 1").unused,
                        "60 (line 1)");
}

static void the_start_of_the_next_band_is_not_missed(void **state)
{
    const char *text = "To 500: $5. From 501 to 900: $6. From 900.01. Call 502.";
    assert_string_equal(ground_text(*state, text, "", "500 * 5 + 900").unused,
                        "6 (line 1), 502 (line 1)");
}

static void a_date_in_a_title_is_not_missed(void **state)
{
    static const char *const titles[][2] = {
        {"# Rates 2025", NULL},
        {"Rates for 2024/25", NULL},
        {"# FY26, from 6 April 2025 to 2026-04-05", NULL},
        {"# From March 3rd, 1999", NULL},
        {"# Zone 12", "12 (line 1)"},
        {"# Orders over 2000", "2000 (line 1)"},
        {"# Parcels of 2000 kg", "2000 (line 1)"},
        {"# The $2025 plan", "2025 (line 1)"},
        {"Members pay 2025.", "2025 (line 1)"},
        {"Members pay 2025 and\nno more.", "2025 (line 1)"},
    };
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        const char *text = arena_printf(*state, "%s\n\nIt costs $7.\n", titles[i][0]);
        const char *unused = ground_text(*state, text, "", "7").unused;
        if (!string_equal(unused, titles[i][1]))
            fail_msg("\"%s\" leaves %s", titles[i][0], unused ? unused : "nothing");
    }
}

static void a_long_list_is_cut_short(void **state)
{
    assert_string_equal(ground_text(*state, "None.", "", "2+3+4+5+6+7+8+9+9+10+11").ungrounded,
                        "2, 3, 4, 5, 6, 7, 8, 9 and 2 more");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_figure_is_in_the_document_or_one_step_from_it),
        ARENA_TEST(unused_figures_are_listed_with_their_lines),
        ARENA_TEST(the_start_of_the_next_band_is_not_missed),
        ARENA_TEST(a_date_in_a_title_is_not_missed),
        ARENA_TEST(a_long_list_is_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

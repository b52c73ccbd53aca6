/* Random schedules, in every wording, notation and format, are read back as the same function; and
 * once a figure or range word is changed or a sentence added, they are not. */
#include "reading.h"

enum {
    ROUNDS = 3000,
    MOST_BANDS = 5,
    MOST_ZONES = 3,
    MOST_COLUMNS = 2 + MOST_ZONES
};

typedef enum {
    STEPS,
    GRID,
    MARGINAL,
    WHOLE,
    EXCESS,
    STACKED,   /* Marginal, in "first", "next" and "remainder". */
    DEDUCTION, /* Marginal, as a rate on the whole less a sum. */
    SHAPES
} Shape;
typedef enum {
    MARKDOWN,
    HTML,
    CSV,
    SEMICOLONS,
    TSV,
    ALIGNED,
    BULLETS,
    FORMATS
} Format;
typedef enum {
    UNCHANGED,
    PRICE,
    THRESHOLD,
    RANGE_WORD,
    SENTENCE,
    CHANGES
} Change;

/* Each band includes its upper end or each its lower; the last has no upper end. */
typedef struct {
    Shape shape;
    size_t bands, zones;
    int64_t tops[MOST_BANDS];
    int64_t prices[MOST_BANDS][MOST_ZONES]; /* Hundredths of a dollar, or of a percent. */
    bool top_included;
    int64_t minimum, extra; /* In cents; 0 for none. */
} Schedule;

typedef struct {
    Arena *arena;
    uint64_t seed;
    const Schedule *schedule;
    Format format;
    const char *thousands, *point, *money;
    Change change;
    size_t changed; /* The band. */
    const char *cells[MOST_BANDS + 1][MOST_COLUMNS];
    size_t rows, columns;
} Page;

static size_t below(uint64_t *seed, size_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> 33) % limit;
}

#define ONE_OF(page, ...) \
    ((const char *[]){__VA_ARGS__})[below(&(page)->seed, COUNT_OF(((const char *[]){__VA_ARGS__})))]

static Schedule random_schedule(uint64_t *seed)
{
    Schedule schedule = {.shape = (Shape)below(seed, SHAPES)};
    schedule.bands = 2 + below(seed, MOST_BANDS - 1);
    schedule.zones = schedule.shape == GRID ? 2 + below(seed, MOST_ZONES - 1) : 1;
    schedule.top_included = schedule.shape >= EXCESS || below(seed, 2);
    schedule.minimum = below(seed, 4) ? 0 : 1 + (int64_t)below(seed, 50);
    schedule.extra = schedule.minimum || below(seed, 4) ? 0 : 1 + (int64_t)below(seed, 900);
    for (size_t i = 0; i < schedule.bands; i++) {
        schedule.tops[i] = (i ? schedule.tops[i - 1] : 0) + 100 * (1 + (int64_t)below(seed, 9000));
        for (size_t zone = 0; zone < schedule.zones; zone++)
            schedule.prices[i][zone] = 100 + (int64_t)below(seed, 4000);
        if (schedule.shape == DEDUCTION && i > 0) /* So that there is something to deduct. */
            schedule.prices[i][0] += schedule.prices[i - 1][0];
    }
    return schedule;
}

static Num rate_of(const Schedule *schedule, size_t band)
{
    return num_ratio(schedule->prices[band][0], 10000);
}

static Num marginal_sum(Arena *arena, const Schedule *schedule, size_t band, Num x)
{
    Num sum = num_int(0), low = sum;
    for (size_t i = 0; i <= band; low = num_int(schedule->tops[i++])) {
        Num high = i < band ? num_int(schedule->tops[i]) : x;
        sum = num_add(arena, sum, num_mul(arena, rate_of(schedule, i), num_sub(arena, high, low)));
    }
    return sum;
}

static Value truth(Arena *arena, const Schedule *schedule, Num x, size_t zone)
{
    size_t band = 0;
    while (band + 1 < schedule->bands &&
           num_compare(x, num_int(schedule->tops[band])) >= (int)schedule->top_included)
        band++;
    Num value = schedule->shape <= GRID    ? num_ratio(schedule->prices[band][zone], 100)
                : schedule->shape == WHOLE ? num_mul(arena, x, rate_of(schedule, band))
                                           : marginal_sum(arena, schedule, band, x);
    value = num_add(arena, value, num_ratio(schedule->extra, 100));
    Num minimum = num_ratio(schedule->minimum, 100);
    return value_number(num_compare(value, minimum) < 0 ? minimum : value);
}

static const char *figure(const Page *page, int64_t hundredths, bool decimals)
{
    const char *digits = arena_printf(page->arena, "%lld", (long long)(hundredths / 100));
    Text text = {.arena = page->arena};
    for (const char *at = digits; *at; at++)
        text_addf(&text, "%s%c", at > digits && strlen(at) % 3 == 0 ? page->thousands : "", *at);
    if (decimals)
        text_addf(&text, "%s%02d", page->point, (int)(hundredths % 100));
    return text_string(&text);
}

/* Puts `a` and `b` in place of those letters in capitals. */
static const char *fill(const Page *page, const char *pattern, const char *a, const char *b)
{
    Text text = {.arena = page->arena};
    for (const char *at = pattern; *at; at++)
        if (*at == 'A' || *at == 'B')
            text_add(&text, *at == 'A' ? a : b);
        else
            text_add_char(&text, *at);
    return text_string(&text);
}

static const char *money(const Page *page, int64_t cents, bool decimals)
{
    return fill(page, page->money, figure(page, cents, decimals), "");
}

static bool is_changed(const Page *page, Change change, size_t band)
{
    return page->change == change && page->changed == band;
}

static const char *top_of(const Page *page, size_t band)
{
    return money(page,
                 100 * (page->schedule->tops[band] + (is_changed(page, THRESHOLD, band) ? 50 : 0)),
                 false);
}

static const char *bottom_of(const Page *page, size_t band)
{
    return money(page, band ? 100 * page->schedule->tops[band - 1] : 0, false);
}

static const char *stacked_range_of(Page *page, size_t band)
{
    const Schedule *schedule = page->schedule;
    if (band + 1 == schedule->bands)
        return ONE_OF(page, "Remainder", "On the remainder", "Thereafter", "On the balance");
    int64_t width = schedule->tops[band] - (band ? schedule->tops[band - 1] : 0);
    return fill(page,
                band ? ONE_OF(page, "Next A", "On the next A", "For the next A")
                     : ONE_OF(page, "First A", "On the first A", "Initial A"),
                money(page, 100 * (width + (is_changed(page, THRESHOLD, band) ? 50 : 0)), false),
                "");
}

static const char *range_of(Page *page, size_t band)
{
    if (page->schedule->shape == STACKED)
        return stacked_range_of(page, band);
    bool low_in = !page->schedule->top_included,
         high_in = low_in == is_changed(page, RANGE_WORD, band);
    const char *low = bottom_of(page, band), *high = top_of(page, band);
    if (band + 1 == page->schedule->bands)
        return fill(
            page,
            low_in ? ONE_OF(page, "A or more", "A and over", "A+", "≥ A", "at least A", "from A")
                   : ONE_OF(page, "over A", "more than A", "> A", "above A", "exceeding A",
                            "in excess of A"),
            low, "");
    const char *upper = high_in ? ONE_OF(page, "up to B", "not over B", "≤ B", "not more than B",
                                         "up to and including B", "not exceeding B", "at most B")
                                : ONE_OF(page, "under B", "less than B", "< B", "below B",
                                         "up to but not including B");
    if (band == 0)
        return fill(page, high_in && below(&page->seed, 4) == 0 ? "B or less" : upper, "", high);
    const char *lower = low_in ? ONE_OF(page, "from A", "at least A", "≥ A", "A or more")
                               : ONE_OF(page, "over A", "more than A", "> A");
    const char *joiner = ONE_OF(page, " but ", " and ", ", ", " – ", " ");
    return fill(page, arena_printf(page->arena, "%s%s%s", lower, joiner, upper), low, high);
}

static const char *amount_of(Page *page, size_t band, size_t zone)
{
    const Schedule *schedule = page->schedule;
    int64_t price = schedule->prices[band][zone] + (is_changed(page, PRICE, band) ? 100 : 0), base;
    if (schedule->shape <= GRID)
        return money(page, price, true);
    const char *rate = fill(page, ONE_OF(page, "A%", "A %", "A percent", "A per cent"),
                            figure(page, price, true), "");
    if (schedule->shape != EXCESS || band == 0)
        return rate;
    Num before = marginal_sum(page->arena, schedule, band - 1, num_int(schedule->tops[band - 1]));
    assert_true(num_to_int(&base, num_mul(page->arena, before, num_int(100))));
    const char *excess = ONE_OF(page, "of the excess over", "of the amount over",
                                "of the amount in excess of", "above");
    return arena_printf(page->arena, "%s %s %s %s %s", money(page, base, true),
                        ONE_OF(page, "plus", "+"), rate, excess, bottom_of(page, band));
}

static void add_deductions(Page *page)
{
    Arena *arena = page->arena;
    page->cells[0][page->columns] = ONE_OF(page, "Deduction", "Quick deduction", "Subtract");
    for (size_t band = 0; band < page->schedule->bands; band++) {
        int64_t cents;
        Num at_zero = marginal_sum(arena, page->schedule, band, num_int(0));
        assert_true(num_to_int(&cents, num_mul(arena, at_zero, num_int(-100))));
        page->cells[band + 1][page->columns] = money(page, cents, true);
    }
    page->columns++;
}

static void fill_cells(Page *page)
{
    const Schedule *schedule = page->schedule;
    bool two_columns = page->format != BULLETS && schedule->shape != STACKED &&
                       page->change != RANGE_WORD && below(&page->seed, 3) == 0;
    size_t first = two_columns ? 2 : 1;
    page->rows = schedule->bands + 1;
    page->columns = first + schedule->zones;
    page->cells[0][0] = !two_columns             ? "Amount"
                        : schedule->top_included ? "Amount over"
                                                 : "Amount from";
    page->cells[0][1] = schedule->top_included ? "But not over" : "But less than";
    for (size_t zone = 0; zone < schedule->zones; zone++)
        page->cells[0][first + zone] = schedule->shape == GRID
                                           ? arena_printf(page->arena, "Zone %zu", zone + 1)
                                           : ONE_OF(page, "Fee", "Rate", "Charge");
    for (size_t band = 0; band < schedule->bands; band++) {
        const char **row = page->cells[band + 1];
        row[0] = two_columns ? bottom_of(page, band) : range_of(page, band);
        row[1] = band + 1 < schedule->bands ? top_of(page, band)
                                            : ONE_OF(page, "No limit", "–", "and above");
        for (size_t zone = 0; zone < schedule->zones; zone++)
            row[first + zone] = amount_of(page, band, zone);
    }
    if (schedule->shape == DEDUCTION)
        add_deductions(page);
}

static void write_row(const Page *page, Text *text, const char *const *cells, size_t count)
{
    static const char *const marks[FORMATS][3] = {
        [MARKDOWN] = {"| ", " | ", " |"}, [HTML] = {"<tr><td>", "<td>", ""},
        [CSV] = {"\"", "\",\"", "\""},    [SEMICOLONS] = {"", ";", ""},
        [TSV] = {"", "\t", ""},           [ALIGNED] = {"  ", "    ", ""},
        [BULLETS] = {"- ", ": ", ""}};
    for (size_t i = 0; i < count; i++)
        text_addf(text, "%s%s", marks[page->format][i > 0], cells[i]);
    text_addf(text, "%s\n", marks[page->format][2]);
}

static void write_table(Page *page, Text *text)
{
    bool sideways = page->format != BULLETS && below(&page->seed, 4) == 0;
    size_t rows = sideways ? page->columns : page->rows,
           columns = sideways ? page->rows : page->columns;
    text_add(text, page->format == HTML ? "<table>\n" : "");
    for (size_t row = page->format == BULLETS; row < rows; row++) {
        const char *cells[MOST_BANDS + 1];
        for (size_t i = 0; i < columns; i++)
            cells[i] = sideways ? page->cells[i][row] : page->cells[row][i];
        write_row(page, text, cells, columns);
        for (size_t i = 0; page->format == MARKDOWN && row == 0 && i <= columns; i++)
            text_add(text, i < columns ? "|-" : "|\n");
    }
    text_add(text, page->format == HTML ? "</table>\n" : "");
}

static void write_note(const Page *page, Text *text, const char *note)
{
    static const char *const patterns[FORMATS] = {
        [HTML] = "<p>A</p>\n", [CSV] = "\"A\",\n", [SEMICOLONS] = "A;\n"};
    text_add(text,
             fill(page, patterns[page->format] ? patterns[page->format] : "\nA\n\n", note, ""));
}

static const char *render(Page *page)
{
    static const char *const notations[][2] = {
        {",", "."}, {"", "."}, {"\xC2\xA0", ","}, {".", ","}, {"'", "."}};
    const char *const *notation = notations[below(&page->seed, COUNT_OF(notations))];
    page->thousands = notation[0];
    page->point = notation[1];
    page->money = ONE_OF(page, "$A", "A USD", "USD A", "US$A", "A $", "A dollars");
    Text text = {.arena = page->arena};
    Shape shape = page->schedule->shape;
    if (shape == MARGINAL)
        write_note(page, &text,
                   ONE_OF(page, "Marginal rates", "Graduated fees",
                          "Each rate applies only to the portion within its band."));
    if (shape == WHOLE)
        write_note(
            page, &text,
            ONE_OF(page, "Rates on the entire amount", "The rate applies to the whole amount."));
    fill_cells(page);
    write_table(page, &text);
    if (page->schedule->minimum)
        write_note(page, &text,
                   fill(page, ONE_OF(page, "Minimum fee: A", "The fee is at least A."),
                        money(page, page->schedule->minimum, true), ""));
    if (page->schedule->extra)
        write_note(page, &text,
                   fill(page,
                        ONE_OF(page, "a handling fee of A is added to every order.",
                               "In addition, a fixed fee of A applies."),
                        money(page, page->schedule->extra, true), ""));
    if (page->change == SENTENCE)
        write_note(page, &text,
                   ONE_OF(page, "Members pay half.", "Not in August", "Fees are per day", "Add 5%.",
                          "Handling: 2000"));
    return text_string(&text);
}

static bool gives_the_schedule(Arena *arena, const char *bl, const Vocabulary *vocabulary,
                               const Schedule *schedule)
{
    static const int64_t hundredths[] = {-2500, -1, 0, 1, 2500};
    const Program *program = program_of(arena, bl);
    for (size_t band = 0; band < schedule->bands; band++)
        for (size_t i = 0; i < COUNT_OF(hundredths) * schedule->zones; i++) {
            size_t zone = i / COUNT_OF(hundredths);
            Num x =
                num_ratio(100 * schedule->tops[band] + hundredths[i % COUNT_OF(hundredths)], 100);
            Value inputs[] = {value_number(x), value_number(num_int((int64_t)zone + 1))};
            if (!value_equal(run(arena, program, vocabulary, inputs),
                             truth(arena, schedule, x, zone)))
                return false;
        }
    return true;
}

static void check_rounds(Arena *arena, uint64_t seed, bool changed)
{
    static const char *const paths[FORMATS] = {"a.md",  "a.html", "a.csv", "a.csv",
                                               "a.tsv", "a.txt",  "a.txt"};
    for (int round = 0; round < ROUNDS; round++, arena_clear(arena)) {
        Schedule schedule = random_schedule(&seed);
        Page page = {.arena = arena, .schedule = &schedule};
        bool needs_heads = schedule.shape == GRID || schedule.shape >= STACKED;
        page.format = (Format)below(&seed, needs_heads ? BULLETS : FORMATS);
        page.change = changed ? (Change)(1 + below(&seed, CHANGES - 1)) : UNCHANGED;
        page.changed = below(&seed, schedule.bands - 1);
        page.seed = seed;
        if (page.change == RANGE_WORD && (schedule.shape == MARGINAL || schedule.shape >= EXCESS))
            continue; /* Such a schedule is continuous, so the rule stays the same. */
        const char *text = render(&page);
        Vocabulary vocabulary =
            vocabulary_of(arena, "amount: In dollars; zone(int); fee: In US dollars");
        const char *bl = read_text(arena, paths[page.format], NULL, text, &vocabulary).bl;
        if ((bl && gives_the_schedule(arena, bl, &vocabulary, &schedule)) == changed)
            fail_msg("round %d:\n%s\nis read as\n%s", round, text, bl ? bl : "nothing");
    }
}

static void schedules_are_read_back(void **state)
{
    check_rounds(*state, 1, false);
}

static void changed_schedules_are_never_read_as_the_original(void **state)
{
    check_rounds(*state, 2, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(schedules_are_read_back),
        ARENA_TEST(changed_schedules_are_never_read_as_the_original),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

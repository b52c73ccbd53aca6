#include "units.h"

#include <string.h>

typedef enum {
    MONEY,
    MASS,
    LENGTH,
    VOLUME,
    ENERGY,
    CLOCK_TIME,
    CALENDAR_DAYS,
    CALENDAR_WEEKS,
    CALENDAR_MONTHS,
    DECIMAL_DATA,
    BINARY_DATA,
} Measure;

/* Weeks, months and years are no fixed multiples of each other, so each custom is a measure. */
static const struct {
    Measure measure;
    const char *size, *words;
} units[] = {
    {MONEY, "1", "c p ct cts cent cents penny pence paisa paise centavos"},
    {MONEY, "100",
     "$ £ € ₹ ₦ dollar dollars usd cad aud nzd pound pounds gbp euro euros eur rupee rupees rs inr "
     "franc francs chf peso pesos"},
    {MASS, "0.001", "mg milligram milligrams"},
    {MASS, "1", "g gram grams gramme grammes"},
    {MASS, "1000", "kg kgs kilo kilos kilogram kilograms"},
    {MASS, "1000000", "t tonne tonnes"},
    {MASS, "28.349523125", "oz ounce ounces"},
    {MASS, "453.59237", "lb lbs pound pounds"},
    {MASS, "907184.74", "ton tons"},
    {LENGTH, "1", "mm millimetre millimetres millimeter millimeters"},
    {LENGTH, "10", "cm centimetre centimetres centimeter centimeters"},
    {LENGTH, "1000", "m metre metres meter meters"},
    {LENGTH, "1000000", "km kilometre kilometres kilometer kilometers"},
    {LENGTH, "25.4", "inch inches"},
    {LENGTH, "304.8", "ft foot feet"},
    {LENGTH, "914.4", "yd yard yards"},
    {LENGTH, "1609344", "mi mile miles"},
    {VOLUME, "1", "ml millilitre millilitres milliliter milliliters"},
    {VOLUME, "1000", "l litre litres liter liters"},
    {VOLUME, "1000000", "kl kilolitre kilolitres kiloliter kiloliters cubic"},
    {VOLUME, "3785.411784", "gal gallon gallons"},
    {VOLUME, "3785411.784", "kgal"},
    {ENERGY, "1", "w wh watt watts"},
    {ENERGY, "1000", "kw kwh kilowatt kilowatts"},
    {ENERGY, "1000000", "mw mwh megawatt megawatts"},
    {CLOCK_TIME, "0.001", "ms millisecond milliseconds"},
    {CLOCK_TIME, "1", "s sec secs second seconds"},
    {CLOCK_TIME, "60", "min mins minute minutes"},
    {CLOCK_TIME, "3600", "h hr hrs hour hours hourly"},
    {CLOCK_TIME, "86400", "day days daily"},
    {CLOCK_TIME, "604800", "week weeks weekly"},
    {CALENDAR_DAYS, "1", "day days daily"},
    {CALENDAR_DAYS, "14", "fortnight fortnights fortnightly"},
    {CALENDAR_DAYS, "365", "yr year years yearly annual annually annum"},
    {CALENDAR_WEEKS, "1", "week weeks weekly"},
    {CALENDAR_WEEKS, "2", "fortnight fortnights fortnightly biweekly"},
    {CALENDAR_WEEKS, "52", "yr year years yearly annual annually annum"},
    {CALENDAR_MONTHS, "1", "mo month months monthly"},
    {CALENDAR_MONTHS, "3", "quarter quarters quarterly"},
    {CALENDAR_MONTHS, "12", "yr year years yearly annual annually annum"},
    {DECIMAL_DATA, "1", "byte bytes"},
    {DECIMAL_DATA, "1e3", "kb kilobyte kilobytes kbps"},
    {DECIMAL_DATA, "1e6", "mb megabyte megabytes mbps"},
    {DECIMAL_DATA, "1e9", "gb gigabyte gigabytes gbps"},
    {DECIMAL_DATA, "1e12", "tb terabyte terabytes"},
    {DECIMAL_DATA, "1e15", "pb petabyte petabytes"},
    {BINARY_DATA, "1", "byte bytes"},
    {BINARY_DATA, "1024", "kb kib kilobyte kilobytes"},
    {BINARY_DATA, "1048576", "mb mib megabyte megabytes"},
    {BINARY_DATA, "1073741824", "gb gib gigabyte gigabytes"},
    {BINARY_DATA, "1099511627776", "tb tib terabyte terabytes"},
    {BINARY_DATA, "1125899906842624", "pb pib petabyte petabytes"},
};
_Static_assert(COUNT_OF(units) <= 64, "a UnitSet has a bit for each unit");

static UnitSet unit_bit(size_t index)
{
    return (UnitSet)1 << index;
}

UnitSet units_named(const Token *token, bool beside_figure)
{
    if (token->kind == TOKEN_NUMERAL ||
        (token->kind == TOKEN_WORD && strlen(token->text) == 1 && !beside_figure))
        return 0;
    UnitSet named = 0;
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (token_is(token, units[i].words))
            named |= unit_bit(i);
    return named;
}

static Num size_of(Arena *arena, size_t index)
{
    Num size = num_int(1);
    num_parse(&size, arena, units[index].size);
    return size;
}

/* Whoever says "19p" means a price in pounds, whether or not anything names the pound. */
static bool is_implied(size_t from, size_t to)
{
    return units[from].measure == MONEY && to > from;
}

ConversionList conversions_between(Arena *arena, UnitSet sources, UnitSet targets)
{
    ConversionList conversions = {0};
    for (size_t from = 0; from < COUNT_OF(units); from++)
        for (size_t to = 0; to < COUNT_OF(units) && (sources & unit_bit(from)); to++)
            if (from != to && units[from].measure == units[to].measure &&
                ((targets & unit_bit(to)) || is_implied(from, to)))
                LIST_PUSH(arena, &conversions,
                          (Conversion){unit_bit(from),
                                       num_div(arena, size_of(arena, from), size_of(arena, to))});
    return conversions;
}

/* The units that the reader knows. A plural in -s needs no entry of its own. */
#include "lexicon.h"
#include "sirna/base/list.h"

#define UNIT(names, kind, times)                                           \
    {                                                                      \
        .phrases = (names), .dimension = DIMENSION_##kind, .size = (times) \
    }
#define KIN(names, kind, times, kin)                                                        \
    {                                                                                       \
        .phrases = (names), .dimension = DIMENSION_##kind, .size = (times), .family = (kin) \
    }
#define SIGN(names, kin) KIN(names, MONEY, "1", kin)
#define CURRENCY(code, names, kin)                                                         \
    {                                                                                      \
        code names, "1", .dimension = DIMENSION_MONEY, .family = (kin), .currency = (code) \
    }
#define LONE(code, names) CURRENCY(code, names, code)
#define DATA(names, power)                                                     \
    {                                                                          \
        .phrases = (names), .dimension = DIMENSION_DATA, .data_power = (power) \
    }

const Unit unit_table[] = {
    SIGN("dollar|$", "dollar"),
    CURRENCY("usd", "|us$|us $|us dollar|united states dollar", "dollar"),
    CURRENCY("cad", "|c$|ca$|can$|canadian dollar", "dollar"),
    CURRENCY("aud", "|a$|au$|australian dollar", "dollar"),
    CURRENCY("nzd", "|nz$|new zealand dollar|nz dollar", "dollar"),
    CURRENCY("sgd", "|s$|singapore dollar", "dollar"),
    CURRENCY("hkd", "|hk$|hong kong dollar", "dollar"),
    CURRENCY("twd", "|nt$|taiwan dollar", "dollar"),
    CURRENCY("mxn", "|mx$|mexican peso", "dollar"),
    CURRENCY("jmd", "|j$|jamaican dollar", "dollar"),
    CURRENCY("fjd", "|fj$|fijian dollar", "dollar"),
    CURRENCY("nad", "|n$|namibian dollar", "dollar"),
    SIGN("pound", "pound"),
    SIGN("£", "pound"),
    CURRENCY("gbp", "|sterling|pound sterling|pounds sterling|british pound", "pound"),
    LONE("eur", "|€|euro"),
    SIGN("rupee|rs|₨", "rupee"),
    CURRENCY("inr", "|₹|indian rupee", "rupee"),
    CURRENCY("pkr", "|pakistani rupee", "rupee"),
    CURRENCY("lkr", "|sri lankan rupee", "rupee"),
    CURRENCY("npr", "|nepalese rupee|nepali rupee", "rupee"),
    CURRENCY("mur", "|mauritian rupee", "rupee"),
    SIGN("¥|￥", "yen"),
    CURRENCY("jpy", "|yen|japanese yen|円", "yen"),
    CURRENCY("cny", "|yuan|rmb|renminbi", "yen"),
    SIGN("kr|krona|kronor|krone|kroner", "krone"),
    CURRENCY("sek", "|swedish krona|swedish kronor", "krone"),
    CURRENCY("nok", "|norwegian krone|norwegian kroner", "krone"),
    CURRENCY("dkk", "|danish krone|danish kroner", "krone"),
    CURRENCY("isk", "", "krone"),
    LONE("chf", "|fr|sfr|franc|swiss franc"),
    LONE("zar", "|r|rand|south african rand"),
    LONE("brl", "|r$|reais"),
    LONE("php", "|₱|philippine peso"),
    LONE("myr", "|rm|ringgit|malaysian ringgit"),
    LONE("pln", "|zł|zloty|złoty|zl|złotych"),
    LONE("czk", "|kč|koruna"),
    LONE("huf", "|forint"),
    LONE("ils", "|₪|nis|shekel"),
    LONE("rub", "|₽|rouble|ruble"),
    LONE("thb", "|฿|baht"),
    LONE("krw", "|₩|won"),
    LONE("ngn", "|₦|naira|nigerian naira"),
    SIGN("shilling|sh|shs", "shilling"),
    CURRENCY("kes", "|ksh|kenyan shilling|kenya shilling", "shilling"),
    CURRENCY("tzs", "|tsh|tanzanian shilling", "shilling"),
    CURRENCY("ugx", "|ush|ugandan shilling|uganda shilling", "shilling"),
    LONE("ghs", "|gh₵|gh ¢|₵|cedi|cedis|ghana cedi|ghanaian cedi"),
    LONE("idr", "|rp|rupiah"),
    LONE("vnd", "|₫|dong"),
    LONE("try", "|₺|lira"),
    LONE("uah", "|₴|hryvnia"),
    LONE("aed", "|dirham|dh|dhs|uae dirham"),
    LONE("sar", "|riyal"),
    LONE("ron", "|lei"),
    LONE("bdt", "|taka|tk|৳"),
    LONE("egp", "|e £|egyptian pound"),
    LONE("etb", "|birr"),
    LONE("bwp", "|pula"),
    LONE("zmw", "|kwacha"),
    LONE("bgn", "|lev|leva"),
    LONE("kzt", "|₸|tenge"),
    LONE("qar", "|qatari riyal"),
    LONE("rwf", "|frw|rwandan franc"),
    LONE("ars", ""),
    LONE("clp", ""),
    KIN("cent|c|¢|ct|us cent|euro cent", MONEY, "0.01", "cent"),
    KIN("pence|p|penny", MONEY, "0.01", "pound"),
    KIN("sen", MONEY, "0.01", "myr"),
    KIN("øre|öre", MONEY, "0.01", "krone"),
    KIN("paise|paisa", MONEY, "0.01", "rupee"),

    UNIT("%|percent|per cent|pct|percentage", RATIO, "0.01"),
    UNIT("basis point|bp|bps", RATIO, "0.0001"),
    UNIT("‰|per mille", RATIO, "0.001"),
    UNIT("fraction|decimal fraction", RATIO, "1"),

    UNIT("mg|milligram", WEIGHT, "0.001"),
    UNIT("g|gm|gms|gram|gramme", WEIGHT, "1"),
    UNIT("kg|kgs|kilo|kilogram|kilogramme", WEIGHT, "1000"),
    UNIT("tonne|t|metric ton", WEIGHT, "1000000"),
    UNIT("oz|ounce", WEIGHT, "28.349523125"),
    UNIT("lb|lbs", WEIGHT, "453.59237"),
    KIN("ton", WEIGHT, "1", "ton"),
    KIN("stone", WEIGHT, "1", "stone"),

    UNIT("mm|millimetre|millimeter", LENGTH, "0.001"),
    UNIT("cm|centimetre|centimeter", LENGTH, "0.01"),
    UNIT("metre|m|meters", LENGTH, "1"),
    UNIT("km|kms|kilometre|kilometer", LENGTH, "1000"),
    UNIT("inch|\"", LENGTH, "0.0254"),
    UNIT("ft|foot|feet", LENGTH, "0.3048"),
    UNIT("mile|mi", LENGTH, "1609.344"),

    UNIT("m²|sqm|sq m|square metre|square meter", AREA, "1"),
    UNIT("sq ft|sqft|ft²|square foot|square feet", AREA, "0.09290304"),
    UNIT("hectare|ha", AREA, "10000"),
    UNIT("acre", AREA, "4046.8564224"),

    UNIT("ml|cc|cm³|millilitre|milliliter|cubic centimetre|cubic centimeter", VOLUME, "0.001"),
    UNIT("litre|l|liter", VOLUME, "1"),
    UNIT("m³|kl|cbm|cu m|kilolitre|kiloliter|cubic metre|cubic meter", VOLUME, "1000"),
    UNIT("cubic foot|cubic feet|cu ft|cf|ft³", VOLUME, "28.316846592"),
    UNIT("ccf|hcf", VOLUME, "2831.6846592"),
    KIN("gallon|gal|us gallon", VOLUME, "1", "gallon"),
    KIN("kgal", VOLUME, "1000", "gallon"),
    KIN("pint", VOLUME, "1", "pint"),
    KIN("quart", VOLUME, "2", "pint"),

    UNIT("ms|millisecond", TIME, "0.001"),
    UNIT("second|sec", TIME, "1"),
    UNIT("minute|min", TIME, "60"),
    UNIT("hour|h|hr|hrs|hourly", TIME, "3600"),
    UNIT("day|daily", TIME, "86400"),
    UNIT("week|wk|weekly", TIME, "604800"),
    UNIT("month|mo|mth|monthly", CALENDAR, "1"),
    UNIT("quarter|quarterly", CALENDAR, "3"),
    UNIT("year|yr|yrs|annum|annual|annually|yearly|pa", CALENDAR, "12"),

    UNIT("byte", DATA, "1"),
    DATA("kb|kilobyte", 1),
    DATA("mb|megabyte", 2),
    DATA("gb|gigabyte", 3),
    DATA("tb|terabyte", 4),
    DATA("pb|petabyte", 5),
    UNIT("kib", DATA, "1024"),
    UNIT("mib", DATA, "1048576"),
    UNIT("gib|gibibyte", DATA, "1073741824"),
    UNIT("tib|tebibyte", DATA, "1099511627776"),
    UNIT("pib", DATA, "1125899906842624"),
    /* Whoever writes "Gb" beside "GB" may mean either, so bits are not converted to bytes. */
    KIN("kbit|kilobit", DATA, "1", "bit"),
    KIN("mbit|megabit", DATA, "1000", "bit"),
    KIN("gbit|gigabit", DATA, "1000000", "bit"),
    KIN("tbit|terabit", DATA, "1000000000", "bit"),
    KIN("pbit|petabit", DATA, "1000000000000", "bit"),

    UNIT("wh", ENERGY, "1"),
    UNIT("kwh|kilowatt hour", ENERGY, "1000"),
    UNIT("mwh|megawatt hour", ENERGY, "1000000"),
    KIN("therm", ENERGY, "1", "therm"),
    KIN("mj|megajoule", ENERGY, "1", "joule"),
    KIN("gj|gigajoule", ENERGY, "1000", "joule"),
    UNIT("kw|kilowatt", POWER, "1"),
    UNIT("mw|megawatt", POWER, "1000"),
    KIN("kva", POWER, "1", "kva"),
    KIN("hp|horsepower", POWER, "1", "hp"),
};
const size_t unit_table_size = COUNT_OF(unit_table);

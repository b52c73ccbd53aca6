/* The words, phrases and signs that the reader knows, by role. A plural in -s needs no entry of its
 * own. To teach the reader another way of saying something, add it to that row. */
#include "lexicon.h"
#include "sirna/base/list.h"

#define ROW(name, all)                        \
    {                                         \
        .role = ROLE_##name, .phrases = (all) \
    }
#define SAME(name, word, all)                                    \
    {                                                            \
        .role = ROLE_##name, .phrases = (all), .same_as = (word) \
    }
#define NOUN(name, kind, all)                                            \
    {                                                                    \
        .role = ROLE_##name, .phrases = (all), .about = DIMENSION_##kind \
    }

const Phrases phrase_table[] = {
    /* Ranges. */
    ROW(OVER, "over|above|more than|greater than|higher than|larger than|longer than|heavier than|"
              "exceed|exceeding|in excess of|beyond|>"),
    ROW(FROM, "from|at least|not less than|no less than|never less than|not under|not below|"
              "no fewer than|starting at|starting from|from and including|equal to or over|"
              "equal to or more than|equal to or greater than|greater than or equal to|"
              "more than or equal to|at or above|lower limit|lower bound|≥|⩾|> =|= >"),
    SAME(FROM, "not less than",
         "will not be less than|shall not be less than|must not be less than|cannot be less than|"
         "may not be less than|will never be less than"),
    SAME(UP_TO, "not more than",
         "cannot exceed|will not exceed|shall not exceed|must not exceed|may not exceed|"
         "will never exceed|never exceed|will not be more than|shall not be more than|"
         "cannot be more than"),
    ROW(UP_TO, "up to|upto|up through|up to and including|upto and including|to and including|"
               "up to & including|up to and incl|not over|not above|not more than|no more than|"
               "never more than|not exceeding|not exceed|does not exceed|do not exceed|"
               "not to exceed|not heavier than|not longer than|not greater than|no greater than|"
               "not in excess of|at most|less than or equal to|equal to or less than|"
               "at or below|upper limit|upper bound|≤|⩽|< =|= <"),
    ROW(UNDER, "under|below|less than|fewer than|lower than|smaller than|shorter than|lighter than|"
               "up to but not including|up to but excluding|up to but less than|<"),
    ROW(TO, "to|through|thru"),
    ROW(BETWEEN, "between"),
    ROW(OR_MORE, "or more|or over|or above|or greater|or higher|or longer|or older|or larger|"
                 "and over|and onward|and above|and up|and more|and higher|and beyond|and older|"
                 "and upward|& over|& above|& up|upward|onward"),
    ROW(OR_LESS,
        "or less|or under|or below|or fewer|or lower|or younger|or smaller|and under|and below|"
        "and less|& under|& below"),
    ROW(INCLUSIVE, "inclusive"),
    ROW(NO_LIMIT,
        "no limit|no upper limit|no maximum|no max|no cap|no minimum|unlimited|infinity|∞"),
    SAME(FIRST, "first", "first|1st|initial"),
    ROW(NEXT, "next"),
    ROW(REST, "remainder|remaining|rest|all additional|any additional|all further|thereafter|"
              "after that|above that|over that|beyond that"),
    ROW(ADDITIONAL, "additional|add'l|addl|further|extra|subsequent|succeeding"),

    /* Amounts. */
    ROW(ZERO, "free|nil|none|no fee|no charge|no cost|no tax|free of charge|tax free|nothing|"
              "exempt|complimentary|no duty|not taxed|not taxable|duty free|no commission|"
              "no tax payable|no tax due"),
    SAME(ZERO, "included", "included|no extra charge|no additional charge"),
    ROW(NO_VALUE, "n / a|not available|unavailable|not offered|not accepted|on request|"
                  "on application|poa|contact us|contact sales|talk to sales|call us|"
                  "call for quote|custom quote|custom pricing|not permitted|not allowed|by quote|"
                  "by quotation|on quotation|get a quote|request a quote|call for a quote|"
                  "call for pricing|contact us for a quote|price on application|price on request|"
                  "upon request"),
    ROW(PLUS, "plus|+"),
    ROW(ADD, "add"),
    ROW(ALSO, "also|in addition|additionally|added|on top"),
    ROW(ONCE, "one time|one off|once off"),
    ROW(TIMES, "×|x|*|times|multiplied by"),
    SAME(PER, "per", "per"),
    ROW(EACH, "each|every|apiece|ea|/ ea|/ each"),
    ROW(OR_PART,
        "or part|or part thereof|or part of it|or any part|or any part thereof|or portion|"
        "or portion thereof|or fraction|or fraction thereof|or a fraction|or any fraction|"
        "or any fraction thereof|or fractional part|or fractional part thereof|started or part"),
    ROW(STARTED, "started|commenced|begun"),
    ROW(FULL, "full|complete|completed"),
    ROW(PRO_RATA, "pro rata|prorated|pro rated"),
    ROW(PORTION, "portion|part|slice|tranche"),
    ROW(EXCESS, "excess|surplus"),
    ROW(WHOLE, "whole|entire"),
    ROW(MARGINAL,
        "marginal|marginally|graduated|progressive|progressively|telescopic|for each dollar of|"
        "at its own rate|at their own rate|bracket by bracket|band by band|"
        "separately at its own rate|separately at their own rate|tier by tier"),
    ROW(MIN, "minimum|min"),
    ROW(MAX, "maximum|max|cap|capped"),
    ROW(EITHER, "either"),
    ROW(GREATER,
        "greater|higher of|larger of|whichever is greater|whichever is higher|whichever is more|"
        "whichever is larger|whichever is the greater|whichever is the higher|"
        "whichever is greatest|whichever is highest"),
    ROW(LESSER,
        "lesser|lower of|smaller of|whichever is less|whichever is lower|whichever is lesser|"
        "whichever is smaller|whichever is the lesser|whichever is the lower|whichever is least|"
        "whichever is lowest"),
    ROW(ROUND, "round|rounded|rounded off"),
    ROW(UP, "up"),
    ROW(DOWN, "down"),
    ROW(NEAREST, "nearest|closest"),
    ROW(PLACES, "decimal place|decimal|dp"),
    ROW(YES, "yes|true"),
    ROW(NOT, "no|not|non|false|never|rather than|instead of"),

    /* Words that change a rule. A description excuses a qualifier with what follows it there. */
    SAME(QUALIFIER, "excluding", "excluding|exclude|excl|ex|exclusive of|before|without|net of"),
    SAME(QUALIFIER, "including", "including|include|incl|inc|inclusive of"),
    ROW(QUALIFIER, "after"),
    ROW(COMPUTES,
        "half|halve|halved|double|doubled|twice|triple|tripled|third|waive|waived|waiver|except|"
        "unless|less|minus|off|divided|increased|decreased|deducted|subtracted|exempted|"
        "refunded|longer|formerly|previously|was|obsolete|superseded|otherwise|instead"),

    /* Nouns that may stand in any title or head. */
    NOUN(FEE, MONEY,
         "price|fee|charge|cost|tariff|postage|fare|toll|admission|payable|due|owed|you pay"),
    ROW(FEE, "rate|pricing|result"),
    ROW(UNIT_PRICE, "unit price|unit rate|unit cost|unit charge"),
    ROW(AMOUNT, "amount|value|total|sum|consideration|tax base"),
    ROW(OCCASION,
        "transaction|order|payment|transfer|withdrawal|purchase|trade|invoice|bill|shipment|"
        "consignment|parcel|package|delivery|booking|visit|trip|account|basket|cart"),
    ROW(PIECE, "unit|item|piece|pc|pcs"),
    ROW(BAND, "band|bracket|tier|slab|block|step|range|group|threshold|level|limit|break|no.|#|"
              "s no.|sl no.|sr no.|s #|s / n"),
    ROW(BAND_NAME,
        "basic|starter|intermediate|higher|advanced|top|upper|lower|middle|low|mid|high|reduced|"
        "personal allowance|allowance|baseline|lifeline|small|medium|large|micro|mini|light|"
        "heavy|xs|xl|bronze|silver|gold|platinum|diamond|lite|pro|professional|team|business|"
        "growth|scale up|premium|enterprise|hobby|startup|developer|solo|individual|personal|"
        "essential|core|elite|ultimate|entry|starting|bulk|residential|commercial|corporate|"
        "extra small|extra large|nil rate|zero rate|"
        "i|ii|iii|iv|v|vi|vii|viii|ix"),
    ROW(FIXED, "fixed|flat|base|standing|on lower limit|on the lower limit|on lower bound|"
               "on the lower bound"),
    NOUN(FIXED, MONEY,
         "service charge|customer charge|supply charge|access charge|basic charge|"
         "platform fee|connection charge|availability charge|meter charge|facility charge|"
         "facilities charge|flag fall|flagfall|flag drop|setup fee|set up fee|"
         "setup charge|set up charge"),
    ROW(POINTER, "following|follows|as follows|shown|listed|shown below|listed below|table below|"
                 "set out below|stated|quoted|expressed"),
    ROW(NEUTRAL, "standard|regular|general|normal|current|applicable|effective|valid|updated|"
                 "as of|as at|fiscal|financial|calendar|tax year|fy|table|schedule|list|chart|"
                 "card|sheet|guide|scale|structure|summary|overview|note|figure|name|description|"
                 "type|category|class|plan|size|service|retail|single|domestic|international|"
                 "shipping|ship|handling|processing|taxable|dutiable|assessable|chargeable|"
                 "billable|billing|usage|use|used|consumption|consumed|volume|tiered|filing|filer|"
                 "status|ordered|purchased|sold|sent|made|worth|by|based|according|which|that|who|"
                 "it|you|we|falls|fall|falling|lies|variable|calculated|incurs|attracts|reached|"
                 "capacity|destination|ticket|subscription|pack|method|bought|buy|worked out|send|"
                 "reach|period|relevant|respective|corresponding|appropriate|matching|"
                 "sliding scale|so|they|coverage|desired|required|requested|declared|holding|"
                 "merchandise|goods|product|achieved|commodity|in dispute|in controversy|postal|"
                 "mail|mailing|courier|freight|carriage|metered|payroll|liability|computation|"
                 "calculation|statutory|prescribed|published|official|approved|ordinary|detail|"
                 "particular|option"),

    /* Nouns that are accepted of an input of that dimension. */
    NOUN(MEASURE, WEIGHT, "weight|weigh|weighing|mass"),
    NOUN(MEASURE, TIME, "time|duration|stay|length of stay"),
    NOUN(MEASURE, LENGTH, "distance"),
    NOUN(MEASURE, AREA, "area"),
    NOUN(MEASURE, DATA, "data"),
    NOUN(MEASURE, ENERGY, "energy"),
    NOUN(MEASURE, COUNT, "quantity|qty|count|number"),
    NOUN(MEASURE, MONEY, "spend|subtotal"),
    /* Nouns that only a variable's own words excuse, but which tell what it measures. */
    NOUN(UNKNOWN, MONEY,
         "income|salary|wage|earning|revenue|turnover|profit|balance|sale|tax|rent|"
         "lease premium|gain|remuneration|emolument|valuation|duty|levy"),
    SAME(UNKNOWN, "deduction",
         "quick deduction|quick calculation deduction|progressive deduction|amount to deduct|"
         "amount to subtract|subtraction amount|subtract"),
    SAME(UNKNOWN, "*", "†|‡|¹|^|^ 1|[ ^ 1 ]"), /* A footnote's mark. */
    SAME(UNKNOWN, "second", "2nd"),
    SAME(UNKNOWN, "licence", "license"),
    SAME(UNKNOWN, "cheque", "check"),
    SAME(UNKNOWN, "colour", "color"),
    SAME(UNKNOWN, "joint", "jointly"),
    SAME(UNKNOWN, "separate", "separately"),
    SAME(UNKNOWN, "mon", "monday"),
    SAME(UNKNOWN, "fri", "friday"),
    SAME(UNKNOWN, "sat", "saturday"),
    SAME(UNKNOWN, "sun", "sunday"),

    /* Small words and signs. */
    ROW(ARTICLE, "the|a|an|your|our|its|their|this|these|any|anything"),
    ROW(OF, "of|by which"),
    ROW(ON, "on"),
    ROW(FOR, "for"),
    ROW(IF, "if|when|where"),
    ROW(IN, "in|within|into|inside"),
    SAME(IS, "is", "is|are|be|will be|shall be|apply|applies|there is|there are|will apply"),
    ROW(IS, "then|pay|at|@|as|equal|equal to|charged|billed|taxed|priced|"
            "incur|levied|imposed|applied|paid|assessed|will pay"),
    ROW(AND, "and|&"),
    ROW(OR, "or"),
    ROW(BUT, "but|though"),
    ROW(WITH, "with|subject to"),
    ROW(ALL, "all"),
    ROW(ONLY, "only|just"),
    ROW(COMMA, ",|;|.|•|·"),
    ROW(COLON, ":|=|→|⇒|- >|…"),
    ROW(DASH, "-|–|—|‒|‑|‐|―|- -|- - -|~"),
    ROW(MINUS, "−"),
    ROW(OPEN, "(|[|（"),
    ROW(CLOSE, ")|]|）"),
    SAME(SLASH, "per", "/|\\"),

    /* Time and number. */
    ROW(PERIOD, "hourly|daily|weekly|monthly|quarterly|annual|annually|yearly|pa"),
    ROW(MONTH,
        "january|february|march|april|may|june|july|august|september|october|november|december|"
        "jan|feb|mar|apr|jun|jul|aug|sep|sept|oct|nov|dec"),
    SAME(SCALE, "100", "hundred"),
    SAME(SCALE, "1000", "thousand|k|'000|'000s|000s"),
    SAME(SCALE, "100000", "lakh|lac"),
    SAME(SCALE, "1000000", "million|m|mn"),
    SAME(SCALE, "10000000", "crore"),
    SAME(SCALE, "1000000000", "billion|bn"),
    SAME(NUMBER, "0", "zero"),
    SAME(NUMBER, "1", "one"),
    SAME(NUMBER, "2", "two"),
    SAME(NUMBER, "3", "three"),
    SAME(NUMBER, "4", "four"),
    SAME(NUMBER, "5", "five"),
    SAME(NUMBER, "6", "six"),
    SAME(NUMBER, "7", "seven"),
    SAME(NUMBER, "8", "eight"),
    SAME(NUMBER, "9", "nine"),
    SAME(NUMBER, "10", "ten"),
    SAME(NUMBER, "11", "eleven"),
    SAME(NUMBER, "12", "twelve"),
    SAME(NUMBER, "15", "fifteen"),
    SAME(NUMBER, "20", "twenty"),
    SAME(NUMBER, "30", "thirty"),
    SAME(NUMBER, "40", "forty"),
    SAME(NUMBER, "50", "fifty"),
    SAME(NUMBER, "60", "sixty"),
    SAME(NUMBER, "90", "ninety"),
};
const size_t phrase_table_size = COUNT_OF(phrase_table);

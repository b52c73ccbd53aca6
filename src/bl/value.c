#include <string.h>

#include "sirna/bl.h"

Value value_number(Num number)
{
    return (Value){.type = TYPE_NUMBER, .number = number};
}

Value value_condition(bool truth)
{
    return (Value){.type = TYPE_CONDITION, .truth = truth};
}

Value value_category(const char *category)
{
    return (Value){.type = TYPE_CATEGORY, .category = category};
}

Value value_copy(Arena *arena, Value value)
{
    if (value.type == TYPE_NUMBER)
        return value_number(num_copy(arena, value.number));
    if (value.type == TYPE_CATEGORY)
        return value_category(arena_strdup(arena, value.category));
    return value;
}

bool value_equal(Value a, Value b)
{
    if (a.type != b.type)
        return false;
    return a.type == TYPE_NUMBER      ? num_equal(a.number, b.number)
           : a.type == TYPE_CONDITION ? a.truth == b.truth
                                      : a.type == TYPE_NONE || string_equal(a.category, b.category);
}

bool value_parse(Value *out, Arena *arena, Type type, const char *text)
{
    Num number;
    bool truth = strcasecmp(text, "true") == 0;
    size_t length = strlen(text);
    if ((!type || type == TYPE_NUMBER) && num_parse(&number, arena, text))
        *out = value_number(number);
    else if ((!type || type == TYPE_CONDITION) && (truth || strcasecmp(text, "false") == 0))
        *out = value_condition(truth);
    else if (type && type != TYPE_CATEGORY)
        return false;
    else if (length > 1 && text[0] == '"' && text[length - 1] == '"')
        *out = value_category(arena_strndup(arena, text + 1, length - 2));
    else
        *out = value_category(text);
    return true;
}

const char *value_format(Arena *arena, Value value)
{
    switch (value.type) {
    case TYPE_NUMBER:
        return num_format(arena, value.number);
    case TYPE_CONDITION:
        return value.truth ? "true" : "false";
    case TYPE_CATEGORY:
        return arena_printf(arena, "\"%s\"", value.category);
    default:
        return "undefined";
    }
}

const char *value_in_words(Arena *arena, Value value)
{
    return value.type ? value_format(arena, value) : "no value";
}

const char *values_format(Arena *arena, const NamedValueList *values)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < values->count; i++)
        text_addf(&text, "%s%s = %s", i ? ", " : "", values->items[i].name,
                  value_format(arena, values->items[i].value));
    return text_string(&text);
}

const char *type_name(Type type)
{
    static const char *const names[] = {"a value", "a number", "a condition", "a category"};
    return names[type];
}

#include "sources.h"

const Rule *task_fail(const Task *task, Verdict verdict, Place place, const char *reason)
{
    task->result->verdict = verdict;
    task->result->place = place;
    task->result->reason = reason;
    return NULL;
}

const Rule *task_fail_with(const Task *task, const Diag *diag)
{
    pair_result_fail(task->result, task->arena, diag);
    return NULL;
}

const Rule *task_accept(const Task *task, Source source, const Rule *rule, const char *text)
{
    task->result->reading.source = source;
    task->result->reading.text = text;
    return rule;
}

void task_warn(const Task *task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *warning = arena_vprintf(task->arena, format, arguments);
    va_end(arguments);
    if (!strings_contain(&task->result->warnings, warning))
        LIST_PUSH(task->arena, &task->result->warnings, warning);
}

void task_hint(const Task *task, const char *hint)
{
    if (!hint)
        return;
    hint = string_replace(task->arena, hint, "{pair}",
                          shell_word(task->arena, task->subject->pair->name));
    if (!strings_contain(&task->result->hints, hint))
        LIST_PUSH(task->arena, &task->result->hints, hint);
}

bool task_verify_written(const Task *task, const Rule *rule, const char *path)
{
    Fault fault = verify_formalization(task->arena, task->subject->setting, rule, task->effort);
    if (fault.kind == FAULT_NONE)
        return true;
    task_fail(task, fault.kind == FAULT_UNDECIDED ? VERDICT_UNDECIDED : VERDICT_ERROR,
              fault.place.file ? fault.place : (Place){.file = path}, fault.sentence);
    return false;
}

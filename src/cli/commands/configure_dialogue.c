/* The conversation: check, show one thing, write down what the user says it means, check again. */
#include <string.h>

#include "../prompt.h"
#include "configure.h"
#include "sirna/base/map.h"

typedef enum {
    NEXT_CHECK, /* Something may have changed. */
    NEXT_ASK,   /* Nothing has: go on with the same result. */
    NEXT_STOP,
} Next;

typedef struct {
    const Call *call;
    Snapshot *snapshot;
    const char *manifest_path, *pair_name;
    Map settled; /* Findings that were skipped, and passages that were answered for. */
    bool has_saved;
    Arena *arena; /* Of the latest check. */
} Dialogue;

static bool is_settled(const Dialogue *dialogue, const char *key)
{
    return map_get(&dialogue->settled, key) != NULL;
}

static void settle(Dialogue *dialogue, const char *key)
{
    Arena *arena = dialogue->call->arena;
    map_put(arena, &dialogue->settled, arena_strdup(arena, key), dialogue);
}

/* The manifest as it is now, since the user may have edited it while a question was waiting, and a
 * session under its settings. Close that even if this fails. */
static int reopen(ManifestDraft *draft, Session *session, const Dialogue *dialogue, Diag *diag)
{
    *session = (Session){0};
    if (draft_open(draft, dialogue->arena, dialogue->snapshot, dialogue->manifest_path, diag) < 0)
        return -1;
    return session_open(session, dialogue->call, &draft->manifest->formalize, diag);
}

static Next save_change(Dialogue *dialogue, Change change)
{
    Diag diag;
    ManifestDraft draft;
    Session session;
    PairResult trial;
    bool failed =
        reopen(&draft, &session, dialogue, &diag) < 0 ||
        draft_try(&trial, &draft, dialogue->arena, dialogue->pair_name,
                  &(ChangeList){&change, 1, 1}, session.formalizer, &session.gate, &diag) < 0 ||
        save_uninterrupted(&draft, dialogue->arena, &diag) < 0;
    session_close(&session);
    if (failed) {
        print_failure(&diag);
        return NEXT_ASK;
    }
    print_text("Saved to %s.\n", dialogue->manifest_path);
    dialogue->has_saved = true;
    return NEXT_CHECK;
}

static Next wait_for_edit(const Dialogue *dialogue)
{
    const char *answer =
        ask(dialogue->arena, "Edit and save, then press Enter to check again (q to quit):");
    bool quits = !answer || (*answer && string_starts_with("quit", answer));
    return quits ? NEXT_STOP : NEXT_CHECK;
}

/* With no answer, there is nothing to save. */
static Next without_answer(const char *answer)
{
    return answer ? NEXT_ASK : NEXT_STOP;
}

static Next save_mapping(Dialogue *dialogue, const char *answer)
{
    size_t length = strcspn(answer, "=:");
    Change change = {
        .kind = CHANGE_MAPPING,
        .name = string_trim(dialogue->arena, arena_strndup(dialogue->arena, answer, length)),
        .text = string_trim(dialogue->arena, answer + length + (answer[length] != '\0'))};
    if (bl_is_name(change.name) && *change.text)
        return save_change(dialogue, change);
    print_text("Give the document's variable, then '=', then what it is in the code's inputs.\n");
    return NEXT_ASK;
}

static Next save_bound(Dialogue *dialogue, const char *answer)
{
    return save_change(dialogue, (Change){.kind = CHANGE_BOUND, .text = answer});
}

static Next ask_until_saved(Dialogue *dialogue, const char *question,
                            Next (*save)(Dialogue *, const char *answer))
{
    const char *answer;
    while ((answer = ask(dialogue->arena, question)) && *answer) {
        if (save(dialogue, answer) == NEXT_CHECK)
            return NEXT_CHECK;
        print_text("Try again, or press Enter to go back.\n");
    }
    return without_answer(answer);
}

static Next ask_reason(Dialogue *dialogue, const PairResult *result, const Finding *finding)
{
    Waiver waiver = {ask(dialogue->arena, "Why is it intended?"),
                     call_value(dialogue->call, "expires")};
    if (waiver.reason && !*waiver.reason)
        waiver.reason =
            ask(dialogue->arena,
                "A suppression needs a reason, for whoever reviews it (Enter to go back):");
    if (waiver.reason && *waiver.reason)
        return save_change(dialogue, change_suppressing(result, finding, &waiver));
    return without_answer(waiver.reason);
}

static void print_place(const char *side, const char *path, const QuoteList *lines)
{
    if (lines->count > 0)
        print_text("  %s %s:%d: %s\n", side, path, lines->items[0].line,
                   lines->items[0].text + strspn(lines->items[0].text, " \t"));
    else
        print_text("  %s %s\n", side, path);
}

static Next show_places(const Dialogue *dialogue, const PairResult *result, const Finding *finding)
{
    print_place("document:", result->doc_path, &finding->doc_lines);
    print_place("code:    ", result->code_path, &finding->code_lines);
    if (finding->repair)
        print_text("If the document is right, %s.\n", finding->repair);
    return wait_for_edit(dialogue);
}

/* Prints the menu, and gives the words for it. */
static const char *offer_choices(Arena *arena, const Finding *finding)
{
    if (finding->type_advice)
        print_text("hint: %s\n", finding->type_advice);
    print_text("\nWhat does this difference mean?\n");
    if (finding->mapping_name)
        print_text("  y  yes, map the document's %s to %s\n", finding->mapping_name,
                   finding->mapping_value);
    else if (finding->bound)
        print_text("  y  yes, such inputs cannot occur: add the bound %s\n", finding->bound);
    print_text("  m  a mapping is missing: I will type it\n"
               "  b  a bound is missing: I will type it\n"
               "  w  one side is wrong: I will edit it\n");
    if (!finding->broken_suppression)
        print_text("  i  it is intended: suppress it\n");
    print_text("  s  skip it\n"
               "  q  quit\n");
    return arena_printf(arena, "%smapping bound wrong %sskip quit",
                        finding->mapping_name || finding->bound ? "yes " : "",
                        finding->broken_suppression ? "" : "intended ");
}

static Change proposal_of(const Finding *finding)
{
    if (finding->mapping_name)
        return (Change){CHANGE_MAPPING, finding->mapping_name, .text = finding->mapping_value};
    return (Change){CHANGE_BOUND, .text = finding->bound};
}

static const char *finding_key(Arena *arena, const Finding *finding)
{
    return arena_printf(arena, "finding %s %s", finding->output, finding->when);
}

static Next ask_about_finding(Dialogue *dialogue, const PairResult *result, const Finding *finding)
{
    switch (ask_choice(dialogue->arena, ">", offer_choices(dialogue->arena, finding))) {
    case 'y':
        return save_change(dialogue, proposal_of(finding));
    case 'm':
        return ask_until_saved(dialogue,
                               "Mapping, as in Income = income_cents / 100:", save_mapping);
    case 'b':
        return ask_until_saved(dialogue, "Condition that every real input meets:", save_bound);
    case 'w':
        return show_places(dialogue, result, finding);
    case 'i':
        return ask_reason(dialogue, result, finding);
    case 's':
        settle(dialogue, finding_key(dialogue->arena, finding));
        return NEXT_ASK;
    default:
        return NEXT_STOP;
    }
}

static void print_finding(Arena *arena, const PairResult *result, size_t index)
{
    Text text = {.arena = arena};
    ReportStyle style = terminal_style();
    style.without_hints = true;
    report_finding_text(&text, result, &result->findings.items[index], &style);
    print_text("\nDifference %zu of %zu%s:\n", index + 1,
               result->findings.count + result->unlisted_findings,
               result->complete || result->unlisted_findings > 0 ? "" : " or more");
    print_raw(text_string(&text));
}

static Next discuss_findings(Dialogue *dialogue, const PairResult *result)
{
    Next next = NEXT_ASK;
    for (size_t i = 0; i < result->findings.count && next == NEXT_ASK; i++) {
        const Finding *finding = &result->findings.items[i];
        const char *key = finding_key(dialogue->arena, finding);
        if (!is_settled(dialogue, key))
            print_finding(dialogue->arena, result, i);
        while (next == NEXT_ASK && !is_settled(dialogue, key))
            next = ask_about_finding(dialogue, result, finding);
    }
    return next == NEXT_CHECK ? NEXT_CHECK : NEXT_STOP;
}

static Next ask_about_passage(Dialogue *dialogue, const PairResult *result, const Unread *unread)
{
    print_text("\n%s:%d: the built-in reader could not account for this", result->doc_path,
               unread->line);
    if (unread->word)
        print_text(" (it stopped at '%s')", unread->word);
    print_text(":\n  %s\n", unread->text);
    if (unread->why)
        print_text("  (%s)\n", unread->why);
    switch (ask_choice(dialogue->arena, "Does it bear on the result? [y/n/q]", "yes no quit")) {
    case 'y':
        return NEXT_ASK;
    case 'n':
        return save_change(dialogue, (Change){.kind = CHANGE_IGNORE, .text = unread->text});
    default:
        return NEXT_STOP;
    }
}

/* For a pair that could not be compared. Once no passage is left to ask about, says why. */
static Next discuss_obstacle(Dialogue *dialogue, const PairResult *result)
{
    const UnreadList *passages = &result->reading.unread;
    for (size_t i = 0; result->verdict == VERDICT_UNDECIDED && i < passages->count; i++) {
        const char *key = arena_printf(dialogue->arena, "passage %s", passages->items[i].text);
        if (!passages->items[i].ignorable || is_settled(dialogue, key))
            continue;
        settle(dialogue, key);
        Next next = ask_about_passage(dialogue, result, &passages->items[i]);
        if (next != NEXT_ASK)
            return next;
    }
    print_text("\n");
    print_pair(dialogue->arena, result);
    return wait_for_edit(dialogue);
}

static void print_proof(Arena *arena, const PairResult *result)
{
    print_text("\nNo difference is left: '%s' is consistent%s\n", result->name,
               result->assumptions.count > 0 ? ", assuming:" : ".");
    for (size_t i = 0; i < result->assumptions.count; i++)
        print_text("  %s\n", result->assumptions.items[i]);
    print_pair(arena, result);
}

static Next discuss(Dialogue *dialogue, const PairResult *result)
{
    if (result->verdict == VERDICT_INCONSISTENT)
        return discuss_findings(dialogue, result);
    if (result->verdict != VERDICT_CONSISTENT)
        return discuss_obstacle(dialogue, result);
    print_proof(dialogue->arena, result);
    return NEXT_STOP;
}

static Next check_and_discuss(Dialogue *dialogue, Verdict *verdict)
{
    Diag diag;
    ManifestDraft draft;
    Session session;
    const Pair *pair;
    Next next;
    if (reopen(&draft, &session, dialogue, &diag) < 0 ||
        manifest_find_pair(&pair, draft.manifest, dialogue->pair_name, &diag) < 0) {
        print_failure(&diag);
        *verdict = VERDICT_ERROR;
        next = wait_for_edit(dialogue);
    } else {
        PairResult result = gate_check_pair(dialogue->arena, dialogue->snapshot, pair,
                                            session.formalizer, &session.gate);
        *verdict = result.verdict;
        next = discuss(dialogue, &result);
    }
    session_close(&session);
    return next;
}

Status converse(const Workbench *bench, const Pair *pair)
{
    Dialogue dialogue = {.call = bench->call,
                         .snapshot = bench->snapshot,
                         .manifest_path = pair->place.file,
                         .pair_name = pair->name,
                         .arena = arena_new()};
    Verdict verdict = VERDICT_UNDECIDED;
    while (check_and_discuss(&dialogue, &verdict) == NEXT_CHECK)
        arena_clear(dialogue.arena);
    arena_free(dialogue.arena);
    if (verdict != VERDICT_CONSISTENT)
        print_text("\n'%s' is still %s%s. %s\n", pair->name, verdict == VERDICT_ERROR ? "in " : "",
                   verdict_name(verdict),
                   dialogue.has_saved ? "Your answers so far are saved." : "Nothing was written.");
    return verdict_status(verdict);
}

/* Turns the cells in which two sides differ into findings that a person can act on. Nothing here
 * can turn a difference into a proof. */
#pragma once

#include "../search/prover.h"

/* What was compared. */
typedef struct {
    Prover *prover;
    Query query;
    const Side
        *sides[2]; /* The first is NULL where the code is held to a suppression's `expect`. */
    size_t output;
    Differences found;
    Map *quoted_lines; /* One copy of each for the whole pair, since a line may be a whole file. */
} Dispute;

/* format.c: terms as BL. Each gives NULL if that would be longer than `most` bytes. */
const char *format_value(Prover *prover, Lowered lowered, Type type, size_t most);
/* `members` has a '1' for each choice of a category that is meant; NULL takes them from the
 * interval. "" if the axis is not limited at all. */
const char *format_limit(Prover *prover, Limit limit, const char *members);
char *category_members(Prover *prover, Limit limit); /* NULL unless the axis is a category. */

/* regions.c */
typedef struct {
    Limit limit;   /* For a category, the hull of its members. */
    char *members; /* As for format_limit, and NULL unless they leave a gap in that hull. */
} Extent;

/* Neighbouring pieces with one cause. */
typedef struct {
    LIST(Extent) extents; /* Only those that say more than the bounds do. */
    LIST(Piece *) pieces;
} Region;
typedef LIST(Region) RegionList;

Interval bounds_on(const Dispute *dispute, Term *axis); /* What the bounds leave of it. */
Region region_of_piece(const Dispute *dispute, Piece *piece);
RegionList merge_regions(const Dispute *dispute);
/* Holds the region, and for categories perhaps more. */
Cell region_cell(const Dispute *dispute, const Region *region);
/* Clears `*exact` if BL cannot say it precisely. */
const char *region_condition(const Dispute *dispute, const Region *region, bool *exact);

/* borders.c. Two points a hair apart, on either side of one of a region's borders. */
typedef struct {
    Point inside, outside;
} Border;
typedef LIST(Border) BorderList;
BorderList region_borders(const Dispute *dispute, const Region *region, Point from);

/* example.c */
Point plainest_example(const Dispute *dispute, const Region *region);
/* Another point of the piece at which the sides differ, or else the same one. */
Point second_example(Prover *prover, const Piece *piece);

/* blame.c */
typedef struct Cause {
    Patch patch;
    const char *advice; /* "use '>=' in place of '>'", or NULL. */
    bool attested;      /* The edit puts in a figure that the other side has. */
} Cause;

/* Sets the pieces' causes on one side, as far as a fixed amount of work allows. */
void assign_causes(Dispute *dispute, size_t side);

/* repairs.c */
NumList side_figures(const Dispute *dispute, const Side *side);        /* Sorted. */
bool figures_contain(Arena *arena, const NumList *figures, Num value); /* Or as a percentage. */

typedef struct {
    Expr replacement;
    int plausibility;
    bool worth_advising, attested;
} Repair;
typedef LIST(Repair) RepairList;

/* The small edits of one node that are worth trying. `hints` are values for a constant. */
RepairList propose_repairs(const Joint *joint, const Binding *owner, const Expr *site, Value value,
                           const NumList *hints, const NumList *other_figures);
const char *repair_advice(Arena *arena, const Expr *site, const Repair *repair);

/* lines.c: the lines of one side to show, the cause first. */
QuoteList blamed_lines(const Dispute *dispute, const Region *region, size_t side, Point example);

/* advise_mapping.c, advise_limits.c */
/* Returns whether a document input is tied to nothing, and a code input is there for it. */
bool advise_mapping(Finding *finding, const Dispute *dispute);
void advise_limits(Finding *finding, const Dispute *dispute, const Region *region);

/* findings.c. Adds to the result, in the prover's arena. False if an example did not replay. */
bool report_dispute(PairResult *result, Dispute *dispute, const JointWaiver *broken,
                    const Side *doc);

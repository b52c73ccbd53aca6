/* Messages as code review tools want them: each on a line of a file, and known from run to run. */
#pragma once

#include "message.h"

typedef struct {
    const Message *message;
    Place place;             /* Has a file and a line. */
    const char *fingerprint; /* Unique in the report, and the same after lines have moved. */
    const char *text;        /* The message in full, as the text report has it, less the place. */
} Annotation;

typedef void AnnotationVisitor(void *context, Arena *scratch, const Annotation *annotation);
/* Visits every error and warning. Notes are left out, since these tools count each as a fault. */
void annotate_all(const Results *results, AnnotationVisitor *visit, void *context);

/* The one place where bytes that users saved become text. */
#pragma once

#include "sirna/base/diag.h"
#include "sirna/base/text.h"

/* Gives valid UTF-8 with no BOM or NUL and with LF line ends. */
int decode_text(const char **out, Arena *arena, Bytes bytes, const char *path, Diag *diag);
/* file_read, then decode_text. */
int decode_file(const char **out, Arena *arena, const char *path, Diag *diag);

/* Encodes `text` with the encoding and line ends of `original`, for editing a file in place. Falls
 * back to UTF-8 where Windows-1252 lacks a character. */
Bytes encode_like(Arena *arena, const char *text, Bytes original);

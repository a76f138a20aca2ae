// The engine behind the kernel's print and the programs' printf.
#pragma once

typedef void format_sink(char character, void *context);

// Expands %d, %u, %x, %p, %s, %c and %%, each with an optional width such as %5d, %02d or %-14s.
// Where a long is wider than an int, it also expands %ld, %lu and %lx.
void format_into(format_sink *sink, void *context, const char *pattern, __builtin_va_list values);

#pragma once

// Formats the values as lib/format.h describes, and writes the text to the descriptor.
void printf_values(int fd, const char *pattern, __builtin_va_list values);

#include "format.h"
#include "string.h"

typedef __UINTPTR_TYPE__ word; // holds a number or a pointer

// Writes the digits backwards from end, and returns where they start.
static char *digits_before(char *end, word value, uint base)
{
    do {
        *--end = "0123456789ABCDEF"[value % base];
        value /= base;
    } while (value != 0);
    return end;
}

// Returns the text for one conversion, which may lie in the bytes before end.
static const char *convert(char conversion, word value, char *end)
{
    char *start = end;
    switch (conversion) {
    case 's':
        return value != 0 ? (const char *)value : "(null)";
    case 'c':
        *--start = value;
        return start;
    case 'x':
    case 'p':
        return digits_before(end, value, 16);
    case 'd':
        if ((long)value < 0) {
            start = digits_before(end, -value, 10);
            *--start = '-';
            return start;
        }
    }
    return digits_before(end, value, 10);
}

void format_into(format_sink *sink, void *context, const char *pattern, __builtin_va_list values)
{
    for (; *pattern != '\0'; pattern++) {
        if (*pattern != '%') {
            sink(*pattern, context);
            continue;
        }

        const char *next = pattern + 1;
        char flag = *next == '-' || *next == '0' ? *next++ : ' ';
        int width = 0;
        while (*next >= '0' && *next <= '9')
            width = width * 10 + *next++ - '0';
        int is_long = 0;
        for (; sizeof(long) > sizeof(int) && *next == 'l'; next++)
            is_long = 1;
        if (is_long && strchr("dux", *next) == 0) {
            next--; // "%l" by itself is "%lu"
        } else if (strchr("duxpsc", *next) == 0) {
            // Not a conversion: show it as it stands, and "%%" as one sign.
            sink('%', context);
            pattern += pattern[1] == '%';
            continue;
        }
        pattern = next;

        word value;
        if (is_long || *next == 's' || *next == 'p')
            value = __builtin_va_arg(values, word);
        else if (*next == 'd')
            value = __builtin_va_arg(values, int);
        else
            value = __builtin_va_arg(values, uint);
        char room[3 * sizeof value] = {0};
        const char *text = convert(*next, value, &room[sizeof room - 1]);
        int length = *next == 'c' ? 1 : (int)strlen(text);
        width -= length;
        if (flag == '0' && *text == '-') {
            sink(*text++, context);
            length--;
        }
        for (; flag != '-' && width > 0; width--)
            sink(flag, context);
        while (length-- > 0)
            sink(*text++, context);
        for (; width > 0; width--)
            sink(' ', context);
    }
}

/* Splits a fuzzer's input, and checks what every parser promises of its messages. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One of each packing, height and arrangement. seed.sh knows this order. */
static const char *const PART_NAMES[] = {"HCMS-3917", "SCD5583A",  "SCE5783",  "MSGK60",
                                         "SCDQ5542",  "SCD55103A", "SCDV5542", "HCMS-2923"};

bool fuzz_split(const uint8_t *data, size_t size, FuzzInput *input)
{
    const uint8_t *end = size ? memchr(data + 1, '\n', size - 1) : NULL;
    if (!end)
        return false;
    Error error;
    *input = (FuzzInput){.part = part_find(PART_NAMES[data[0] % COUNT_OF(PART_NAMES)], &error),
                         .variant = (uint8_t)(data[0] / COUNT_OF(PART_NAMES)),
                         .data = end + 1,
                         .size = size - (size_t)(end + 1 - data)};
    fuzz_require(input->part != NULL, "the part is known", error.text);
    if (end > data + 1)
        input->option = strndup((const char *)data + 1, (size_t)(end - data - 1));
    return true;
}

void fuzz_require(bool holds, const char *promise, const char *detail)
{
    if (holds)
        return;
    fprintf(stderr, "BROKEN PROMISE: %s\n%s\n", promise, detail);
    abort();
}

void fuzz_check_printable(const char *text)
{
    fuzz_require(text_is_utf8((const uint8_t *)text, strlen(text)), "a message is UTF-8", text);
    const char *at = text;
    for (uint32_t code; (code = text_next(&at));)
        fuzz_require(code == '\n' || !text_is_control(code), "a message has no control", text);
}

void fuzz_check_error(const Error *error)
{
    fuzz_require(error->text[0] != '\0', "a failure says why", "");
    fuzz_check_printable(error->text);
}

/* Fuzzes the reader of tables in source code, CSV and typed hex. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_font(&(FuzzReader){.detect = table_detect, .read = table_read}, data, size);
}

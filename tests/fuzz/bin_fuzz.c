/* Fuzzes the reader of raw binary tables. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_font(&(FuzzReader){.binary = true, .detect = bin_detect, .read = bin_read}, data,
                     size);
}

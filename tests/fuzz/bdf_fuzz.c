/* Fuzzes the reader of BDF. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_font(&(FuzzReader){.detect = bdf_detect, .read = bdf_read}, data, size);
}

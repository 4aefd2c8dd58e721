/* Fuzzes the reader of Intel HEX. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_font(&(FuzzReader){.detect = ihex_detect, .read = ihex_read}, data, size);
}

/* Fuzzes the reader of PSF. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_font(&(FuzzReader){.binary = true, .detect = psf_detect, .read = psf_read}, data,
                     size);
}

/* Writes a table's bytes as Intel HEX, from address 0. */
#include "glyphs/formats/source.h"

enum { RECORD_BYTES = 16, SEGMENT_BYTES = 0x10000 };
typedef enum { RECORD_DATA = 0, RECORD_END = 1, RECORD_UPPER_ADDRESS = 4 } RecordType;

static void add_record(Buffer *out, RecordType type, size_t address, const uint8_t *bytes,
                       size_t size)
{
    size_t sum = size + (address >> 8) + address + type;
    buffer_format(out, ":%02zX%04zX%02X", size, address, (unsigned)type);
    for (size_t i = 0; i < size; i++) {
        buffer_format(out, "%02X", bytes[i]);
        sum += bytes[i];
    }
    buffer_format(out, "%02X\n", (uint8_t)-sum);
}

bool export_ihex(const ExportTable *table, Buffer *out, Buffer *notes, Error *error)
{
    (void)error;
    Buffer image = {0};
    source_add_image(&image, table, notes);
    for (size_t at = 0; at < image.size; at += RECORD_BYTES) {
        const uint8_t upper[] = {(uint8_t)(at >> 24), (uint8_t)(at >> 16)};
        if (at && at % SEGMENT_BYTES == 0)
            add_record(out, RECORD_UPPER_ADDRESS, 0, upper, sizeof upper);
        add_record(out, RECORD_DATA, at % SEGMENT_BYTES, image.data + at,
                   image.size - at < RECORD_BYTES ? image.size - at : RECORD_BYTES);
    }
    add_record(out, RECORD_END, 0, NULL, 0);
    buffer_free(&image);
    return true;
}

/* Unpacking gzip, whole and in pieces. */
#include "glyphs/base/gzip.h"
#include "tests/unit/glyphs/support.h"

/* printf Hi | gzip -n */
static const uint8_t HI[] = {0x1f, 0x8b, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x03, 0xf3,
                             0xc8, 0x04, 0x00, 0x0e, 0x0e, 0x17, 0x4d, 0x02, 0x00, 0x00, 0x00};

static void members_are_joined_and_padding_is_ignored(void **state)
{
    (void)state;
    Buffer contents = {0};
    Error error;
    buffer_add(&contents, HI, sizeof HI);
    buffer_add(&contents, HI, sizeof HI);
    buffer_add(&contents, "\0\0\0\0", 4);
    assert_true(gzip_unpack(&contents, &error));
    assert_string_equal(buffer_text(&contents), "HiHi");
    buffer_free(&contents);
}

static bool keep(void *context, const uint8_t *data, size_t size, Error *error)
{
    (void)error;
    buffer_add(context, data, size);
    return true;
}

static void a_stream_is_whole_only_at_its_last_byte(void **state)
{
    (void)state;
    Buffer plain = {0};
    Error error;
    Gzip *gzip = gzip_new(keep, &plain, &error);
    for (size_t i = 0; i < sizeof HI; i++) {
        assert_true(gzip_feed(gzip, &HI[i], 1, &error));
        assert_int_equal(gzip_finish(gzip, &error), i == sizeof HI - 1);
    }
    assert_string_equal(buffer_text(&plain), "Hi");
    gzip_free(gzip);
    buffer_free(&plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(members_are_joined_and_padding_is_ignored),
        cmocka_unit_test(a_stream_is_whole_only_at_its_last_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

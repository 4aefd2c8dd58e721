/* Where a display's cell lies over a font, and the fonts that are bundled. */
#include "glyphs/fonts/bundled.h"
#include "glyphs/placement.h"
#include "tests/unit/glyphs/support.h"

static Cell first_glyph_placed(const char *yaff, uint8_t height)
{
    Font font = font_of(yaff);
    const Cell cell = glyph_cell(font.slots[0], placement_find(&font, height));
    font_free(&font);
    return cell;
}

static void a_font_of_the_cells_size_keeps_every_dot_where_it_is(void **state)
{
    (void)state;
#define CORNER "'A':\n .....\n .....\n .....\n .....\n ....@\n"
    assert_cell(first_glyph_placed(CORNER, 5), 0, 0, 0, 0, 0x01);
    assert_cell(first_glyph_placed("cell-size: 5x5\n" CORNER "'B':\n .....@@\n", 5), 0, 0, 0, 0, 1);
}

static void ties_leave_the_odd_row_below_and_the_odd_column_right(void **state)
{
    (void)state;
    assert_cell(first_glyph_placed("'A':\n @@\n @@\n", 5), 0, 0x0C, 0x0C);
    assert_cell(first_glyph_placed("'A':\n @@@\n", 7), 0, 0, 0, 0x0E);
    assert_cell(first_glyph_placed("'A':\n @@@@\n", 8), 0, 0, 0, 0x1E);
    assert_cell(first_glyph_placed("'A':\n @..@.@\n", 5), 0, 0, 0x12);
}

static void a_larger_font_loses_the_fewest_dots(void **state)
{
    (void)state;
    assert_cell(first_glyph_placed("'A':\n ...@...@\n", 5), 0, 0, 0x11);
    assert_cell(first_glyph_placed("'A':\n @\n .\n .\n @\n .\n .\n @\n @\n", 5), 4, 0, 0, 4, 4);
    /* The whole font decides, not the one glyph. */
    assert_cell(first_glyph_placed("'A':\n @....@\n'B':\n .....@\n", 5), 0, 0, 0x01);
}

static void glyphs_share_a_baseline(void **state)
{
    (void)state;
    assert_cell(first_glyph_placed("'.':\n @\n'j':\n @\n @\n @\n @\n @\n\n shift-up: -1\n", 5), 0,
                0, 0, 4);
}

static void a_pinned_window_stays(void **state)
{
    (void)state;
    Font font = font_of("'A':\n @\n");
    const Box window = placement_shifted(&font, 7, 1, 2);
    assert_cell(glyph_cell(font.slots[0], window), 0, 0, 0x08);
    placement_pin(&font, window);
    assert_true(box_equal(placement_find(&font, 7), window));
    assert_null(font_value(&font, "ledglyph.window-5x5"));
    font_free(&font);
}

static void painting_keeps_the_dots_outside_the_window(void **state)
{
    (void)state;
    Font font = font_of("'A':\n @@@@@@@\n");
    const Box window = {1, -2, 5, 5};
    Glyph glyph = *font.slots[0];
    assert_true(glyph_overflows(&glyph, window));
    assert_true(glyph_paint(&glyph, &font.arena, window, &(Cell){{0x10, 0x04}}));
    font_put(&font, 0, font_keep(&font, &glyph));
    assert_saved_as(&font, "'A':\n    .@.....\n    @..@..@\n    .......\n    .......\n    .......\n"
                           "\n    shift-up: -3\n");
    font_free(&font);
}

/* The SCDQ554x datasheet's upright and vertical codes for one character. */
static void a_cell_turns_as_the_datasheets_vertical_codes_do(void **state)
{
    (void)state;
    const Cell upright = {{0x1F, 0x00, 0x19, 0x15, 0x13}};
    assert_cell(cell_turned(&upright, 5, ROTATION_270), 0x17, 0x11, 0x12, 0x14, 0x17);
    assert_cell(cell_turned(&upright, 5, ROTATION_180), 0x19, 0x15, 0x13, 0x00, 0x1F);
    assert_cell(cell_turned(&upright, 5, ROTATION_90), 0x1D, 0x05, 0x09, 0x11, 0x1D);
}

static void the_bundled_fonts_have_all_printable_ascii_and_no_two_the_same(void **state)
{
    (void)state;
    static const uint8_t heights[] = {5, 7, 8};
    for (size_t i = 0; i < COUNT_OF(heights); i++) {
        Font font = {0};
        Cell cells['~' + 1];
        const Box box = {0, (int16_t)-heights[i], CELL_WIDTH, heights[i]};
        bundled_read(&font, heights[i]);
        for (uint32_t code = ' '; code <= '~'; code++) {
            const Glyph *glyph = font_find(&font, CHARACTER(code));
            assert_non_null(glyph);
            assert_true(box_equal(glyph->box, box));
            cells[code] = glyph_cell(glyph, box);
            assert_int_equal(cell_count(&cells[code]) == 0, code == ' ');
            for (uint32_t other = ' '; other < code; other++) {
                if (cell_equal(&cells[code], &cells[other]))
                    fail_msg("'%c' and '%c' are the same in 5x%d", other, code, heights[i]);
            }
        }
        font_free(&font);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_font_of_the_cells_size_keeps_every_dot_where_it_is),
        cmocka_unit_test(ties_leave_the_odd_row_below_and_the_odd_column_right),
        cmocka_unit_test(a_larger_font_loses_the_fewest_dots),
        cmocka_unit_test(glyphs_share_a_baseline),
        cmocka_unit_test(a_pinned_window_stays),
        cmocka_unit_test(painting_keeps_the_dots_outside_the_window),
        cmocka_unit_test(a_cell_turns_as_the_datasheets_vertical_codes_do),
        cmocka_unit_test(the_bundled_fonts_have_all_printable_ascii_and_no_two_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

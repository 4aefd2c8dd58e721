/* LED colours for a terminal. */
#include "app/shade.h"

#include <math.h>
#include <stdlib.h>

const Rgb SHADE_FACE = {8, 8, 8};
const Rgb SHADE_UNLIT = {48, 48, 48};

/* The light of an LED is in proportion to its level. A screen's is not: sRGB has a gamma. */
static uint8_t dimmed(uint8_t full, uint8_t unlit, uint16_t permille)
{
    const double share = permille / 1000.0;
    const double light = share * pow(full / 255.0, 2.2) + (1 - share) * pow(unlit / 255.0, 2.2);
    return (uint8_t)lround(255 * pow(light, 1 / 2.2));
}

Rgb shade_of(const Colour *colour, uint16_t permille)
{
    return (Rgb){dimmed(colour->red, SHADE_UNLIT.red, permille),
                 dimmed(colour->green, SHADE_UNLIT.green, permille),
                 dimmed(colour->blue, SHADE_UNLIT.blue, permille)};
}

/* The cube's six values are 0, 95, 135, 175, 215 and 255. */
static int cube_step(uint8_t value)
{
    return value < 56 ? 0 : value < 115 ? 1 : (value - 35) / 40;
}

uint8_t shade_nearest_256(Rgb rgb)
{
    if (abs(rgb.red - rgb.green) + abs(rgb.green - rgb.blue) < 8) {
        const int grey = (rgb.green - 3) / 10; /* the ramp runs from 8 to 238 in tens */
        return (uint8_t)(grey > 23 ? 231 : 232 + grey);
    }
    return (uint8_t)(16 + 36 * cube_step(rgb.red) + 6 * cube_step(rgb.green) + cube_step(rgb.blue));
}

uint8_t shade_nearest_8(Rgb rgb)
{
    int most = rgb.red > rgb.green ? rgb.red : rgb.green;
    most = most > rgb.blue ? most : rgb.blue;
    if (most < SHADE_UNLIT.red)
        return 0;
    return (uint8_t)((rgb.red * 4 > most * 3) | (rgb.green * 4 > most * 3) << 1 |
                     (rgb.blue * 4 > most * 3) << 2);
}

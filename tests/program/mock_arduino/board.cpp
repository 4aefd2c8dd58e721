/* Runs a sketch on the hardest board for timing, and prints its pins as a VCD: a pin write takes
 * 1 ns, and every short delay is 1 us too short. Pins float high until they are outputs.
 *
 * Usage: board LOOPS PIN=WIRE... */
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "Arduino.h"

extern const uint8_t __start_flash[], __stop_flash[];

static struct {
    bool wired, output, latch, low;
} pins[256];
static unsigned long long now_ns;

static void require(bool fact, const char *fault)
{
    if (fact)
        return;
    fprintf(stderr, "board: %s\n", fault);
    exit(1);
}

static void settle(uint8_t number)
{
    auto &pin = pins[number];
    require(pin.wired, "the sketch uses a pin that is not wired");
    const bool low = pin.output && !pin.latch;
    now_ns++;
    if (low != pin.low)
        printf("#%llu\n%dp%d\n", now_ns, !low, number);
    pin.low = low;
}

void pinMode(uint8_t pin, uint8_t mode)
{
    pins[pin].output = mode == OUTPUT;
    settle(pin);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    pins[pin].latch = level != LOW;
    settle(pin);
}

void delay(unsigned long milliseconds)
{
    now_ns += milliseconds * 1000000ULL;
}

void delayMicroseconds(unsigned microseconds)
{
    now_ns += microseconds ? (microseconds - 1) * 1000ULL : 0;
}

template <typename Value> static Value read_flash(const void *address)
{
    const auto *bytes = static_cast<const uint8_t *>(address);
    require(bytes >= __start_flash && bytes + sizeof(Value) <= __stop_flash, "not in flash");
    return *static_cast<const Value *>(address);
}

uint8_t pgm_read_byte(const void *address)
{
    return read_flash<uint8_t>(address);
}

uint16_t pgm_read_word(const void *address)
{
    return read_flash<uint16_t>(address);
}

int main(int count, char **words)
{
    puts("$timescale 1 ns $end\n$scope module board $end");
    for (int i = 2; i < count; i++) {
        pins[atoi(words[i])].wired = true;
        printf("$var wire 1 p%d %s $end\n", atoi(words[i]), strchr(words[i], '=') + 1);
    }
    puts("$upscope $end\n$enddefinitions $end\n#0");
    for (int i = 2; i < count; i++)
        printf("1p%d\n", atoi(words[i]));
    setup();
    for (int loops = atoi(words[1]); loops > 0; loops--)
        loop();
    printf("#%llu\n", now_ns + 1);
}

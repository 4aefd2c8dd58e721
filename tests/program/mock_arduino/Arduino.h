/* The little of an Arduino core that an exported sketch needs. board.cpp is the board. */
#ifndef MOCK_ARDUINO_H
#define MOCK_ARDUINO_H

#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#else
/* Flash is a section of its own, and reading anything else as flash ends the run. */
#define PROGMEM __attribute__((section("flash")))
uint8_t pgm_read_byte(const void *address);
uint16_t pgm_read_word(const void *address);
#endif

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned microseconds);

void setup();
void loop();

#endif

/* Bus words: what a protocol encoder makes, and the MPSSE compiler takes. */
#ifndef LEDGLYPH_WORDS_H
#define LEDGLYPH_WORDS_H

#include "backends/panel.h"

typedef enum {
    WORD_RESET,   /* a pulse on RST; no bytes */
    WORD_BLANK,   /* BLANK goes high; no bytes */
    WORD_UNBLANK, /* BLANK goes low; no bytes */
    WORD_LOAD,    /* one byte under one package's LOAD strobe */
    WORD_CONTROL, /* the bytes of one CE window with RS high */
    WORD_DOTS,    /* the bytes of one CE window with RS low */
} WordKind;

typedef struct {
    WordKind kind;
    uint8_t package;
    bool slow;          /* it may have to ripple through an HCMS IC for each byte */
    bool read;          /* DOUT is read meanwhile: a byte for each that is sent */
    size_t start, size; /* in the list's bytes */
} Word;

/* Starts as {0}. */
typedef struct {
    Word *items;
    size_t count, capacity;
    Buffer bytes;
} Words;

Word *words_add(Words *words, WordKind kind, uint8_t package, const uint8_t *bytes, size_t size);
Word *words_add_copies(Words *words, WordKind kind, uint8_t byte, size_t count);
void words_clear(Words *words);
void words_free(Words *words);

/* Says what words mean. It follows each package's address, so give it every word, in order. */
typedef struct {
    const Part *part;
    uint16_t modules;
    uint8_t address[PANEL_PACKAGES_MAX], row[PANEL_PACKAGES_MAX];
} Annotator;

Annotator annotator_for(const Panel *panel);

/* For a capture: no package's address is known until a word sets it. */
void annotator_forget(Annotator *annotator);

/* Adds one line: the word's bytes in hex, then its meaning. `bytes` are the word's own. */
void annotator_add(Annotator *annotator, const Word *word, const uint8_t *bytes, Buffer *out);

#endif
